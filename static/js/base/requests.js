// htmx requests carry the CSRF token, and none fails silently.
import { toast } from "./toasts.js";

const words = document.getElementById("toasts").dataset;
let offline = null;

// The cookie is read each time, because signing in again in another tab replaces the token.
export function csrfToken() {
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  return cookie?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]").value;
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb !== "get") detail.headers["X-CSRFToken"] = csrfToken();
});

// htmx logs an error for a request that a newer one replaces, as when someone types fast. That is no fault.
document.addEventListener("htmx:beforeSend", ({ detail: { xhr } }) => {
  const { onabort } = xhr;
  xhr.onabort = () => {
    const { error } = console;
    console.error = console.debug;
    try {
      onabort();
    } finally {
      console.error = error;
    }
  };
});

document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
  if (xhr.getResponseHeader("Setka-Messages")) return;
  const explained = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
  toast((explained && xhr.responseText) || words.failed, "error");
});

for (const name of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(name, () => {
    offline = toast(words.offline, "error");
  });
}

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  // A failed change keeps its message; a failed poll is forgotten once a later one gets through.
  if (!detail.xhr.status) {
    if (detail.requestConfig.verb !== "get") queueMicrotask(() => (offline = null));
    return;
  }
  offline?.remove();
});
