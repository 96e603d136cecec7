// Cells show what was typed at once. If the server refuses it, the text stays on the page to be corrected.
import { toast } from "../base/toasts.js";
import { body, currentCell, fieldOf, goTo, isDraft, newRow, parsed, revert, savedText, show } from "./grid.js";
import { select } from "./selection.js";
import { ask, inTurn, say, take } from "./server.js";

const lastEntry = new WeakMap();

// What its editor sees of a cell now. One that is still being saved is judged by the answer instead.
export function asSeen(cell) {
  if (cell.ariaBusy || !cell.parentElement.dataset.id) return null;
  return [Number(cell.parentElement.dataset.version), savedText(cell)];
}

// `entries` are {cell, text, seen}. `more` are edits in the server's form, for rows that are not on the page.
export function save(entries, more = []) {
  for (const { cell, text } of entries.filter((each) => isDraft(each.cell.parentElement))) {
    cell.ariaInvalid = null;
    show(cell, text);
  }
  const stored = entries.filter(({ cell }) => !isDraft(cell.parentElement));
  if (!stored.length && !more.length) return;
  for (const entry of stored) {
    const { cell, text } = entry;
    lastEntry.set(cell, entry);
    cell.dataset.saved = savedText(cell);
    Object.assign(cell, { ariaBusy: "true", ariaInvalid: null });
    show(cell, text);
  }
  inTurn(async () => {
    // A row that was on its way when it was edited may have been refused, and is a draft again.
    const sendable = stored.filter(({ cell }) => cell.parentElement.dataset.id);
    const edits = joined([...editsOf(sendable), ...more]);
    const answer = edits.length ? await ask("edit/", { edits: JSON.stringify(edits) }) : {};
    for (const entry of stored.filter((each) => lastEntry.get(each.cell) === each)) {
      const { cell, text } = entry;
      if (answer.error && stored.length === 1) refuse(cell, answer.error);
      else revert(cell);
      if (!sendable.includes(entry)) show(cell, text);
    }
    if (more.length && answer.status) select([]);
    await settle(answer, edits);
  });
}

// The cause stays with the cell, because its editor may be several cells further on by now.
function refuse(cell, cause) {
  Object.assign(cell, { ariaBusy: null, ariaInvalid: "true" });
  cell.dataset.cause = cause;
}

function editsOf(entries) {
  const edits = new Map();
  for (const { cell, text, seen } of entries) {
    const row = cell.parentElement;
    const [version, was] = seen ?? [Number(row.dataset.version), savedText(cell)];
    if (!edits.has(row)) edits.set(row, { cells: {}, rows: [[Number(row.dataset.id), version, {}]] });
    edits.get(row).cells[fieldOf(cell)] = text;
    edits.get(row).rows[0][2][fieldOf(cell)] = was;
  }
  return [...edits.values()];
}

// Rows that get the same cells make one edit, which the server writes in one statement.
function joined(edits) {
  const byCells = new Map();
  for (const edit of edits) {
    const key = edit.rows.length ? JSON.stringify(edit.cells) : edit;
    byCells.set(key, { cells: edit.cells, rows: (byCells.get(key)?.rows ?? []).concat(edit.rows) });
  }
  return [...byCells.values()];
}

async function settle(answer, edits) {
  await take(answer);
  if (answer.error && answer.reload) toast(answer.error, "error");
  if (answer.conflict) offerChoice(answer, edits);
}

// Not a dialog: that would swallow the keys of someone who is already typing in the next cell.
function offerChoice({ conflict, versions }, edits) {
  const notice = parsed(conflict).firstElementChild;
  say("");
  document.getElementById("desk-conflicts").append(notice);
  notice.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    notice.remove();
    goTo(currentCell());
    if (target.value !== "mine") return;
    const again = edits.map(({ cells, rows }) => ({ cells, rows: rows.map((row) => (row[0] in versions ? [row[0], versions[row[0]]] : row)) }));
    inTurn(async () => settle(await ask("edit/", { edits: JSON.stringify(again) }), again));
  });
}

export const hasText = (row) => [...row.cells].some((cell) => fieldOf(cell) && cell.textContent);

export function clearDraft(row) {
  if (row !== newRow) {
    goTo(newRow.cells[1]);
    return row.remove();
  }
  for (const cell of row.cells) if (fieldOf(cell)) show(cell, "");
}

// The new row is free again at once: its text moves to a row of its own, which waits for the server.
export function addDraft(draft) {
  if (!hasText(draft)) return;
  const row = draft === newRow ? body.appendChild(draft.cloneNode(true)) : draft;
  if (draft === newRow) clearDraft(draft);
  row.classList.remove("draft");
  row.ariaLabel = null;
  for (const cell of row.cells) for (const name of ["tabindex", "aria-invalid"]) cell.removeAttribute(name);
  row.scrollIntoView({ block: "nearest" });
  goTo(newRow.cells[1]);
  const cells = Object.fromEntries([...row.cells].filter(fieldOf).map((cell) => [fieldOf(cell), cell.textContent]));
  inTurn(async () => {
    const answer = await ask("edit/", { edits: JSON.stringify([{ cells, rows: [] }]) });
    if (answer.error) row.classList.add("draft");
    for (const cell of row.cells) if (answer.fields?.includes(fieldOf(cell))) refuse(cell, answer.error);
    await take(answer, { drafts: [row] });
  });
}
