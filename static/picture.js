// Turns a solid by dragging or by the arrow keys. The projection is that of views/drawing.py.
"use strict";
(() => {
  const first = { turn: 0.48, tilt: 0.36 };
  const [width, height, margin] = [440, 330, 30];
  let { turn, tilt } = first;
  let drag = null;
  const spots = (text) => text.split(" ").map((spot) => spot.split(",").map(Number));

  function redraw() {
    const { sin, cos, min, max } = Math;
    const flat = ([x, y, z]) => [y * cos(turn) - x * sin(turn), (x * cos(turn) + y * sin(turn)) * sin(tilt) - z * cos(tilt)];
    const away = ([x, y, z]) => (x * cos(turn) + y * sin(turn)) * cos(tilt) + z * sin(tilt) < 0;
    const shapes = [...document.querySelectorAll(".turns [data-p]")].map((shape) => [shape, spots(shape.dataset.p).map(flat)]);
    const [xs, ys] = [0, 1].map((k) => shapes.flatMap(([, points]) => points.map((point) => point[k])));
    const scale = min((width - 2 * margin) / (max(...xs) - min(...xs)), (height - 2 * margin) / (max(...ys) - min(...ys)));
    const [left, top] = [(width - scale * (max(...xs) + min(...xs))) / 2, (height - scale * (max(...ys) + min(...ys))) / 2];
    for (const [shape, points] of shapes) {
      const placed = points.map(([x, y]) => `${(left + scale * x).toFixed(1)},${(top + scale * y).toFixed(1)}`).join(" ");
      if (shape.tagName === "g") shape.setAttribute("transform", `translate(${placed})`);
      else shape.setAttribute("points", placed);
      if (shape.dataset.n) shape.classList.toggle("back", spots(shape.dataset.n).every(away));
    }
  }

  function move(across, down) {
    turn -= across;
    tilt = Math.max(-1.5, Math.min(1.5, tilt + down));
    redraw();
  }

  document.addEventListener("pointerdown", (event) => {
    drag = event.target.closest(".turns") && !event.target.closest("a") ? event : null;
  });
  document.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons) return;
    move((event.clientX - drag.clientX) / 110, (event.clientY - drag.clientY) / 110);
    drag = event;
  });
  document.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] }[event.key];
    if (!step || event.altKey || !event.target.closest?.(".turns[tabindex]")) return;
    event.preventDefault();
    move(...step);
  });
  document.addEventListener("htmx:after:swap", () => (turn !== first.turn || tilt !== first.tilt) && redraw());
})();
