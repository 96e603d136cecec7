// Where the days lie one under another, the week opens at today. Going back or reloading keeps one's place.
const today = document.getElementById("today");
const isFresh = !location.hash && performance.getEntriesByType("navigation")[0]?.type === "navigate";
const first = today?.parentElement.querySelector(".day-card");
const isOneColumn = today && today.offsetWidth >= today.parentElement.clientWidth - 1;
if (isFresh && isOneColumn && (today !== first || today.offsetTop > innerHeight / 2)) today.scrollIntoView();
