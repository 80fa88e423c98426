"use strict";
// What goes back to the students.

/** @param {Student[]} listed */
async function copyColumn(listed) {
  await navigator.clipboard.writeText(listed.map((one) => `${one.pasted}\r\n`).join(""));
  notify(words.copied);
}

const returns = {
  /** @returns {VNode} */
  show() {
    const left = {students: state.students.filter(needsALook).length, mistakes: state.mistakes.filter((one) => one.shared && !isSettled(one)).length};
    const listed = state.students.filter((one) => one.listed);
    const namesOf = (students) => students.map((one) => one.name).join(", ");
    const unlisted = namesOf(state.students.filter((one) => !one.listed));
    const undecided = namesOf(state.students.filter((one) => one.waiting));
    return h("section#view-returns.view", {key: "returns"},
      h("p.warning.left", {hidden: left.students + left.mistakes === 0}, say("left_to_see", left)),
      h("p.warning", {hidden: !undecided}, say("left_out", {names: undecided})),
      h("div.overview", {},
        h("div", {}, h("h2", {}, words.files_title),
          h("dl", {}, state.files.map((name) => [h("dt", {}, h("a", {href: name, download: name}, name)), h("dd", {}, words[`file_${name.split(".")[0]}`])]))),
        h("div", {}, h("h2", {}, words.column_title), h("p.faint", {}, words.column_note),
          h("p", {hidden: listed.length > 0}, words.no_column),
          h("p.warning", {hidden: !unlisted || listed.length === 0}, say("not_listed", {names: unlisted})),
          h("p", {hidden: listed.length === 0}, button("#copy", words.copy, () => copyColumn(listed))),
          h("table#column", {}, h("tbody", {}, listed.map((one) => h("tr", {}, h("th", {scope: "row"}, one.name), h("td", {}, one.pasted))))))));
  },
};
