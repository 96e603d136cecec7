// Short messages in the corner. Good news leaves by itself; warnings and errors wait to be dismissed.
const LINGER_MS = 6000;
const tray = document.getElementById("toasts");

export function toast(text, tone = "success") {
  for (const shown of tray.querySelectorAll(".toast")) {
    if (shown.querySelector("p").textContent === text) shown.remove();
  }
  const element = document.getElementById("toast-template").content.firstElementChild.cloneNode(true);
  element.classList.add(tone);
  element.querySelector("p").textContent = text;
  // A modal dialog hides everything outside it from the pointer and from screen readers.
  (document.querySelector("dialog:modal") ?? document.body).append(tray);
  tray.append(element);
  expire(element);
  return element;
}

function expire(element) {
  if (!element.matches(".warning, .error")) setTimeout(() => element.remove(), LINGER_MS);
}

function returnTray() {
  if (tray.parentElement !== document.body) document.body.append(tray);
}

tray.querySelectorAll(".toast").forEach(expire);
tray.addEventListener("click", (event) => event.target.closest("button")?.closest(".toast").remove());
document.addEventListener("close", returnTray, true);
document.addEventListener("htmx:beforeSwap", returnTray);

// Sent by config.middleware.htmx_feedback, for the messages that an htmx response did not show itself.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const messages = JSON.parse(detail.xhr.getResponseHeader("Setka-Messages") ?? "[]");
  for (const { text, tone } of messages) toast(text, tone);
});
