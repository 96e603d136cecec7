// Gives each sheet the largest type in which it fits its page, or shares it among pages. CSS alone cannot.
// Sizes are in points. A wall sheet is read from a metre away, so it takes more paper rather than smaller type.
const LARGEST = 13;
const WALL = { smallest: 9, runningOn: 9 };
const IN_HAND = { smallest: 6, runningOn: 8 };
// No word is broken, so a sheet that is too wide must shrink until it is not.
const TINIEST = 1;
const PRECISION = 0.1;
// Rows are spread over the page, but a few lessons are not made to fill it.
const MOST_STRETCH = 1.6;
const LEAST_STRETCH_PX = 30;

/** Sets the sheets in the largest type in which each fits, or else in `low`, which it returns false for. */
function largest(sheets, low, high, fits) {
  const fitsIn = (size) => {
    for (const sheet of sheets) sheet.style.setProperty("--size", `${size}pt`);
    return sheets.every(fits);
  };
  if (fitsIn(high)) return true;
  while (high - low > PRECISION) {
    const middle = (low + high) / 2;
    if (fitsIn(middle)) low = middle;
    else high = middle;
  }
  return fitsIn(low);
}

function packed(blocks, room) {
  const pages = [];
  let left = -1;
  for (const block of blocks) {
    if (block.offsetHeight > left) {
      pages.push([]);
      left = room;
    }
    pages.at(-1).push(block);
    left -= block.offsetHeight;
  }
  return pages;
}

/** Shares its blocks of rows evenly among as few pages as hold them, each with the headings and the dates. */
function runOn(sheet, page) {
  const blocks = [...sheet.tBodies];
  let room = page.height - sheet.tHead.offsetHeight - (sheet.tFoot?.offsetHeight ?? 0);
  const fewest = packed(blocks, room).length;
  while (room > 0 && fewest < blocks.length && packed(blocks, room - 1).length === fewest) room -= 1;
  const pages = packed(blocks, room);
  for (const block of blocks) block.remove();
  const frames = pages.map(() => sheet.parentElement.cloneNode(true));
  sheet.parentElement.replaceWith(...frames);
  return frames.map(({ firstElementChild: copy }, at) => {
    copy.tHead.after(...pages[at]);
    return copy;
  });
}

/** A table with merged rows may come out taller than it is told to be, so each try is measured. */
function stretch(sheet, page) {
  const own = sheet.offsetHeight;
  for (let more = Math.min(page.height, MOST_STRETCH * own) - own; more > LEAST_STRETCH_PX; more *= 0.7) {
    sheet.style.height = `${own + more}px`;
    if (sheet.offsetHeight <= page.height) return;
  }
  sheet.style.height = "auto";
}

for (const whole of document.querySelectorAll(".paper")) {
  // With its rows hidden, it has the size that the stylesheet gives a page.
  whole.classList.add("measured");
  const page = { width: whole.offsetWidth, height: whole.offsetHeight };
  whole.classList.remove("measured");
  whole.style.height = "auto";
  const fitsAcross = (sheet) => sheet.offsetWidth <= page.width;
  const fitsPage = (sheet) => fitsAcross(sheet) && sheet.offsetHeight <= page.height;
  const { smallest, runningOn } = whole.matches(".wall") ? WALL : IN_HAND;
  let sheets = [whole];
  if (!largest(sheets, smallest, LARGEST, fitsPage)) {
    largest(sheets, TINIEST, runningOn, fitsAcross);
    sheets = runOn(whole, page);
    if (!largest(sheets, runningOn, LARGEST, fitsPage)) largest(sheets, TINIEST, runningOn, fitsAcross);
  }
  for (const sheet of sheets) stretch(sheet, page);
}
