// A review has several boxes to write in, on several pages. What is typed in one waits there until it is sent.
const boxOf = (form) => form.querySelector("textarea");
const keyOf = (form) => `typed ${form.dataset.kept}`;
const commentForm = () => document.querySelector("form[data-comment]");

function restore() {
  for (const form of document.querySelectorAll("form[data-kept]")) {
    boxOf(form).value ||= sessionStorage.getItem(keyOf(form)) ?? "";
  }
}

document.addEventListener("input", ({ target }) => {
  if (target.form?.dataset.kept) sessionStorage.setItem(keyOf(target.form), target.value);
});

// A refused form comes back from the server with its text. A button with its own action does not send the text.
document.addEventListener(
  "submit",
  ({ target: form, submitter }) => {
    if (form.dataset.kept && !submitter?.hasAttribute("formaction")) sessionStorage.removeItem(keyOf(form));
  },
  true,
);

// An answer takes along the comment that was typed beside it.
document.addEventListener("formdata", ({ target, formData }) => {
  const comment = target.matches(".answer") && commentForm();
  if (!comment || !boxOf(comment).value.trim()) return;
  formData.set("comment", boxOf(comment).value);
  for (const name of ["lesson", "cell"]) formData.set(name, comment.elements[name]?.value ?? "");
  sessionStorage.removeItem(keyOf(comment));
});

document.addEventListener("htmx:afterSettle", restore);
restore();
