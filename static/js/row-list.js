// Add and remove the rows of a short table of fields. The markup is widgets/row_list.html.
document.addEventListener("click", ({ target }) => {
  const list = target.closest("[data-row-list]");
  if (!list) return;
  const row = target.closest("tr");
  if (target.matches("[data-remove]")) {
    const neighbour = row.nextElementSibling?.querySelector("[data-remove]");
    row.remove();
    (neighbour ?? list.querySelector("[data-add]")).focus();
  } else if (target.matches("[data-add], [data-insert]")) {
    const added = list.querySelector("template").content.firstElementChild.cloneNode(true);
    list.querySelector("tbody").insertBefore(added, row);
    added.querySelector("input").focus();
  }
});
