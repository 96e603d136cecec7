// Tick every rule on the page at once, and offer the actions only when some are ticked.
document.addEventListener("change", ({ target }) => {
  const form = target.closest("#rule-actions");
  if (!form) return;
  const boxes = [...form.querySelectorAll("[name=rule]")];
  if (target.matches("[data-tick-all]")) for (const box of boxes) box.checked = target.checked;
  for (const button of form.querySelectorAll("[name=action]")) button.disabled = !boxes.some((box) => box.checked);
});
