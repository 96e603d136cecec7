// The table's cells: what they hold, which one is current, and how a fresh row from the server replaces an old one.
export const grid = document.getElementById("desk-grid");
export const body = grid.tBodies[0];
export const newRow = grid.tFoot?.rows[0];
export const readOnly = grid.ariaReadOnly === "true";

let current = null;

export const currentCell = () => current;
export const allRows = () => [...body.rows, ...(newRow ? [newRow] : [])];
export const rowWithId = (id) => body.querySelector(`tr[data-id="${id}"]`);
export const headingOf = (cell) => grid.tHead.rows[0].cells[cell.cellIndex];
export const fieldOf = (cell) => headingOf(cell).dataset.field;
export const cellOf = (row, field) => [...row.cells].find((cell) => fieldOf(cell) === field);
export const isDraft = (row) => row.classList.contains("draft");

// A cell that shows unsaved text keeps the server's in `data-saved`.
export const savedText = (cell) => cell.dataset.saved ?? cell.textContent;
export const isUnsaved = (cell) => cell.matches("[aria-busy], [aria-invalid]");

export function show(cell, text) {
  for (const node of [...cell.childNodes]) if (node.nodeType === Node.TEXT_NODE) node.remove();
  if (text) cell.prepend(text);
}

export function revert(cell) {
  show(cell, savedText(cell));
  for (const name of ["data-saved", "aria-busy", "aria-invalid"]) cell.removeAttribute(name);
}

export function goTo(cell, { focus = true } = {}) {
  if (!cell) return;
  const previous = current;
  current = cell;
  cell.tabIndex = 0;
  if (focus) {
    cell.focus({ preventScroll: true });
    cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
  if (previous !== cell) previous?.removeAttribute("tabindex");
  grid.dispatchEvent(new Event("moved"));
}

export function neighbour(cell, down, right) {
  const rows = allRows();
  const row = rows[Math.max(0, Math.min(rows.indexOf(cell.parentElement) + down, rows.length - 1))];
  return row.cells[Math.max(1, Math.min(cell.cellIndex + right, row.cells.length - 1))];
}

// The next cell in reading order that can be edited, if there is one.
export function following(cell, step) {
  const cells = allRows().flatMap((row) => [...row.cells].filter((each) => each === cell || fieldOf(each)));
  return cells[cells.indexOf(cell) + step];
}

export function parsed(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

// Cell by cell, so that the focus, an open editor and text that is not saved yet all stay.
export function update(row, fresh) {
  Object.assign(row.dataset, fresh.dataset);
  row.className = fresh.className;
  [...fresh.cells].forEach((source, index) => {
    const cell = row.cells[index];
    cell.className = source.className;
    if (source.dataset.placeholder) cell.dataset.placeholder = source.dataset.placeholder;
    else delete cell.dataset.placeholder;
    if (!fieldOf(cell)) {
      cell.removeAttribute("aria-label");
      cell.replaceChildren(...source.childNodes);
    } else if (isUnsaved(cell)) cell.dataset.saved = source.textContent;
    else show(cell, source.textContent);
  });
}

export function replaceRows(freshRows) {
  const hadFocus = grid.contains(document.activeElement);
  const focused = document.activeElement;
  const place = Math.max(0, allRows().indexOf(current?.parentElement));
  const rows = freshRows.map((fresh) => {
    const row = rowWithId(fresh.dataset.id);
    if (row) update(row, fresh);
    return row ?? fresh;
  });
  const kept = new Set([...rows, ...[...body.rows].filter((row) => !row.dataset.id)]);
  for (const row of [...body.rows]) if (!kept.has(row)) row.remove();
  // Moving an element takes the focus from it, so only rows that are out of place are moved.
  [...kept].forEach((row, index) => body.rows[index] === row || body.insertBefore(row, body.rows[index] ?? null));
  if (!current?.isConnected || (!hadFocus && current.parentElement === newRow)) {
    const shown = allRows();
    const row = shown[hadFocus ? Math.min(place, shown.length - 1) : 0];
    goTo(row?.cells[current?.cellIndex ?? 1], { focus: hadFocus });
  } else if (hadFocus && focused !== document.activeElement) {
    (focused.isConnected ? focused : current).focus();
  }
}
