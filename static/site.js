// Comforts on top of plain forms: focus and announcements. No page needs this file to work.
"use strict";
const byId = (id) => document.getElementById(id);
let before = {};

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  const row = event.target.closest("tr.pick");
  // By the second click of a double click, another button may have moved under the pointer.
  if (event.detail > 1 && (row || button?.type === "submit") && !button?.matches("[data-repeat]")) return event.preventDefault();
  if (row && !button && !event.target.closest("input")) row.querySelector("button").click();
  if (button?.matches("[data-copy]")) copy(button);
  for (const menu of document.querySelectorAll(".menu[open]")) if (!menu.contains(event.target)) menu.open = false;
}, true);

document.addEventListener("keydown", (event) => {
  const menu = event.target.closest?.(".menu[open]");
  if (event.key === "Escape" && menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
  // Enter goes on to the next field that needs work. After the last one it checks them all.
  if (event.key === "Enter" && event.target.matches(".field input")) {
    const fields = [...document.querySelectorAll(".field input")];
    const later = fields.slice(fields.indexOf(event.target) + 1).filter((field) => !field.value || field.ariaInvalid);
    const row = event.target.closest("tr");
    // The pivot row comes first wherever it stands, and then the others from the top.
    const next = later.find((field) => field.closest("tr") === row) ?? fields.find((field) => !field.value) ?? later[0];
    if (next && event.target.value) {
      event.preventDefault();
      next.focus();
      next.select();
    }
  }
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  if (step && !event.altKey && event.target.matches(".step .sheet button")) {
    const peers = [...event.target.closest(".sheet").querySelectorAll(event.target.closest(".z") ? ".z button" : ".pick th button")];
    peers.at((peers.indexOf(event.target) + step) % peers.length).focus();
    event.preventDefault();
  }
});

document.addEventListener("htmx:before:request", ({ detail: { ctx } }) => {
  const active = document.activeElement;
  if (ctx.request.method !== "POST") return;
  before = {
    turn: byId("turn")?.dataset.turn,
    focus: active?.closest(".menu")?.querySelector("summary").id ?? active?.id,
    unfolded: byId("folded")?.open,
    offset: document.querySelector("#now .scroll")?.scrollLeft,
  };
  byId("alert").replaceChildren();
});

document.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
  markScrollers();
  const now = byId("now");
  if (!now || ctx.response.status >= 400 || ctx.request.method !== "POST") return;
  if (before.unfolded) byId("folded")?.setAttribute("open", "");
  const moved = byId("turn").dataset.turn !== before.turn;
  const chose = /^(dual-)?(in|out|r)-/.test(before.focus ?? "");
  const next = chose && !moved && now.querySelector(".wants-row .pick th button, .wants-column .z button");
  now.querySelector(".scroll")?.scrollTo({ left: before.offset ?? 0 });
  const field = !before.focus?.match(/^(do-hint|menu-|view-)/) && now.querySelector("[data-focus]");
  (field || next || (!(chose && moved) && byId(before.focus)) || now).focus({ preventScroll: true });
  if (field) field.select?.();
  if (!before.focus?.match(/^(menu|view|turn)-/)) for (const card of [now, byId("onward")]) card?.scrollIntoView({ block: "nearest" });
  speak(byId("turn"));
});

function speak(within) {
  byId("spoken").textContent = [...within.querySelectorAll("[data-speak]")].map((part) => part.textContent).join(" ");
}

document.addEventListener("change", (event) => event.target.matches("[data-submit]") && event.target.form.requestSubmit());

// The server lays a pasted block over the grid, and grows the grid to fit.
byId("grid")?.addEventListener("paste", (event) => {
  const block = event.clipboardData.getData("text/plain");
  if (!/[\t\n]/.test(block.trim()) || !event.target.closest(".grid")) return;
  event.preventDefault();
  const { form } = event.target;
  [form.block.value, form.at.value] = [block, event.target.name];
  form.requestSubmit();
});

async function copy(button) {
  const { from } = button.dataset;
  const fetched = async (reply) => (reply.ok ? reply.text() : Promise.reject(new Error(reply.statusText)));
  const text = from ? fetch(from).then(fetched) : Promise.resolve(byId(button.dataset.copy).value);
  const bySelection = (value) => {
    const field = Object.assign(document.createElement("textarea"), { value, className: "sr" });
    button.after(field);
    field.select();
    const done = document.execCommand("copy");
    field.remove();
    button.focus();
    return done;
  };
  let copied = true;
  try {
    // Safari wants the clipboard written within the click, so it is given the text as a promise.
    const item = new ClipboardItem({ "text/plain": text.then((value) => new Blob([value], { type: "text/plain" })) });
    await navigator.clipboard.write([item]);
  } catch {
    // Pages served over plain HTTP have no clipboard object, and a frame may be refused it.
    copied = await text.then(bySelection, () => false);
  }
  const label = (button.dataset.label ??= button.textContent);
  byId("spoken").textContent = button.textContent = copied ? "Copied" : "Not copied";
  setTimeout(() => (button.textContent = label), 1500);
}

// What scrolls must be reachable by keyboard, but need be no tab stop while it fits.
function markScrollers() {
  for (const box of document.querySelectorAll(".scroll")) if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
}
addEventListener("resize", markScrollers);
document.fonts.ready.then(markScrollers);

// The server keeps UTC, and people think in their own time.
for (const time of document.querySelectorAll("time[datetime]")) {
  time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: time.dataset.style ?? "short" });
}
document.addEventListener("submit", ({ target: { deadline, offset } }) => {
  if (deadline?.value) offset.value = new Date(deadline.value).getTimezoneOffset();
});

// Pages are never cached, so without this the back button would return to an empty box.
for (const field of document.querySelectorAll("textarea[data-keep]")) {
  const key = `${location.pathname}#${field.id}`;
  addEventListener("pagehide", () => sessionStorage.setItem(key, field.value));
  addEventListener("load", () => {
    if (!field.value && performance.getEntriesByType("navigation")[0]?.type !== "navigate") field.value = sessionStorage.getItem(key) ?? "";
    if (field.value !== field.defaultValue) field.dispatchEvent(new Event("input"));
  });
}
addEventListener("pageshow", (event) => event.persisted && byId("work") && location.reload());
// Back or Forward may have been pressed before htmx was listening, which changes the address alone.
setTimeout(() => {
  const loaded = performance.getEntriesByType("navigation")[0]?.name ?? "";
  if (byId("work") && loaded.startsWith(location.origin) && new URL(loaded).pathname !== location.pathname) location.reload();
});
