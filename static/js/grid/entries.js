// Finding lessons on the page. A cell is "week.day.period", counted from 0.
export const ENTRY = ".entry[data-lesson]";

export const board = () => document.getElementById("board");
export const frame = () => document.querySelector(".sheet-frame");
export const cellsOf = (element) => element.dataset.cells.split(" ").filter(Boolean);

/** The lesson under the pointer: anywhere in its cell will do, unless it shares that with another. */
export function entryAt(element) {
  return element.closest(ENTRY) ?? element.closest("td.held")?.querySelector(`${ENTRY}:first-child:not(:has(+ .entry))`);
}

/** A lesson's boxes in one cell or, with no cell, in the tray. */
export function entriesOf(lesson, cell) {
  return [...document.querySelectorAll(ENTRY)].filter(
    (entry) => entry.dataset.lesson === lesson && (cell ? cellsOf(entry).includes(cell) : !entry.dataset.cells),
  );
}

/** The sheet, the tray and the targets are one stop of the Tab key each; arrows move within them. */
export function makeTabStop(element) {
  const area = element.closest(".sheet, .tray, .targets");
  area.querySelector("[data-cells][tabindex='0']")?.setAttribute("tabindex", "-1");
  element.tabIndex = 0;
}

export function goTo(element) {
  makeTabStop(element);
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function prepareTabStops() {
  for (const area of document.querySelectorAll(".sheet, .tray")) {
    const first = area.querySelector(ENTRY);
    if (first) makeTabStop(first);
  }
}
