// Requests go one at a time and in order, so each builds on the answer to the last.
import { csrfToken } from "../base/requests.js";
import { toast } from "../base/toasts.js";
import { body, cellOf, fieldOf, grid, parsed, replaceRows, rowWithId, update } from "./grid.js";
import { showSelection } from "./selection.js";
import { namesIn } from "./text.js";

const words = document.getElementById("toasts").dataset;
const PIECES = ["loads", "steps", "empty", "pager", "chips", "total"];
let queue = Promise.resolve();
let waiting = 0;

export const isBusy = () => waiting > 0;

export function inTurn(task) {
  waiting += 1;
  grid.dataset.busy = "";
  queue = queue.then(task).catch(reportError).finally(() => {
    if (!--waiting) delete grid.dataset.busy;
  });
  return queue;
}

// Never throws: whatever goes wrong comes back as `error`.
export async function ask(address, fields) {
  const headers = { "HX-Request": "true", "HX-Current-URL": location.href };
  const post = fields && { method: "POST", body: new URLSearchParams(fields), headers: { ...headers, "X-CSRFToken": csrfToken() } };
  try {
    const response = await fetch(address, post ?? { headers });
    const type = response.headers.get("Content-Type") ?? "";
    if (response.headers.has("HX-Redirect")) {
      location.assign(response.headers.get("HX-Redirect"));
      return { error: words.failed };
    }
    if (type.includes("json")) return await response.json();
    if (response.ok) return { page: await response.text() };
    return { error: type.startsWith("text/plain") ? await response.text() : words.failed };
  } catch {
    return { error: words.offline };
  }
}

export function say(text, tone = "") {
  Object.assign(document.getElementById("desk-said"), { textContent: text, className: tone });
}

// Rows that are new take the place of `drafts`, or else go after the row `after`.
export async function take(answer, { drafts = [], after = null } = {}) {
  const added = [];
  for (const fresh of parsed(answer.rows ?? "").querySelectorAll("tr")) {
    const isNew = answer.added?.includes(fresh.dataset.id);
    const row = rowWithId(fresh.dataset.id) ?? (isNew ? drafts.shift() : null);
    if (row) update(row, fresh);
    else if (isNew) body.insertBefore(fresh, (added.at(-1) ?? after)?.nextElementSibling ?? null);
    if (isNew) added.push(row ?? fresh);
  }
  if (added.length) {
    body.dataset.total = Number(body.dataset.total) + added.length;
    document.getElementById("desk-total").textContent = body.dataset.total;
    document.getElementById("desk-empty").replaceChildren();
  }
  if (answer.error) say(answer.error, "text-bad");
  if (answer.news) toast(answer.news, "info");
  if (answer.status) {
    replacePieces(parsed(answer.status));
    say(answer.said);
    document.body.dispatchEvent(new Event("load-changed"));
  }
  if (answer.reload) await reload();
  decorate();
  return added;
}

export async function reload() {
  const { page, error } = await ask(location.href);
  if (error) return toast(error, "error");
  const fresh = new DOMParser().parseFromString(page, "text/html");
  const freshGrid = fresh.getElementById(grid.id);
  replacePieces(fresh);
  [...freshGrid.tHead.querySelectorAll("th")].forEach((heading, index) => {
    const shown = grid.tHead.querySelectorAll("th")[index];
    shown.ariaSort = heading.ariaSort;
    shown.querySelector("a")?.setAttribute("href", heading.querySelector("a").getAttribute("href"));
  });
  body.dataset.total = freshGrid.tBodies[0].dataset.total;
  body.toggleAttribute("data-continues", "continues" in freshGrid.tBodies[0].dataset);
  replaceRows([...freshGrid.tBodies[0].rows]);
  decorate();
}

function replacePieces(source) {
  for (const name of PIECES) {
    const [shown, fresh] = [document, source].map((root) => root.getElementById(`desk-${name}`));
    if (shown && fresh) shown.replaceChildren(...fresh.childNodes);
  }
}

// One edit can overload a teacher in every row, so the page marks them itself.
export function decorate() {
  const overloaded = new Map(JSON.parse(document.getElementById("desk-overloaded").textContent));
  const field = { lessons: "teachers", teachers: "name" }[grid.dataset.section];
  for (const row of field ? body.rows : []) {
    const cell = cellOf(row, field);
    const names = fieldOf(cell) === "name" ? [cell.textContent] : namesIn(cell.textContent);
    cell.toggleAttribute("data-overloaded", names.some((name) => overloaded.has(name)));
  }
  showSelection();
}
