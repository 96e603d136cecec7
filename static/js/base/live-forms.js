// A form marked data-live is replaced by the server's answer to each change. That must cost its user nothing.
const changedSinceSent = new WeakSet();
const lastSent = new WeakMap();
let scrolled = [];
let opened = [];
let pressed = null;

document.addEventListener("input", ({ target }) => {
  const form = target.closest("[data-live]");
  if (form) changedSinceSent.add(form);
});

// htmx sends the button that has the focus as if it were pressed, and Tab from a field often lands on one.
document.addEventListener("click", ({ target }) => (pressed = target.closest("button")), { capture: true });
document.addEventListener("htmx:configRequest", ({ detail }) => {
  const focused = detail.elt.matches("[data-live]") && document.activeElement.closest("button[name]");
  if (focused && focused !== pressed) detail.formData.delete(focused.name);
});

document.addEventListener("htmx:beforeSend", ({ detail }) => {
  changedSinceSent.delete(detail.target);
  lastSent.set(detail.target, performance.now());
});

// A button that is pressed during the pause after a change sends that change too, and must not be cut short by it.
document.addEventListener("htmx:confirm", (event) => {
  const { elt, triggeringEvent } = event.detail;
  const isSent = triggeringEvent?.type === "change" && triggeringEvent.timeStamp < lastSent.get(elt);
  if (isSent && elt.matches("[data-live]")) event.preventDefault();
});

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!detail.target.matches("[data-live]")) return;
  // What is being typed would be lost. It brings an answer of its own once it is entered.
  if (changedSinceSent.has(detail.target)) detail.shouldSwap = false;
  if (!detail.shouldSwap) return;
  const frames = detail.target.querySelectorAll("[data-keeps-scroll]");
  scrolled = [...frames].map(({ id, scrollLeft, scrollTop }) => [id, scrollLeft, scrollTop]);
  opened = [...detail.target.querySelectorAll("details[id][open]")].map(({ id }) => id);
});

document.addEventListener("htmx:afterSwap", () => {
  for (const [id, left, top] of scrolled.splice(0)) document.getElementById(id)?.scrollTo(left, top);
  for (const id of opened.splice(0)) document.getElementById(id)?.setAttribute("open", "");
});
