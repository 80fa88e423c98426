"use strict";
// Adding a late or corrected copy. Its files go to the server first, and a decision then names them.

/** The form's content, which is for one student. */
let copyForm = {subject: "", time: "", files: [], isSending: false};

/** @param {File[]} files @returns {Promise<string>} The copy's path. */
async function upload(files) {
  let copy = "new";
  const piece = 2 ** 20;
  const tooLarge = files.find(({size}) => size > 64 * piece);
  if (tooLarge) throw new Error(say("upload_too_large", {name: tooLarge.name}));
  for (const file of files) {
    for (let start = 0; start === 0 || start < file.size; start += piece) {
      const response = await fetch(`upload/${copy.split("/").at(-1)}/${start}/${encodeURIComponent(file.name)}`, {method: "POST", body: file.slice(start, start + piece)});
      if (!response.ok) throw new Error(await response.text());
      copy = await response.text();
    }
  }
  return copy;
}

/** @param {string} subject @returns {string[]} */
const copiesOf = (subject) => cellOf(subject, "added_copies").split("\n").filter(Boolean);
/** @param {string} subject @param {string[]} copies @returns {Change[]} */
const withCopies = (subject, copies) => withPartners(changeOf(subject, "added_copies", copies.join("\n")));

async function sendCopy() {
  const form = copyForm;
  form.isSending = true;
  redraw();
  try {
    form.stored ??= await upload(form.files);
    const line = [form.stored, form.time.trim()].filter(Boolean).join(" @ ");
    const {refusal} = await decide(() => withCopies(form.subject, [...copiesOf(form.subject), line]));
    if (!refusal) {
      Object.assign(form, {time: "", files: [], stored: undefined});
      document.activeElement.blur();
      if (form.subject.startsWith("+")) {
        places.delete("students");
        go("students");
      }
      notify(words.copy_added);
    }
  } catch (error) {
    news.refusal = say("copy_refused", {reason: error.message});
  }
  form.isSending = false;
  redraw();
}

/** @param {string} subject A student's id, or `+` and the name of a new one. @param {string} title @returns {VNode} */
function copyAdder(subject, title) {
  if (copyForm.subject !== subject) copyForm = {subject, time: "", files: [], isSending: false};
  const set = (change) => {
    Object.assign(copyForm, change);
    redraw();
  };
  return h("details.deciding.copies", {key: `copies ${subject}`, open: copiesOf(subject).length > 0}, h("summary", {}, title),
    copiesOf(subject).map((copy) => h("p", {}, h("code", {}, copy), " ",
      button(".remove", "×", () => decide(() => withCopies(subject, copiesOf(subject).filter((one) => one !== copy))), {"aria-label": words.remove, title: words.remove}))),
    h("p", {}, h("input#copy-files", {key: copiesOf(subject).length, type: "file", multiple: true, "aria-label": title, onchange: ({target}) => set({files: [...target.files], stored: undefined})})),
    h("p", {}, h("label", {}, `${words.handed_in_at} `, h("input#copy-time", {size: 16, placeholder: words.date_format, value: copyForm.time, oninput: ({target}) => set({time: target.value}),
      onkeydown: ({key}) => key === "Enter" && part("#add-copy").click()})), " ",
      button("#add-copy", words.add, sendCopy, {disabled: copyForm.files.length === 0 || copyForm.isSending})));
}
