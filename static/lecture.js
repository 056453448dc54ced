// The presenter's keys and fit, and waking a phone that slept.
"use strict";
(() => {
  const keys = {
    ArrowRight: "#forward", ArrowDown: "#forward", PageDown: "#forward", " ": "#forward",
    ArrowLeft: "#back", ArrowUp: "#back", PageUp: "#back",
    v: "#ask", c: "#play", r: "#return", f: "[data-fullscreen]",
  };
  // Presses wait their turn, as each answer replaces the buttons.
  const waiting = [];
  let busy = false;
  let timer;

  function press() {
    if (!busy && waiting.length) document.querySelector(waiting.shift())?.click();
  }

  function fit() {
    const board = byId("board");
    if (!board) return;
    const scales = { "--wide": 1, "--tall": 1 };
    for (;;) {
      for (const name in scales) board.style.setProperty(name, scales[name]);
      const over = board.scrollWidth > board.clientWidth ? "--wide" : board.scrollHeight > board.clientHeight && "--tall";
      if (!over) return;
      if ((scales[over] -= 0.03) < 0.3) return (board.tabIndex = 0);
    }
  }

  document.addEventListener("keydown", (event) => {
    const button = byId("slide") && keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!button || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === " " && event.target.matches("button:focus-visible")) return;
    event.preventDefault();
    if (waiting.length < (event.repeat ? 1 : 12)) waiting.push(button);
    press();
  });
  document.addEventListener("htmx:before:request", ({ detail: { ctx } }) => (busy ||= ctx.request.method === "POST"));
  document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => {
    if (ctx.request.method !== "POST") return;
    busy = false;
    setTimeout(press);
  });
  document.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
    if (ctx.response.status === 204 || ctx.request.action.endsWith("/votes")) return;
    fit();
    speak(document.querySelector("main"));
  });
  document.addEventListener("click", (event) => {
    if (event.target.matches("[data-fullscreen]")) document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  });
  document.addEventListener("pointermove", () => {
    document.body.classList.remove("resting");
    clearTimeout(timer);
    timer = setTimeout(() => document.body.classList.add("resting"), 3000);
  });
  const wake = () => document.hidden || document.body.dispatchEvent(new Event("woken"));
  document.addEventListener("visibilitychange", wake);
  addEventListener("online", wake);
  addEventListener("resize", fit);
  document.fonts.ready.then(fit);
  document.fonts.addEventListener("loadingdone", fit);
})();
