// Pick names from a list that the server searches. The markup is widgets/picker.html.
import { toast } from "./base/toasts.js";

let search = null;

const searchBox = (target) => (target.matches?.("[data-picker] [role=combobox]") ? target : null);
const optionsOf = (picker) => picker.querySelector("[role=listbox]");
const valuesOf = (picker) => [...picker.querySelectorAll(".picked > li")].map((item) => item.dataset.value);

function store(picker) {
  const field = picker.querySelector("input[type=hidden]");
  field.value = JSON.stringify(valuesOf(picker));
  field.dispatchEvent(new Event("change", { bubbles: true }));
}

function close(box) {
  search?.abort();
  optionsOf(box.parentElement).hidden = true;
  box.ariaExpanded = "false";
  box.removeAttribute("aria-activedescendant");
}

function highlight(box, option) {
  for (const each of option.parentElement.children) each.ariaSelected = String(each === option);
  box.setAttribute("aria-activedescendant", option.id);
  option.scrollIntoView({ block: "nearest" });
}

// The server's answer for what is typed, less what is picked already. Null if none came.
async function matches(box, more, signal) {
  const picker = box.parentElement;
  try {
    const address = `${picker.dataset.source}?${new URLSearchParams({ q: box.value, ...more })}`;
    const { results, all } = await (await fetch(address, { signal })).json();
    const picked = new Set(valuesOf(picker));
    return { offered: results.filter(([value]) => !picked.has(value)), all };
  } catch (error) {
    if (error.name !== "AbortError") toast(document.getElementById("toasts").dataset.offline, "error");
    return null;
  }
}

async function suggest(box) {
  const picker = box.parentElement;
  const list = optionsOf(picker);
  close(box);
  search = new AbortController();
  const found = await matches(box, {}, search.signal);
  if (!found) return;
  const { offered, all } = found;
  const options = (offered.length ? offered : [[null, picker.dataset.nothing]]).map(([value, label], index) => {
    const option = Object.assign(document.createElement("li"), { id: `${list.id}-${index}`, role: "option" });
    option.textContent = label;
    if (value === null) option.ariaDisabled = "true";
    else option.dataset.value = value;
    return option;
  });
  list.replaceChildren(...options);
  if (all) {
    const every = Object.assign(document.createElement("li"), { id: `${list.id}-all`, role: "option" });
    every.textContent = all;
    every.dataset.all = "";
    list.prepend(every);
  }
  list.hidden = false;
  box.ariaExpanded = "true";
  highlight(box, options[0]);
}

async function pick(box, option) {
  if (option.ariaDisabled) return;
  const picker = box.parentElement;
  const one = [[option.dataset.value, option.textContent]];
  const chosen = "all" in option.dataset ? (await matches(box, { all: 1 }))?.offered : one;
  if (!chosen) return;
  for (const [value, label] of chosen) {
    const item = picker.querySelector("template").content.firstElementChild.cloneNode(true);
    item.dataset.value = value;
    item.querySelector("span").textContent = label;
    picker.querySelector(".picked").append(item);
  }
  box.value = "";
  close(box);
  store(picker);
}

document.addEventListener("input", ({ target }) => searchBox(target) && suggest(target));
document.addEventListener("focusout", ({ target }) => searchBox(target) && close(target));

document.addEventListener("keydown", (event) => {
  const box = searchBox(event.target);
  if (!box || !["ArrowDown", "ArrowUp", "Enter", "Escape"].includes(event.key)) return;
  event.preventDefault();
  const current = box.parentElement.querySelector("[role=listbox]:not([hidden]) [aria-selected=true]");
  if (event.key === "Escape") close(box);
  else if (!current) suggest(box);
  else if (event.key === "Enter") pick(box, current);
  else highlight(box, (event.key === "ArrowUp" ? current.previousElementSibling : current.nextElementSibling) ?? current);
});

// The search box keeps the focus while an option is clicked.
document.addEventListener("mousedown", (event) => {
  if (event.target.closest("[data-picker] [role=listbox]")) event.preventDefault();
});

document.addEventListener("click", ({ target }) => {
  const picker = target.closest("[data-picker]");
  if (!picker) return;
  const box = picker.querySelector("[role=combobox]");
  const item = target.closest("li");
  if (target === box) suggest(box);
  else if (item?.role === "option") pick(box, item);
  else if (target.matches("[data-remove]")) {
    item.remove();
    box.focus();
    store(picker);
  } else if (target.matches("[data-earlier]") && item.previousElementSibling) {
    item.after(item.previousElementSibling);
    store(picker);
  }
});
