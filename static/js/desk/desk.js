// A table of the load, edited in place like a spreadsheet.
import "./clipboard.js";
import "./keys.js";
import { isEditing } from "./editor.js";
import { allRows, currentCell, goTo, grid, headingOf, isDraft } from "./grid.js";
import { hasText } from "./saving.js";
import { select } from "./selection.js";
import { decorate, inTurn, isBusy, reload, say } from "./server.js";

const PAUSE_MS = 200;
const filters = document.getElementById("desk-filters");
let timer = 0;

function visit(search) {
  history.replaceState(null, "", search);
  select([]);
  return inTurn(async () => {
    if (location.search !== new URL(search, location).search) return; // A later search has overtaken it.
    await reload();
    grid.parentElement.scrollTop = 0;
  });
}

function filter() {
  clearTimeout(timer);
  const address = new URLSearchParams(location.search);
  for (const [name, value] of [...new FormData(filters), ["page", ""]]) value ? address.set(name, value) : address.delete(name);
  return visit(`?${address}`);
}

filters.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(filter, PAUSE_MS);
});

filters.addEventListener("submit", async (event) => {
  event.preventDefault();
  await filter();
  goTo(allRows()[0]?.cells[currentCell()?.cellIndex ?? 1]);
});

// Sorting and turning pages keep what is typed in the new row.
document.addEventListener("click", (event) => {
  const link = event.target.closest("#desk-grid thead a, #desk-pager a, #desk-chips a");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  visit(link.getAttribute("href"));
});

grid.addEventListener("moved", () => {
  const cell = currentCell();
  if (cell.ariaInvalid) say(cell.dataset.cause, "text-bad");
  const hints = [headingOf(cell).title, isDraft(cell.parentElement) ? grid.dataset.draftHint : ""];
  document.getElementById("desk-hint").textContent = hints.join(" ").trim();
});

grid.addEventListener("mouseover", ({ target }) => {
  if (target.matches("td")) target.title = target.scrollWidth > target.clientWidth ? target.textContent : "";
});

addEventListener("beforeunload", (event) => {
  const unsaved = document.querySelector("#desk-grid td[aria-invalid], .desk-conflict") || allRows().filter(isDraft).some(hasText);
  if (isBusy() || isEditing() || unsaved) event.preventDefault();
});

goTo(allRows()[0]?.cells[1], { focus: document.activeElement === document.body });
decorate();
