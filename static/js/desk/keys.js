// The keyboard and the pointer on a cell that is not being edited.
import { commands } from "./commands.js";
import { edit, enter, finishEditing, tab } from "./editor.js";
import { currentCell, fieldOf, following, goTo, grid, isDraft, neighbour, readOnly, revert } from "./grid.js";
import { addDraft, clearDraft, hasText } from "./saving.js";
import { extend, select, selectPage, selectedRows, showSelection, toggle } from "./selection.js";
import { say } from "./server.js";

const FAR = 10_000;
const MOVES = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-20, 0], PageDown: [20, 0], Home: [0, -FAR], End: [0, FAR],
};
let leaving = false;

// On a Cyrillic layout, Ctrl+Z arrives as Ctrl+Я.
const letterOf = ({ key, code }) => (/^[a-z]$/i.test(key) || !code.startsWith("Key") ? key : code.slice(3)).toLowerCase();

function shortcut(event) {
  const search = () => document.querySelector("#desk-filters [name=q]").select();
  const editing = {
    z: event.shiftKey ? commands.redo : commands.undo,
    y: commands.redo,
    d: commands.duplicate,
    a: selectPage,
    enter: commands.add,
    delete: commands.delete,
    backspace: commands.delete,
  };
  return { f: search, ...(readOnly ? {} : editing) }[letterOf(event)];
}

function move(event, cell) {
  let [down, right] = MOVES[event.key];
  if (event.ctrlKey || event.metaKey) [down, right] = [(Math.abs(right) === FAR ? right : down) * FAR, right * FAR];
  const next = neighbour(cell, down, right);
  if (event.shiftKey && down && !readOnly) extend(cell.parentElement, next.parentElement);
  goTo(next);
}

function open(cell) {
  if (isDraft(cell.parentElement) && hasText(cell.parentElement) && !cell.ariaInvalid) addDraft(cell.parentElement);
  else if (fieldOf(cell)) edit(cell);
  else cell.querySelector("a")?.click();
}

function escape(cell) {
  const row = cell.parentElement;
  if (isDraft(row) && hasText(row)) clearDraft(row);
  else if (cell.ariaInvalid) revert(cell);
  else select([]);
  say("");
}

function actionFor(event, cell) {
  const { key, shiftKey } = event;
  const row = cell.parentElement;
  if (key in MOVES && !event.altKey) return () => move(event, cell);
  if (key === "ArrowDown") return commands.weeks;
  // AltGr, which types letters, counts as Ctrl and Alt together.
  if ((event.ctrlKey && !event.altKey) || event.metaKey) return shortcut(event);
  if (key === "Tab") {
    const step = shiftKey ? -1 : 1;
    const stays = !leaving && !readOnly && (following(cell, step) || (step > 0 && hasText(row)));
    return stays ? () => tab(cell, step) : null;
  }
  return {
    Enter: () => open(cell),
    F2: () => edit(cell),
    Escape: () => escape(cell),
    Delete: () => enter(cell, ""),
    Backspace: () => edit(cell, { replace: true }),
    " ": () => readOnly || toggle(row),
  }[key];
}

grid.addEventListener("keydown", (event) => {
  const cell = currentCell();
  if (event.target !== cell || event.key === "Shift") return;
  const action = actionFor(event, cell);
  leaving = event.key === "Escape";
  const types = [...event.key].length === 1 || ["Dead", "Process"].includes(event.key);
  if (action) {
    event.preventDefault();
    action();
  } else if (types && !event.metaKey && (event.ctrlKey === event.altKey || !/^[a-z]$/i.test(event.key) && event.altKey)) {
    edit(cell, { replace: true }); // The key goes on to the field that now has the focus.
  }
});

grid.addEventListener("mousedown", (event) => {
  const cell = event.target.closest("tbody td, tfoot td");
  if (!cell || event.target.matches(".desk-editor, a")) return;
  event.preventDefault();
  finishEditing();
  const [from, row] = [currentCell().parentElement, cell.parentElement];
  if (event.shiftKey && !readOnly) extend(from, row);
  else if (!cell.cellIndex && !readOnly) toggle(row);
  else if (!selectedRows().includes(row)) select([]);
  getSelection().removeAllRanges();
  goTo(row.cells[cell.cellIndex || currentCell().cellIndex]);
  if (event.detail === 2 && cell.cellIndex) edit(cell);
});

grid.addEventListener("click", (event) => {
  // The mouse button has selected the row already, but a screen reader clicks without one.
  if (event.target.matches("tbody .pick input")) event.detail ? showSelection() : toggle(event.target.closest("tr"));
  if (event.target.matches("thead input")) event.target.checked ? selectPage() : select([]);
});
