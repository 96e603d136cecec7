// Copy and paste, as blocks of cells that a spreadsheet understands.
import { toast } from "../base/toasts.js";
import { enter, isEditing } from "./editor.js";
import { body, currentCell, fieldOf, grid, isDraft, readOnly } from "./grid.js";
import { asSeen, save } from "./saving.js";
import { selectedRows } from "./selection.js";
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
  const first = start.parentElement;
  const stored = [...body.querySelectorAll("tr[data-id]")];
  const rows = first.dataset.id ? stored.slice(stored.indexOf(first)) : [];
  if (!isDraft(first) && block.length > rows.length && "continues" in body.dataset) return toast(grid.dataset.overflow, "error");
  const placed = (row, texts) => texts.map((each, at) => [row.cells[start.cellIndex + at], each]).filter(([cell]) => cell && fieldOf(cell));
  const entries = block.slice(0, rows.length).flatMap((texts, at) => placed(rows[at], texts));
  const added = block.slice(rows.length).filter((texts) => texts.some((each) => each.trim()));
  save(
    entries.map(([cell, each]) => ({ cell, text: each, seen: asSeen(cell) })),
    added.map((texts) => ({ cells: Object.fromEntries(placed(first, texts).map(([cell, each]) => [fieldOf(cell), each])), rows: [] })),
  );
});
