// Paint marks on a grid's cells, by dragging or from the keyboard. The markup is widgets/painter.html.
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
// The day or period of a heading, which stands for all of them.
const EVERY = -1;

function placeOf(button) {
  const { day, period } = button.dataset;
  return { week: Number(button.closest("table").dataset.week), day: Number(day), period: Number(period) };
}

function between(value, one, other) {
  return one === EVERY || other === EVERY || (Math.min(one, other) <= value && value <= Math.max(one, other));
}

class Painter {
  constructor(root) {
    this.root = root;
    this.field = root.querySelector("input[type=hidden]");
    this.brushes = [...root.querySelectorAll("[data-brush]")];
    this.cells = [...root.querySelectorAll("td button")]
      .map((button) => ({ button, ...placeOf(button) }))
      .sort((a, b) => a.week - b.week || a.day - b.day || a.period - b.period);
    for (const cell of this.cells) this.show(cell, cell.button.dataset.mark);
    root.addEventListener("pointerdown", (event) => this.startDrag(event));
    root.addEventListener("click", (event) => this.click(event));
    root.addEventListener("keydown", (event) => this.press(event));
    root.addEventListener("focusin", ({ target }) => this.takeTabStop(target));
  }

  get brush() {
    return this.brushes.find((button) => button.ariaPressed === "true").dataset.brush;
  }

  pickBrush(picked) {
    for (const button of this.brushes) button.ariaPressed = String(button === picked);
  }

  show({ button }, mark) {
    const brush = mark && this.brushes.find((each) => each.dataset.brush === mark);
    button.dataset.mark = mark;
    button.ariaLabel = `${button.dataset.name}: ${brush ? brush.textContent : this.root.dataset.free}`;
  }

  area(from, to = from) {
    const allWeeks = this.root.querySelector("[data-all-weeks]")?.checked;
    return this.cells.filter(
      ({ week, day, period }) =>
        (allWeeks || week === from.week) && between(day, from.day, to.day) && between(period, from.period, to.period),
    );
  }

  // Painting what already has the brush's mark erases it.
  markFor(place) {
    const own = this.area(place).filter(({ week }) => week === place.week);
    return own.every(({ button }) => button.dataset.mark === this.brush) ? "" : this.brush;
  }

  paint(place, mark = this.markFor(place)) {
    for (const cell of this.area(place)) this.show(cell, mark);
    this.store();
  }

  store() {
    const letters = this.cells.map(({ button }) => button.dataset.mark[0] ?? ".");
    this.field.value = `${this.field.value.split(":")[0]}:${letters.join("")}`;
    this.field.dispatchEvent(new Event("change", { bubbles: true }));
  }

  startDrag(event) {
    const start = event.target.closest("[data-day]");
    // A finger scrolls, and its tap arrives as a click.
    this.dragged = event.pointerType !== "touch";
    if (!start || event.button !== 0 || !this.dragged || start.matches(":disabled")) return;
    const from = placeOf(start);
    const mark = this.markFor(from);
    const before = this.cells.map(({ button }) => button.dataset.mark);
    const extend = ({ target }) => {
      const end = target.closest?.("[data-day]");
      if (end?.closest("table") !== start.closest("table")) return;
      const to = placeOf(end);
      const held = (name) => (from[name] === EVERY ? EVERY : Math.max(to[name], 0));
      const inside = new Set(this.area(from, { day: held("day"), period: held("period") }));
      this.cells.forEach((cell, index) => this.show(cell, inside.has(cell) ? mark : before[index]));
    };
    const drag = new AbortController();
    const finish = () => {
      drag.abort();
      this.store();
    };
    extend(event);
    document.addEventListener("pointerover", extend, { signal: drag.signal });
    for (const name of ["pointerup", "pointercancel"]) document.addEventListener(name, finish, { signal: drag.signal });
  }

  click({ target, detail }) {
    const brush = target.closest("[data-brush]");
    const button = target.closest("[data-day]");
    if (brush) this.pickBrush(brush);
    else if (button && (detail === 0 || !this.dragged)) this.paint(placeOf(button));
  }

  press(event) {
    const { target, key } = event;
    if (!target.matches("[data-day]") || event.ctrlKey || event.metaKey || event.altKey) return;
    const place = placeOf(target);
    if (key in STEPS) {
      const [across, down] = STEPS[key];
      const selector = `[data-day="${place.day + across}"][data-period="${place.period + down}"]`;
      const next = target.closest("table").querySelector(selector);
      next?.focus();
      if (event.shiftKey && next?.closest("td")) {
        if (target.closest("td")) this.paint(place, this.brush);
        this.paint(placeOf(next), this.brush);
      }
    } else if (key === "Delete" || key === "Backspace") this.paint(place, "");
    else if (this.brushes[key - 1]) this.pickBrush(this.brushes[key - 1]);
    else return;
    event.preventDefault();
  }

  takeTabStop(target) {
    if (!target.matches("[data-day]")) return;
    target.closest("table").querySelector("[tabindex='0']").tabIndex = -1;
    target.tabIndex = 0;
  }
}

for (const root of document.querySelectorAll("[data-painter]")) new Painter(root);

// Going on to the next name must not lose what was painted and not yet saved.
const guarded = document.querySelector("[data-guard-painting]");
if (guarded) {
  const field = guarded.querySelector("[data-painter] input[type=hidden]");
  let saved = field.value;
  guarded.addEventListener("submit", () => (saved = field.value));
  window.addEventListener("beforeunload", (event) => {
    if (field.value !== saved) event.preventDefault();
  });
}
