"use strict";
// The students who made one mistake, side by side, with one decision for all.

/** @param {HTMLElement} list @param {HTMLElement[]} items Keeps the chosen one in sight when the choice moves. */
function fillList(list, items) {
  const before = part("[aria-current]", list)?.hash;
  list.replaceChildren(...items);
  const now = part("[aria-current]", list);
  if (now && now.hash !== before) now.scrollIntoView({block: "nearest"});
}

/** @param {string} view @param {Student|Mistake} subject @param {string} chosen @param {string} className @param {...(Node|string)} content */
function listItem(view, subject, chosen, className, ...content) {
  const link = make("a", {href: `#${view}/${subject.id}`, className}, ...content);
  if (subject.id === chosen) link.setAttribute("aria-current", "true");
  return make("li", {}, link);
}

/** @param {Mistake} mistake @returns {boolean} */
const isSettled = (mistake) => Object.keys(mistake.cells).length > 0;

const byMistake = {
  root: part("#view-mistakes"),
  shown: "",

  /** @returns {Mistake[]} */
  subjects: () => state.mistakes,
  /** @returns {Mistake|undefined} */
  first: () => state.mistakes.find((one) => one.shared && !isSettled(one)) ?? state.mistakes[0],
  /** @returns {HTMLInputElement} */
  numberField() { return part("[name=points]", this.root); },

  /** @param {Mistake} mistake */
  done(mistake) {
    decide(() => (isSettled(subjectOf(mistake.id)) ? [] : [changeOf(mistake.id, "seen", "x")]));
  },

  /** @param {Mistake|undefined} mistake */
  show(mistake) {
    part(".empty", this.root).hidden = Boolean(mistake);
    part(".pane", this.root).hidden = !mistake;
    fillList(part(".list", this.root), state.mistakes.flatMap((one, i) => [
      ...(one.shared === state.mistakes[i - 1]?.shared ? [] : [make("li", {className: "heading"}, one.shared ? words.shared_mistakes : words.single_mistakes)]),
      listItem("mistakes", one, mistake?.id, isSettled(one) ? "settled" : "",
        make("span", {}, make("code", {}, one.function), make("small", {}, one.label)), make("b", {}, `× ${one.members.length}`, make("small", {}, `−${one.lost}`))),
    ]));
    if (!mistake) return;
    part("h2", this.root).replaceChildren(make("code", {}, mistake.function), ` ${mistake.label}`);
    part(".size", this.root).textContent = say("group_size", {count: mistake.members.length, lost: mistake.lost});
    part(".max", this.root).textContent = `/ ${mistake.max}`;
    part(".id", this.root).textContent = mistake.id;
    const owns = new Set(mistake.members.map((id) => this.faultOf(subjectOf(id), mistake).own));
    tieField(this.numberField(), mistake, "points", owns.size === 1 ? [...owns][0] : "");
    tieField(part("[name=comment]", this.root), mistake, "comment");
    part(".alike", this.root).replaceChildren(...mistake.alike.map(({first, second, share, page}) => make("p", {className: page ? "warning" : "faint"},
      `${say("rare", {first: subjectOf(first).name, second: subjectOf(second).name, share})} `, page && make("a", {href: page, target: "_blank"}, words.compare))));
    this.showMembers(mistake);
  },

  /** @param {Student} student @param {Mistake} mistake @returns {Fault} */
  faultOf: (student, mistake) => student.faults.find((one) => one.mistake === mistake.id),

  /** @param {Mistake} mistake */
  showMembers(mistake) {
    const students = mistake.members.map(subjectOf);
    const members = part(".members", this.root);
    const key = mistake.id + students.map(workKey);
    if (this.shown !== key) {
      this.shown = key;
      part(".scrolls", this.root).scrollTop = 0;
      part(".example", this.root).replaceChildren();
      members.replaceChildren(...students.map(() => make("article", {}, make("header", {}))));
      this.loadWork(mistake, students, [...members.children]);
    }
    students.forEach((student, i) => this.label(members.children[i], student, mistake));
  },

  /** @param {Mistake} mistake @param {Student[]} students @param {HTMLElement[]} cards */
  loadWork(mistake, students, cards) {
    students.forEach(async (student, i) => {
      const work = await workOf(student);
      const findings = work?.findings[mistake.function];
      if (!findings || !cards[i].isConnected) return;
      cards[i].append(...excerpts(work, findings));
      const pictured = findings.find((one) => one.images)?.images ?? "";
      if (i === 0) part(".example", this.root).append(findingBox(student, {...(findings.find((one) => one.images === pictured) ?? findings[0]), details: []}));
    });
  },

  /** @param {HTMLElement} card @param {Student} student @param {Mistake} mistake */
  label(card, student, mistake) {
    const fault = this.faultOf(student, mistake);
    const isOut = wordsIn(student, "except").includes(mistake.id);
    const yields = ["mark", fault.name, fault.exercise].some((field) => Object.hasOwn(student.cells, field));
    card.className = isOut ? "out" : "";
    card.dataset.student = student.id;
    card.firstChild.replaceChildren(
      make("a", {href: `#students/${student.id}/${fault.name}`}, student.name),
      make("span", {className: "faint"}, `${yields ? words.own_decision : `${fault.score} / ${fault.max}`} · ${words.total} `, make("b", {}, student.mark)),
      make("button", {type: "button", className: "deciding", onclick: () => setWords(student.id, "except", [mistake.id], !isOut)}, isOut ? words.put_back : words.take_out));
  },
};
