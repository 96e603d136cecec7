// Lists of names as cells hold them, and blocks of cells as spreadsheets put them on the clipboard.
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const unquoted = (text) => (/^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text);

// The server writes a name that needs quotation marks as a JSON string.
function nameIn(text) {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

export const namesIn = (text) => (text.match(/(?:"(?:[^"\\]|\\.)*"|[^,])+/g) ?? []).map((name) => nameIn(name.trim()));

// A list that is being typed: the names that are finished, and the start of the last one.
export function lastName(text) {
  const [finished] = text.match(/^(?:(?:"(?:[^"\\]|\\.)*"|[^,;"])*[,;])*/);
  return [finished && `${finished} `, text.slice(finished.length).trim().replace(/^"/, "")];
}

export const writeBlock = (rows) =>
  rows.map((cells) => cells.map((text) => (/[\t\n"]/.test(text) ? quoted(text) : text)).join("\t")).join("\n");

export function readBlock(text) {
  const rows = [[]];
  const lines = `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`;
  for (const [, cell, end] of lines.matchAll(/("(?:[^"]|"")*"|[^\t\n]*)([\t\n])/g)) {
    rows.at(-1).push(/^"(?:[^"]|"")*"$/.test(cell) ? unquoted(cell) : cell);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}
