// The selected rows. Those on other pages are known only by id and version.
import { body, currentCell, grid } from "./grid.js";

const selected = new Map();
const counter = document.getElementById("desk-selected");
const everything = document.getElementById("desk-everything");
const storedRows = () => [...body.querySelectorAll("tr[data-id]")];
const pairOf = (row) => [row.dataset.id, row.dataset.version];
let anchor = null;

export const isSelected = (row) => selected.has(row.dataset.id);
export const selectedRows = () => storedRows().filter(isSelected);

// What a command acts on, as [id, version]: the selection, or else the current row.
export function targets() {
  const id = currentCell()?.parentElement.dataset.id;
  const ids = selected.size ? [...selected.keys()] : [id].filter(Boolean);
  return refreshed(ids.map((each) => [Number(each), Number(selected.get(each))]));
}

// With the versions that the page now shows.
export function refreshed(pairs) {
  const shown = new Map(storedRows().map(pairOf));
  return pairs.map(([id, version]) => [id, Number(shown.get(String(id)) ?? version)]);
}

export function targetsElsewhere() {
  const shown = new Map(storedRows().map(pairOf));
  return targets().filter(([id]) => !shown.has(String(id)));
}

export function select(pairs) {
  selected.clear();
  for (const [id, version] of pairs) selected.set(String(id), version);
  showSelection();
}

export function selectPage() {
  select(storedRows().map(pairOf));
}

export function toggle(row) {
  if (!row.dataset.id) return;
  if (!selected.delete(row.dataset.id)) selected.set(...pairOf(row));
  anchor = row;
  showSelection();
}

export function extend(from, to) {
  if (!selected.size || !anchor?.isConnected) anchor = from;
  const rows = storedRows();
  const [first, last] = [anchor, to].map((row) => (row.dataset.id ? rows.indexOf(row) : rows.length - 1)).sort((a, b) => a - b);
  select(rows.slice(first, last + 1).map(pairOf));
}

export function showSelection() {
  if (!counter) return;
  const rows = storedRows();
  for (const row of rows) {
    row.ariaSelected = isSelected(row) ? "true" : null;
    row.querySelector(".pick input").checked = isSelected(row);
  }
  const wholePage = rows.length > 0 && rows.every(isSelected);
  Object.assign(grid.tHead.querySelector("input"), { checked: wholePage, indeterminate: !wholePage && selected.size > 0 });
  counter.hidden = !selected.size;
  counter.querySelector("strong").textContent = selected.size;
  everything.hidden = !wholePage || selected.size >= Number(body.dataset.total);
  enableCommands();
}

function enableCommands() {
  const count = selected.size || targets().length;
  for (const button of document.querySelectorAll("[data-needs]")) button.disabled = count < Number(button.dataset.needs);
}

grid.addEventListener("moved", enableCommands);
