// The list renews itself. With no date in its address, the server's answer follows midnight.
// This is not an htmx poll: a failure, or the sign-in page, must leave the last list up and say how old it is.
const RENEW_MS = 60_000;
const PATIENCE_MS = 20_000;
const TURN_MS = 12_000;

async function renew() {
  const shown = document.getElementById("changes");
  try {
    const answer = await fetch(location.href, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("changes");
    if (!fresh) throw new Error(`No list came with status ${answer.status}.`);
    shown.replaceWith(fresh);
  } catch {
    shown.querySelector("#stale").hidden = false;
  }
}

// Nobody scrolls a screen on a wall. The first row that is not wholly seen goes under the day's heading.
function turnPage() {
  if (scrollY + innerHeight >= document.documentElement.scrollHeight - 1) return scrollTo(0, 0);
  const bottom = document.querySelector("#stale:not([hidden])")?.getBoundingClientRect().top ?? innerHeight;
  const rows = [...document.querySelectorAll(".changes tbody tr")].map((row) => row.getBoundingClientRect());
  const step = rows.find((row) => row.bottom > bottom)?.top - document.querySelector("#changes h2").offsetHeight;
  scrollBy(0, step > 0 ? Math.min(step, innerHeight) : innerHeight / 2);
}

setInterval(renew, RENEW_MS);
addEventListener("online", renew);
document.addEventListener("visibilitychange", () => document.hidden || renew());
if (document.body.matches(".hall-screen")) setInterval(turnPage, TURN_MS);
