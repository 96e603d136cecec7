// Gives each sheet the largest type in which it fits its page. CSS alone cannot. Sizes are in points.
const LARGEST = 13;
const SMALLEST = 6;
// A sheet that fits in no readable size runs on, in this one.
const RUNNING_ON = 8;
// No word is broken, so a sheet that is too wide must shrink until it is not.
const TINIEST = 1;
const PRECISION = 0.1;
// Rows are spread over the page, but a few lessons are not made to fill it.
const MOST_STRETCH = 1.6;

function largest(sheet, low, high, fits) {
  const fitsIn = (size) => {
    sheet.style.setProperty("--size", `${size}pt`);
    return fits();
  };
  if (fitsIn(high)) return true;
  while (high - low > PRECISION) {
    const middle = (low + high) / 2;
    if (fitsIn(middle)) low = middle;
    else high = middle;
  }
  return fitsIn(low);
}

for (const sheet of document.querySelectorAll(".paper")) {
  // With its rows hidden, it has the size that the stylesheet gives a page.
  sheet.classList.add("measured");
  const page = { width: sheet.offsetWidth, height: sheet.offsetHeight };
  sheet.classList.remove("measured");
  const fitsAcross = () => sheet.offsetWidth <= page.width;
  const fitsPage = () => fitsAcross() && sheet.offsetHeight <= page.height;
  if (!largest(sheet, SMALLEST, LARGEST, fitsPage)) largest(sheet, TINIEST, RUNNING_ON, fitsAcross);
  sheet.style.height = "auto";
  sheet.style.height = `${Math.min(page.height, MOST_STRETCH * sheet.offsetHeight)}px`;
}
