// A form marked data-live is replaced by the server's answer to each change. That must cost its user nothing.
const changedSinceSent = new WeakSet();
let scrolled = [];
let opened = [];

document.addEventListener("input", ({ target }) => {
  const form = target.closest("[data-live]");
  if (form) changedSinceSent.add(form);
});

document.addEventListener("htmx:beforeSend", ({ detail }) => changedSinceSent.delete(detail.target));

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
