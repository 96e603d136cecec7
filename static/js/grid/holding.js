// The lesson that is held: its panel, and its targets if it can be moved.
import { board, cellsOf, entryAt, frame, goTo, makeTabStop } from "./entries.js";
import { clearTargets, layTargets } from "./targets.js";

const panel = () => document.getElementById("lesson");
let held = null;

export const heldEntry = () => held;

/** Resolves once the server has answered. `alone` is one cell of the lesson, to be moved without its twins. */
export async function pickUp(entry, alone) {
  if (board().ariaBusy === "true") return;
  putDown();
  held = entry;
  entry.ariaPressed = true;
  makeTabStop(entry);
  const values = { lesson: entry.dataset.lesson, cell: alone ?? cellsOf(entry)[0] ?? "", alone: Boolean(alone) };
  // A failure has its toast already.
  await htmx.ajax("GET", panel().dataset.url, { source: panel(), target: panel(), values }).catch(() => {});
}

export function putDown() {
  const entry = held;
  held = null;
  entry?.removeAttribute("aria-pressed");
  clearTargets();
  if (!panel()) return entry; // The draft has been deleted.
  htmx.trigger(panel(), "htmx:abort");
  panel().replaceChildren();
  return entry;
}

export function letGo() {
  const entry = putDown();
  if (entry) goTo(entry);
}

function show() {
  const targets = panel().querySelector(".targets");
  if (!targets || !frame()) return panel().querySelector("h2").focus();
  layTargets(targets, held);
  const start = targets.querySelector(".here") ?? targets.querySelector(".free, .costly") ?? targets.firstElementChild;
  if (!start) return panel().querySelector("h2").focus();
  makeTabStop(start);
  if (!document.querySelector(".ghost")) goTo(start);
}

document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target === panel() && held && target.childElementCount) show();
  if (target.id === "choices") target.querySelector("h3")?.focus();
  if (target.id === "lesson-comments") target.querySelector("[aria-invalid=true]")?.focus();
});

document.addEventListener("click", ({ target }) => {
  const entry = entryAt(target);
  const alone = target.closest("[data-alone]")?.dataset.alone;
  if (target.closest("[data-put-down]") || (entry && entry === held)) letGo();
  else if (alone) pickUp(held, alone);
  else if (entry) pickUp(entry);
});
