// What the buttons above the table do, and the dialogs in which the server asks for more.
import { confirmed } from "../base/dialogs.js";
import { toast } from "../base/toasts.js";
import { enter } from "./editor.js";
import { cellOf, currentCell, fieldOf, goTo, grid, headingOf, newRow, parsed } from "./grid.js";
import { refreshed, select, selectedRows, targets } from "./selection.js";
import { ask, inTurn, take } from "./server.js";
import { openStrip } from "./strip.js";
import { suggestIn } from "./suggestions.js";

const dialog = document.getElementById("dialog");
const fill = document.getElementById("desk-fill");
let asked = {};

async function perform(action, fields, options) {
  const answer = await ask(`${action}/`, fields);
  if (answer.dialog) {
    asked = fields;
    dialog.replaceChildren(parsed(answer.dialog));
    dialog.ariaLabel = dialog.querySelector("h2").textContent;
    if (!dialog.open) dialog.showModal();
    dialog.querySelector("input:not([type=hidden]), button")?.focus();
    return [];
  }
  dialog.close();
  if (answer.status) select([]);
  if (answer.error) toast(answer.error, "error");
  if (!grid.contains(document.activeElement)) goTo(currentCell());
  return take({ ...answer, error: null }, options);
}

// The rows are those of this moment, but their versions are read after the edits that are still on their way.
function onRows(action, then = () => {}) {
  const chosen = targets();
  const after = selectedRows().at(-1) ?? currentCell()?.parentElement;
  if (!chosen.length) return;
  inTurn(async () => {
    then(await perform(action, { rows: JSON.stringify(refreshed(chosen)) }, { after: after?.dataset.id ? after : null }));
  });
}

// One Ctrl+Z too many should not take back a whole import unasked.
async function undo() {
  const button = document.querySelector("[data-command=undo]");
  const { question } = button.dataset;
  if (!question || (await confirmed(question, button.textContent))) await perform("undo", {});
}

export const commands = {
  add: () => goTo(newRow.cells[1]),
  undo: () => inTurn(undo),
  redo: () => inTurn(() => perform("undo", { redo: "yes" })),
  delete: () => onRows("delete"),
  merge: () => onRows("merge"),
  split: () => onRows("split"),
  weeks: () => inTurn(openStrip),
  duplicates: () => inTurn(() => perform("merge", {})),
  duplicate() {
    if (grid.dataset.section === "lessons") onRows("duplicate", ([copy]) => goTo(copy?.cells[currentCell().cellIndex]));
  },
  everything: () =>
    inTurn(async () => {
      const { rows, error } = await ask(`matching/${location.search}`);
      if (error) toast(error, "error");
      else select(rows);
      goTo(currentCell());
    }),
  fill() {
    const { column, text } = fill.querySelector("form").elements;
    if ([...column.options].some((option) => option.value === fieldOf(currentCell()))) column.value = fieldOf(currentCell());
    text.value = "";
    fill.showModal();
  },
};

document.addEventListener("click", ({ target }) => commands[target.closest("[data-command]")?.dataset.command]?.());

dialog.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = { ...asked, ...Object.fromEntries(new FormData(event.target)) };
  inTurn(() => perform(event.target.dataset.action, fields));
});

if (fill) {
  const { column, text } = fill.querySelector("form").elements;
  suggestIn(text, () => headingOf(cellOf(newRow, column.value)).dataset);
  fill.addEventListener("submit", () => enter(cellOf(selectedRows()[0] ?? currentCell().parentElement, column.value), text.value));
}
