// Everything that the pointer does. Letters go by their place on the keyboard, so any layout will do.
import { ENTRY, goTo } from "./entries.js";
import { heldEntry, letGo, pickUp } from "./holding.js";
import { explain } from "./targets.js";

// For each arrow: the edge that leads, the edge that it meets, and the two edges across the way.
const ARROWS = {
  ArrowRight: [1, "right", "left", "top", "bottom"],
  ArrowLeft: [-1, "left", "right", "top", "bottom"],
  ArrowDown: [1, "bottom", "top", "left", "right"],
  ArrowUp: [-1, "top", "bottom", "left", "right"],
};
const SHORTCUTS = ["KeyP", "KeyR", "Delete"];
// Staying in the row or column counts for more than being near.
const STRAYING = 1000;

function neighbour(from, [sign, leading, met, low, high]) {
  const own = from.getBoundingClientRect();
  let best = { distance: Infinity };
  for (const other of from.closest(".sheet, .tray, .targets").querySelectorAll("[data-cells]")) {
    const box = other.getBoundingClientRect();
    const ahead = sign * (box[met] - own[leading]);
    const aside = Math.max(0, box[low] - own[high] + 2, own[low] - box[high] + 2);
    const distance = ahead + STRAYING * aside + Math.abs(box[low] - own[low]) / STRAYING;
    if (other !== from && ahead > -2 && distance < best.distance) best = { distance, other };
  }
  return best.other;
}

async function useShortcut(code, entry) {
  if (entry && entry !== heldEntry()) await pickUp(entry);
  document.querySelector(`#lesson [data-key=${code}]`)?.click();
}

function actionFor({ target, key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  if (document.querySelector("dialog[open]") || target.matches("input, textarea, select") || altKey) return null;
  if (ctrlKey || metaKey) {
    const id = { KeyZ: shiftKey ? "redo" : "undo", KeyY: "redo" }[code];
    return id && (() => document.getElementById(id)?.click());
  }
  const entry = target.closest(ENTRY);
  if (key === "Escape") return letGo;
  if (entry && (key === "Enter" || key === " ")) return () => entry.click();
  if (SHORTCUTS.includes(code) && (entry || heldEntry())) return () => useShortcut(code, entry);
  if (!(key in ARROWS && target.matches("[data-cells]"))) return null;
  return () => {
    const next = neighbour(target, ARROWS[key]) ?? target;
    goTo(next);
    explain(next);
  };
}

document.addEventListener("keydown", (event) => {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
});
