// The text field that lies over the cell being edited.
import { fieldOf, following, goTo, headingOf, isDraft, neighbour, readOnly } from "./grid.js";
import { addDraft, asSeen, save } from "./saving.js";
import { isSelected, selectedRows, targetsElsewhere } from "./selection.js";
import { closeSuggestions, suggestIn } from "./suggestions.js";

const input = Object.assign(document.createElement("input"), { className: "desk-editor", autocomplete: "off", spellcheck: false });
let editing = null;

export const isEditing = () => editing !== null;

export function edit(cell, { replace = false } = {}) {
  if (readOnly || !fieldOf(cell)) return;
  editing = { cell, seen: asSeen(cell), text: cell.ariaInvalid ? null : cell.textContent, replace };
  input.value = replace ? "" : cell.textContent;
  input.ariaLabel = headingOf(cell).textContent.trim();
  cell.append(input);
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
}

// In a selected row, the text goes into that column of every selected row.
export function enter(cell, text, seen = asSeen(cell)) {
  if (readOnly || !fieldOf(cell)) return;
  if (!isSelected(cell.parentElement)) return save([{ cell, text, seen }]);
  const cells = selectedRows().map((row) => row.cells[cell.cellIndex]);
  const rows = targetsElsewhere();
  save(
    cells.map((each) => ({ cell: each, text, seen: each === cell ? seen : asSeen(each) })),
    rows.length ? [{ cells: { [fieldOf(cell)]: text }, rows }] : [],
  );
}

function close({ keep, spread = false }) {
  const { cell, seen, text } = editing;
  editing = null;
  closeSuggestions();
  if (document.activeElement === input) goTo(cell);
  input.remove();
  if (keep && (input.value !== text || spread)) enter(cell, input.value, seen);
}

// Tab past the last cell of a draft adds it, as Enter does.
export function tab(cell, step) {
  const [row, next] = [cell.parentElement, following(cell, step)];
  if (step > 0 && isDraft(row) && next?.parentElement !== row) addDraft(row);
  else goTo(next);
}

suggestIn(input, () => headingOf(editing.cell).dataset);

input.addEventListener("keydown", (event) => {
  event.stopPropagation();
  const { cell, replace } = editing;
  // As in a spreadsheet, up and down leave a cell that was typed over, but not one that was opened.
  const down = { Enter: event.shiftKey ? -1 : 1, ...(replace && { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  if (event.isComposing || !(down || ["Tab", "Escape"].includes(event.key))) return;
  // Someone who reaches for a suggestion before it has come must not save half a name.
  if (event.key.startsWith("Arrow") && ["text", "names"].includes(headingOf(cell).dataset.type)) return;
  event.preventDefault();
  close({ keep: event.key !== "Escape", spread: event.key === "Enter" && isSelected(cell.parentElement) });
  if (event.key === "Tab") tab(cell, event.shiftKey ? -1 : 1);
  else if (event.key === "Enter" && isDraft(cell.parentElement)) addDraft(cell.parentElement);
  else if (down && !isSelected(cell.parentElement)) goTo(neighbour(cell, down, 0));
});

// Turning to another window leaves the editor open. Its row may also be put back in place by a fresh page.
input.addEventListener("blur", () => {
  const blurred = editing;
  setTimeout(() => editing && editing === blurred && document.activeElement !== input && close({ keep: true }));
});

export function finishEditing() {
  if (editing) close({ keep: true });
}
