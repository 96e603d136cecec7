// Lays the server's verdict on each cell over the grid, and shows the reasons for the one in question.
import { cellsOf, frame } from "./entries.js";

const GAP = 6;
const hint = Object.assign(document.createElement("div"), { className: "hint", hidden: true, ariaHidden: true });
document.body.append(hint);
let resizing = null;

export function layTargets(targets, entry) {
  const sheet = frame().querySelector(".sheet");
  // With one week on show, the rest of the cycle has no rows to lay a target on.
  const weeks = new Set([...sheet.tBodies[0].rows].map(({ dataset }) => dataset.week ?? dataset.row.split(".")[0]));
  for (const target of [...targets.children]) {
    target.dataset.cells = cellsOf(target).filter((cell) => weeks.has(cell.split(".")[0])).join(" ");
    if (!target.dataset.cells) target.remove();
  }
  frame().append(targets);
  targets.hidden = false;
  place(targets, sheet, entry);
  resizing = new ResizeObserver(() => place(targets, sheet, entry));
  resizing.observe(sheet);
}

export function clearTargets() {
  resizing?.disconnect();
  document.querySelector(".targets")?.remove();
  explain(null);
}

// Merged cells hide the table's plain shape, so each target is measured from a heading and its rows.
function place(targets, sheet, entry) {
  const origin = targets.getBoundingClientRect();
  const edgesOf = (sheet.matches(".dense") ? measureDense : measure)(sheet, entry);
  for (const target of targets.children) {
    const { left, right, top, bottom } = edgesOf(cellsOf(target).map((cell) => cell.split(".")));
    Object.assign(target.style, {
      left: `${left - origin.left}px`,
      width: `${right - left}px`,
      top: `${top - origin.top}px`,
      height: `${bottom - top}px`,
    });
  }
}

function measure(sheet, entry) {
  const columns = [...sheet.querySelectorAll("thead th")].map((heading) => heading.getBoundingClientRect());
  const rows = new Map([...sheet.tBodies[0].rows].map((row) => [row.dataset.row, row.getBoundingClientRect()]));
  const daysRunDown = sheet.matches(".faculty");
  const own = daysRunDown && ownColumn(columns, entry);
  return (cells) => {
    const spanned = cells.map(([week, day, period]) => rows.get(`${week}.${daysRunDown ? day : ""}.${period}`));
    const { left, right } = own || columns[cells[0][1]];
    return { left, right, top: spanned[0].top, bottom: spanned.at(-1).bottom };
  };
}

// Here time runs across. A target for one week lies in the first of a stream's groups, since weeks alternate.
function measureDense(sheet, entry) {
  const times = new Map([...sheet.querySelectorAll("[data-time]")].map((th) => [th.dataset.time, th.getBoundingClientRect()]));
  const all = [...sheet.tBodies[0].rows];
  const cell = entry.closest("td");
  const under = cell ? all.slice(cell.parentElement.sectionRowIndex).slice(0, cell.rowSpan) : [entry];
  const columns = under.map((each) => each.dataset.column ?? "0");
  const rows = all
    .filter((row) => columns.includes(row.dataset.column))
    .map((row) => ({ ...row.dataset, box: row.getBoundingClientRect() }));
  return (cells) => {
    const held = rows.filter((row) => cells.some(([week]) => week === row.week));
    const spanned = held.length === rows.length ? held : held.filter((row) => row.column === columns[0]);
    const { left, right } = times.get(cells[0].slice(1).join("."));
    return { left, right, top: spanned[0].box.top, bottom: spanned.at(-1).box.bottom };
  };
}

/** The columns that the lesson is in: several, for a stream. */
function ownColumn(columns, entry) {
  if (entry.dataset.column) return columns[entry.dataset.column];
  const box = entry.closest("td").getBoundingClientRect();
  const under = columns.filter((column) => column.left < box.right - 2 && column.right > box.left + 2);
  return { left: under[0].left, right: under.at(-1).right };
}

export function explain(target) {
  hint.hidden = !target?.querySelector(".why");
  if (hint.hidden) return;
  hint.replaceChildren(...target.cloneNode(true).children);
  hint.querySelector("strong").after(hint.querySelector(".badge"));
  const { left, right, top } = target.getBoundingClientRect();
  const fitsRight = right + GAP + hint.offsetWidth < innerWidth;
  hint.style.left = `${Math.max(GAP, fitsRight ? right + GAP : left - GAP - hint.offsetWidth)}px`;
  hint.style.top = `${Math.min(top, innerHeight - hint.offsetHeight - GAP)}px`;
}

for (const name of ["mouseover", "focusin"]) {
  document.addEventListener(name, ({ target }) => explain(target.closest(".target")));
}
