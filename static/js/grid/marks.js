// A link from a breach, a comment or a comparison names its meetings after the #, as at=week.day.period.lesson.
import { entriesOf, goTo } from "./entries.js";

function mark() {
  for (const entry of document.querySelectorAll(".marked")) entry.classList.remove("marked");
  const marked = new URLSearchParams(location.hash.slice(1)).getAll("at").flatMap((named) => {
    const parts = named.split(".");
    return entriesOf(parts.slice(3).join("."), parts.slice(0, 3).join("."));
  });
  for (const entry of marked) entry.classList.add("marked");
  if (marked.length) goTo(marked[0]);
}

addEventListener("hashchange", mark);
mark();
