// Dragging is picking up and then choosing a target. A finger scrolls instead, and moves by two taps.
import { board, entryAt, frame } from "./entries.js";
import { heldEntry, letGo, pickUp } from "./holding.js";
import { explain } from "./targets.js";

const SLACK = 5;
const EDGE = 48;
const SPEED = 14;
let drag = null;

function begin() {
  drag.ghost = drag.entry.cloneNode(true);
  for (const name of ["role", "tabindex", "aria-pressed", "data-lesson"]) drag.ghost.removeAttribute(name);
  drag.ghost.classList.add("ghost");
  document.body.append(drag.ghost);
  if (drag.entry !== heldEntry()) drag.picking = pickUp(drag.entry);
  requestAnimationFrame(follow);
}

const placeAt = ({ x, y }) => document.elementFromPoint(x, y)?.closest(".target, .tray");

function follow() {
  if (!drag?.ghost) return;
  Object.assign(drag.ghost.style, { left: `${drag.x - 80}px`, top: `${drag.y + 14}px` });
  scrollNearEdges(drag);
  const over = placeAt(drag);
  document.querySelector(".over")?.classList.remove("over");
  over?.classList.add("over");
  explain(over);
  requestAnimationFrame(follow);
}

function scrollNearEdges({ x, y }) {
  const { left, right, top, bottom } = frame().getBoundingClientRect();
  const push = (at, low, high) => SPEED * ((at > high - EDGE) - (at < low + EDGE));
  if (x > left && x < right) frame().scrollBy(push(x, left, right), push(y, top, bottom));
}

function end() {
  const ended = drag;
  drag = null;
  document.querySelector(".over")?.classList.remove("over");
  return ended?.ghost && ended;
}

// The browser follows a drag with a click, which would choose or let go of something.
function swallowClick() {
  const swallow = (event) => event.isTrusted && event.stopPropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
}

document.addEventListener("pointerdown", ({ target, x, y, button, pointerType }) => {
  const entry = target.closest(".target.here") ? heldEntry() : entryAt(target);
  if (entry && !button && pointerType !== "touch" && "adjustable" in board().dataset) drag = { entry, x, y };
});

document.addEventListener("pointermove", ({ x, y }) => {
  if (!drag || (!drag.ghost && Math.hypot(x - drag.x, y - drag.y) < SLACK)) return;
  Object.assign(drag, { x, y });
  if (!drag.ghost) begin();
});

document.addEventListener("pointerup", async () => {
  const ended = end();
  if (!ended) return;
  swallowClick();
  await ended.picking; // A quick hand gets there before the targets do.
  ended.ghost.remove();
  const place = placeAt(ended);
  if (place?.matches(".tray")) document.querySelector("[data-key=Delete]")?.click();
  else if (place) place.click();
  else if (document.querySelector(".targets")) letGo();
});

document.addEventListener("pointercancel", () => end()?.ghost.remove());
document.addEventListener("keydown", ({ key }) => key === "Escape" && end()?.ghost.remove());
