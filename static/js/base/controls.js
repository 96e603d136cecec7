// Small behaviours that markup asks for by attribute, since the content security policy forbids inline handlers.
import { toast } from "./toasts.js";

async function copy(field) {
  field.select();
  // The clipboard interface exists only on HTTPS and localhost.
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
  else document.execCommand("copy");
  toast(document.getElementById("toasts").dataset.copied);
}

// Answers every unanswered list in the button's section, as one change, apart from those that need a look.
function chooseAll(button) {
  const unanswered = [...button.closest("section").querySelectorAll("select")].filter(
    (list) => !list.value && !list.closest("[data-one-by-one]"),
  );
  for (const list of unanswered) list.value = button.dataset.chooseAll;
  unanswered[0]?.dispatchEvent(new Event("change", { bubbles: true }));
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-choose-all]")) chooseAll(target);
  const copier = target.closest("[data-copy]");
  if (copier) copy(document.getElementById(copier.dataset.copy));
  if (target.closest("[data-print]")) window.print();
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(target) || target.closest("a, button")) menu.open = false;
  }
});

// A click is lost if its button is replaced between press and release. The form is about to be sent anyway.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.querySelector("[data-outlasts-swap]:active")) detail.shouldSwap = false;
});

document.addEventListener("change", ({ target }) => {
  if (target.closest("[data-autosubmit]")) target.form?.requestSubmit();
});

document.addEventListener("keydown", ({ key }) => {
  const menu = document.querySelector("details.menu[open]");
  if (key !== "Escape" || !menu) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});

// The server's clock is seldom the office's, and a term in the wrong zone shifts every calendar.
for (const list of document.querySelectorAll("[data-local-zone] [name=time_zone]")) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  // Some systems name UTC after the first zone that keeps the same time, which is Africa/Abidjan.
  const keepsUtc = [0, 6].every((month) => new Date(new Date().getFullYear(), month).getTimezoneOffset() === 0);
  if (list.value === "UTC" && !keepsUtc && [...list.options].some(({ value }) => value === timeZone)) list.value = timeZone;
}

// The term's menu is longer than a laptop's screen is high. `scrollIntoView` would move where Tab begins.
const here = document.querySelector(".sidenav [aria-current]");
if (here) {
  const menu = here.closest(".sidenav");
  const [link, frame] = [here, menu].map((each) => each.getBoundingClientRect());
  if (link.bottom + 3 * link.height > frame.bottom) menu.scrollTop += link.top - frame.top - frame.height / 2;
  if (link.right > frame.right) menu.scrollLeft += link.left - frame.left - (frame.width - link.width) / 2;
}
