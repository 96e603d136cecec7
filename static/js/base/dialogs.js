// The shared dialog, which opens when htmx fills it, and the question before an action that cannot be undone.
const shared = document.getElementById("dialog");
const question = document.getElementById("confirm");

export function confirmed(text, action) {
  const yes = question.querySelector("[value=yes]");
  question.querySelector("p").textContent = text;
  yes.textContent = action || yes.dataset.label;
  question.returnValue = "";
  question.showModal();
  return new Promise((resolve) => {
    question.addEventListener("close", () => resolve(question.returnValue === "yes"), { once: true });
  });
}

document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target !== shared) return;
  if (!shared.childElementCount) return shared.close();
  shared.ariaLabel = shared.querySelector("h2")?.textContent ?? null;
  if (!shared.open) shared.showModal();
  shared.querySelector("[aria-invalid=true]")?.focus();
});

document.addEventListener("close-dialog", () => shared.close());

document.addEventListener("click", ({ target }) => {
  const opener = target.closest("[data-open-dialog]");
  if (opener) document.getElementById(opener.dataset.openDialog).showModal();
  target.closest("[data-close-dialog]")?.closest("dialog")?.close();
});

document.addEventListener("htmx:confirm", async (event) => {
  const { question: text, elt, issueRequest } = event.detail;
  if (!text) return;
  event.preventDefault();
  if (await confirmed(text, elt.dataset.confirmAction)) issueRequest(true);
});

let answered = null;

async function askBeforeSubmit(event) {
  const { target: form, submitter } = event;
  const asker = [submitter, form].find((element) => element?.dataset.confirm);
  if (!asker || answered === form) return;
  event.preventDefault();
  event.stopPropagation();
  if (!(await confirmed(asker.dataset.confirm, asker.dataset.confirmAction))) return;
  answered = form;
  form.requestSubmit(submitter);
  answered = null;
}

document.addEventListener("submit", askBeforeSubmit, true);
