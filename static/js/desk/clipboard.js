// Copy and paste, as blocks of cells that a spreadsheet understands.
import { toast } from "../base/toasts.js";
import { enter, isEditing } from "./editor.js";
import { body, cellOf, currentCell, fieldOf, grid, isDraft, readOnly } from "./grid.js";
import { asSeen, save } from "./saving.js";
import { selectedRows } from "./selection.js";
import { ask, inTurn, say } from "./server.js";
import { readBlock, writeBlock } from "./text.js";

const isForGrid = () => document.activeElement === currentCell() && !isEditing();

document.addEventListener("copy", (event) => {
  if (!isForGrid() || !getSelection().isCollapsed) return;
  const rows = selectedRows().map((row) => [...row.cells].filter(fieldOf));
  const block = rows.length ? rows : [[currentCell()]];
  event.clipboardData.setData("text/plain", writeBlock(block.map((cells) => cells.map((cell) => cell.textContent))));
  event.preventDefault();
});

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!isForGrid() || readOnly || !text) return;
  event.preventDefault();
  const [start, block] = [currentCell(), readBlock(text)];
  if (block.length === 1 && block[0].length === 1) return enter(start, block[0][0]);
  inTurn(async () => {
    const adds = isDraft(start.parentElement) && { adds: "yes" };
    const header = await ask("header/", { row: JSON.stringify(block[0]), start: fieldOf(start) ?? "", ...adds });
    if (header.error) return say(header.error, "text-bad");
    if (header.news) toast(header.news, "info");
    const fields = header.columns ?? [...start.parentElement.cells].slice(start.cellIndex).map(fieldOf).filter(Boolean);
    paste(start.parentElement, fields, header.columns ? block.slice(1) : block);
  });
});

// `fields` has the column for each place in a row of the block. Rows past the stored ones are added.
function paste(first, fields, block) {
  const stored = [...body.querySelectorAll("tr[data-id]")];
  const rows = first.dataset.id ? stored.slice(stored.indexOf(first)) : [];
  if (!isDraft(first) && block.length > rows.length && "continues" in body.dataset) return toast(grid.dataset.overflow, "error");
  const placed = (texts) => texts.map((text, at) => [fields[at], text]).filter(([field]) => field);
  const entries = rows.slice(0, block.length).flatMap((row, at) => placed(block[at]).map(([field, text]) => [cellOf(row, field), text]));
  const added = block.slice(rows.length).map(placed).filter((cells) => cells.some(([, text]) => text.trim()));
  save(
    entries.map(([cell, text]) => ({ cell, text, seen: asSeen(cell) })),
    added.map((cells) => ({ cells: Object.fromEntries(cells), rows: [] })),
  );
}
