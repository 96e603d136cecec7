// Paint term weeks on a strip of the term. The server reads and writes their text. The markup is desk/strip.html.
import { toast } from "../base/toasts.js";
import { enter } from "./editor.js";
import { cellOf, currentCell, goTo, parsed } from "./grid.js";
import { selectedRows } from "./selection.js";
import { ask } from "./server.js";

const PRESETS = { all: () => true, odd: (n) => n % 2 === 1, even: (n) => n % 2 === 0, none: () => false };
const dialog = document.getElementById("desk-strip");
const weeks = () => [...dialog.querySelectorAll(".week-strip button")];
const isChosen = (week) => week.ariaPressed === "true";
const read = (text) => ask(`weeks/?${new URLSearchParams({ text })}`);
let cell = null;

export async function openStrip() {
  if (!dialog) return;
  cell = cellOf(selectedRows()[0] ?? currentCell().parentElement, "term_weeks");
  const { strip, error } = await read(cell.textContent);
  if (error) return toast(error, "error");
  dialog.replaceChildren(parsed(strip));
  paint(isChosen);
  dialog.showModal();
  focus(weeks().find(isChosen) ?? weeks()[0]);
}

function paint(wanted) {
  weeks().forEach((week, at) => (week.ariaPressed = String(wanted(week, at))));
  const count = weeks().filter(isChosen).length;
  dialog.querySelector("output").value = count;
  dialog.querySelector(".primary").disabled = !count;
}

function focus(week) {
  for (const each of weeks()) each.tabIndex = each === week ? 0 : -1;
  week.focus();
}

// The first week decides whether a drag adds weeks or takes them away.
function drag(event) {
  const first = weeks().indexOf(event.target.closest("button"));
  if (first < 0 || event.button !== 0) return;
  const before = weeks().map(isChosen);
  const extend = ({ clientX, clientY }) => {
    // A finger's events all go to the week that it came down on.
    const last = weeks().indexOf(document.elementFromPoint(clientX, clientY)?.closest("button"));
    if (last >= 0) paint((_, at) => (Math.min(first, last) <= at && at <= Math.max(first, last) ? !before[first] : before[at]));
  };
  const dragging = new AbortController();
  const options = { signal: dragging.signal };
  extend(event);
  focus(weeks()[first]);
  document.addEventListener("pointermove", extend, options);
  for (const name of ["pointerup", "pointercancel"]) document.addEventListener(name, () => dragging.abort(), options);
}

function click({ target, detail }) {
  const button = target.closest("button");
  const preset = PRESETS[button?.dataset.weeks];
  if (preset) paint((week) => preset(Number(week.value)));
  // The keyboard and a screen reader click without a pointer.
  else if (!detail && weeks().includes(button)) paint((week) => isChosen(week) !== (week === button));
}

function press(event) {
  const all = weeks();
  const from = all.indexOf(event.target);
  const to = { ArrowLeft: from - 1, ArrowUp: from - 1, ArrowRight: from + 1, ArrowDown: from + 1, Home: 0, End: all.length - 1 }[event.key];
  if (from < 0 || (event.key !== "Enter" && !all[to])) return;
  event.preventDefault();
  if (event.key === "Enter") return dialog.querySelector(".primary").click();
  const mark = isChosen(all[from]);
  if (event.shiftKey) paint((week, at) => (Math.min(from, to) <= at && at <= Math.max(from, to) ? mark : isChosen(week)));
  focus(all[to]);
}

async function save() {
  const numbers = weeks().every(isChosen) ? [] : weeks().filter(isChosen).map((week) => week.value);
  const { text, error } = await read(numbers.join(", "));
  if (error) return toast(error, "error");
  enter(cell, text);
  goTo(cell);
}

for (const [name, listener] of Object.entries({ pointerdown: drag, click, keydown: press, submit: save })) dialog?.addEventListener(name, listener);
