// Draws the grid again after a change, one's own or a colleague's, without losing one's place in it.
import { ENTRY, board, cellsOf, entriesOf, frame, goTo, prepareTabStops } from "./entries.js";
import { heldEntry, putDown } from "./holding.js";

const POLL_MS = 5000;
let moved = null;
let place = null;

function redraw(headers = {}) {
  const options = { source: board(), target: board(), select: "#board", swap: "outerHTML", headers };
  // A failure has its toast already.
  return htmx.ajax("GET", location.pathname + location.search, options).catch(() => {});
}

function menus() {
  return [...board().querySelectorAll("details.menu")];
}

function isInUse() {
  const inUse = "#board[aria-busy=true], #board :is(details[open], input:focus, select:focus), dialog[open]";
  return heldEntry() || document.querySelector(inUse);
}

document.addEventListener("timetable-changed", ({ detail }) => {
  moved = detail.lesson ? detail : null;
  redraw();
});

document.addEventListener("timetable-deleted", () => {
  const notice = document.getElementById("deleted");
  if (!notice) return;
  putDown();
  delete board().dataset.stamp;
  board().replaceChildren(notice.content);
  board().ariaBusy = false;
});

// One change at a time: the next must start from what this one leaves.
document.addEventListener("htmx:beforeRequest", (event) => {
  const { elt, requestConfig } = event.detail;
  if (requestConfig.verb !== "post" || elt.closest("#lesson-comments")) return;
  if (board().ariaBusy === "true") event.preventDefault();
  board().ariaBusy = true;
});

document.addEventListener("htmx:afterRequest", ({ detail: { xhr } }) => {
  if (!xhr.status || (xhr.status >= 400 && xhr.status !== 409)) board().ariaBusy = false;
});

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target !== board() || !detail.shouldSwap) return;
  if (detail.requestConfig.headers["Setka-Seen"] && isInUse()) {
    detail.shouldSwap = false;
    return;
  }
  const focused = document.activeElement.closest(ENTRY);
  const entry = putDown() ?? focused;
  const focus = moved ?? (entry && { lesson: entry.dataset.lesson, cell: cellsOf(entry)[0] });
  place = { left: frame()?.scrollLeft, top: frame()?.scrollTop, focus, menu: menus().findIndex((each) => each.open) };
  moved = null;
});

document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target !== board() || !place) return;
  const { left, top, focus, menu } = place;
  place = null;
  prepareTabStops();
  frame()?.scrollTo(left, top);
  // A menu that was opened while the change was on its way stays open, and keeps the keyboard.
  const opened = menus()[menu];
  if (opened) {
    opened.open = true;
    opened.querySelector("summary").focus();
  }
  if (opened || !focus) return;
  const [entry] = entriesOf(focus.lesson, focus.cell);
  if (entry) goTo(entry);
  else frame()?.focus();
});

setInterval(() => {
  const { stamp } = board().dataset;
  if (stamp && !document.hidden && !isInUse()) redraw({ "Setka-Seen": stamp });
}, POLL_MS);

prepareTabStops();
