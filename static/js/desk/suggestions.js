// Names that the term already has, offered beside a text field. Nothing is taken unless it is chosen.
import { grid } from "./grid.js";
import { ask } from "./server.js";
import { lastName } from "./text.js";

const PAUSE_MS = 80;
const list = Object.assign(document.createElement("ul"), {
  id: "desk-suggestions",
  className: "desk-suggestions",
  role: "listbox",
  ariaLabel: grid.dataset.suggestions,
  hidden: true,
});
grid.closest("main").append(list);
let timer = 0;
let owner = null;
let choose = null;

// `column()` gives the `field` and `type` of the column that the input is for.
export function suggestIn(input, column) {
  Object.assign(input, { role: "combobox", ariaExpanded: "false", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => offer(input, column()), PAUSE_MS);
  });
  input.addEventListener("blur", closeSuggestions);
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || list.hidden) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const options = [...list.children];
    const index = options.findIndex((option) => option.ariaSelected);
    choose(options.at(index < 0 && step < 0 ? -1 : (index + step) % options.length));
  });
}

export function closeSuggestions() {
  clearTimeout(timer);
  list.hidden = true;
  owner?.setAttribute("aria-expanded", "false");
  owner?.removeAttribute("aria-activedescendant");
}

async function offer(input, { field, type }) {
  if (!["text", "names"].includes(type) || field === "name") return;
  const text = input.value;
  const [finished, typed] = type === "names" ? lastName(text) : ["", text.trim()];
  const { names = [], texts } = await ask(`suggestions/?${new URLSearchParams({ column: field, q: typed })}`);
  if (input.value !== text || document.activeElement !== input) return;
  if (!names.length) return closeSuggestions();
  owner = input;
  choose = (option) => {
    for (const each of list.children) each.ariaSelected = each === option ? "true" : null;
    input.setAttribute("aria-activedescendant", option.id);
    input.value = finished + texts[[...list.children].indexOf(option)];
  };
  list.replaceChildren(
    ...names.map((name, index) => Object.assign(document.createElement("li"), { id: `${list.id}-${index}`, role: "option", textContent: name })),
  );
  (input.closest("dialog") ?? grid.closest("main")).append(list);
  list.hidden = false;
  input.ariaExpanded = "true";
  const { left, top, bottom } = input.getBoundingClientRect();
  list.style.left = `${Math.min(left, innerWidth - list.offsetWidth)}px`;
  list.style.top = `${bottom + list.offsetHeight < innerHeight ? bottom : top - list.offsetHeight}px`;
}

list.addEventListener("mousedown", (event) => {
  event.preventDefault();
  if (!event.target.matches("li")) return;
  choose(event.target);
  closeSuggestions();
});
