"use strict";
// The students who made one mistake, side by side, with one decision for all.

/** @param {Student} student @param {Mistake} mistake @returns {Fault} */
const faultOf = (student, mistake) => student.faults.find((one) => one.mistake === mistake.id);

/** @param {Student} student @param {Mistake} mistake @returns {VNode} */
function memberCard(student, mistake) {
  const fault = faultOf(student, mistake);
  const isOut = wordsIn(student, "except").includes(mistake.id);
  const hasOwnDecision = ["mark", fault.name, fault.exercise].some((field) => Object.hasOwn(student.cells, field));
  const toggle = () => decide(() => [student, ...partnersOf(student.id)].map((one) => withWords(one, "except", [mistake.id], !isOut)));
  const work = workOf(student);
  return h("article", {key: student.id, class: {out: isOut}, "data-student": student.id},
    h("header", {},
      h("a", {href: `#students/${student.id}/${fault.name}`}, student.name),
      h("span.faint", {}, `${hasOwnDecision ? words.own_decision : `${fault.score} / ${fault.max}`} · ${words.total} `, h("b", {}, student.mark)),
      button(".deciding", isOut ? words.put_back : words.take_out, toggle)),
    work && excerpts(work, work.findings[mistake.function] ?? []));
}

/** @param {Mistake} mistake @returns {VNode} */
function mistakePane(mistake) {
  const students = mistake.members.map((id) => subjects.get(id));
  const owns = new Set(students.map((one) => faultOf(one, mistake).own));
  const findings = workOf(students[0])?.findings[mistake.function] ?? [];
  const example = findings.find((one) => one.images) ?? findings[0];
  return h("div.pane", {key: mistake.id},
    h("div.title", {}, h("h2", {}, h("code", {}, mistake.function), ` ${mistake.label}`),
      h("span.faint", {}, say("group_size", {count: students.length, lost: mistake.lost})), steps()),
    h("div.fields", {},
      h("label", {}, `${words.group_points} `, cellInput(mistake, "points", {size: 4, inputmode: "decimal", placeholder: owns.size === 1 ? [...owns][0] : ""}), ` / ${mistake.max}`),
      h("label.grows", {}, words.group_comment, cellInput(mistake, "comment", {rows: 1}))),
    h("div.scrolls", {},
      h("div.example", {}, example && findingBox(students[0], {...example, details: []})),
      h("div.alike", {}, mistake.alike.map(({first, second, share, page}) => h("p.warning", {},
        `${say("rare", {first: subjects.get(first).name, second: subjects.get(second).name, share})} `, h("a", {href: page, target: "_blank"}, words.compare)))),
      h("div.members", {}, students.map((one) => memberCard(one, mistake))),
      h("p.faint.id", {}, mistake.id)));
}

const byMistake = {
  /** @returns {Mistake[]} */
  subjects: () => state.mistakes,
  /** @returns {Mistake|undefined} */
  first: () => state.mistakes.find((one) => one.shared && !isSettled(one)) ?? state.mistakes[0],
  /** @param {Mistake} mistake @returns {Change[]} */
  ticks: (mistake) => (isSettled(subjects.get(mistake.id) ?? mistake) ? [] : [changeOf(mistake.id, "seen", "x")]),

  /** @param {Mistake|undefined} mistake @returns {VNode} */
  show(mistake) {
    const items = state.mistakes.map((one, i) => [
      one.shared !== state.mistakes[i - 1]?.shared && h("li.heading", {key: String(one.shared)}, one.shared ? words.shared_mistakes : words.single_mistakes),
      listItem("mistakes", one, mistake?.id, isSettled(one) ? "settled" : "",
        h("span", {}, h("code", {}, one.function), h("small", {}, one.label)), h("b", {}, `× ${one.members.length}`, h("small", {}, `−${one.lost}`))),
    ]);
    return h("section#view-mistakes.view.split", {key: "mistakes"},
      h("div.side", {}, h("ol.list", {"aria-label": words.view_mistakes}, items)),
      mistake ? mistakePane(mistake) : h("p.empty", {}, words.no_mistakes));
  },
};
