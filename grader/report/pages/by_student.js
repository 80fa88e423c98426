"use strict";
// One student: their flags, their code at the faulty line, the finding and its picture.

const noWork = "(none)";

/** @param {HTMLSelectElement} select @param {string} prompt @param {Student[]} students @param {function(Student): string} label @param {function(Student): Change[]} changes */
function offer(select, prompt, students, label, changes) {
  select.hidden = students.length === 0;
  select.onchange = () => {
    const chosen = subjectOf(select.value);
    select.blur();
    select.selectedIndex = 0;
    decide(() => changes(chosen));
  };
  if (select !== document.activeElement) select.replaceChildren(new Option(prompt, ""), ...students.map((one) => new Option(label(one), one.id)));
}

const byStudent = {
  root: part("#view-students"),
  shown: "",
  /** The function in sight. */
  name: "",

  /** @param {string=} chosen @returns {Student[]} */
  subjects: (chosen) => state.students.filter((one) => !part("#only-flagged").checked || one.flags.length > 0 || one.id === chosen),
  /** @returns {Student|undefined} */
  first: () => state.students.find(needsALook) ?? state.students[0],
  /** @returns {HTMLInputElement} */
  numberField() { return part("[name=mark]", this.root); },

  /** @param {Student} student */
  done(student) {
    if (needsALook(student)) setWords(student.id, "seen", student.flags.map((flag) => flag.stamp), true);
  },

  /** @param {Student} student @param {number} step @returns {string} */
  otherFunction(student, step) {
    const names = student.faults.map((one) => one.name);
    return names.at((names.indexOf(this.name) + step) % names.length) ?? "";
  },

  /** @param {Student|undefined} student @param {string=} name */
  show(student, name) {
    fillList(part(".list", this.root), this.subjects(student?.id).map((one) => listItem("students", one, student?.id,
      needsALook(one) ? "flagged" : one.flags.length > 0 || isDecided(one) ? "settled" : "", make("span", {}, one.name), make("b", {}, one.mark))));
    if (!student) return;
    part("h2", this.root).textContent = student.name;
    part(".mark", this.root).textContent = /^\d/.test(student.mark) ? `${student.mark} / ${state.max}` : student.mark;
    Object.assign(part(".origin", this.root), {textContent: student.origin, title: student.place});
    Object.assign(part(".report", this.root), {href: `students/${student.id}/report.html`, hidden: !student.report});
    for (const field of ["mark", "bonus", "deadline", "comment"]) {
      tieField(part(`.fields > label > [name=${field}]`, this.root), student, field, field === "mark" ? student.own : "");
    }
    this.showFlags(student);
    this.showOwners(student);
    this.showExercises(student);
    const {faults} = student;
    this.showFault(student, faults.find((one) => one.name === name) ?? faults.find((one) => one.loses) ?? faults[0]);
  },

  /** @param {Student} student */
  showFlags(student) {
    part(".flags", this.root).replaceChildren(...student.flags.map(({text, stamp}) => {
      const checked = wordsIn(student, "seen").includes(stamp);
      const box = make("input", {type: "checkbox", checked, disabled: !isLive, onchange: () => setWords(student.id, "seen", [stamp], box.checked)});
      return make("li", {className: checked ? "seen" : ""}, make("label", {title: words.flag_help}, box, make("span", {}, text)));
    }));
    part(".told", this.root).replaceChildren(...student.told.map((text) => make("li", {}, text)));
  },

  /** Those without work come first, since the owner is likely among them. @param {Student} student */
  showOwners(student) {
    const hasList = state.students.some((one) => one.listed);
    const people = state.students.filter((one) => one.listed || !hasList).sort((a, b) => Boolean(a.place) - Boolean(b.place));
    const withMark = (one) => `${one.name} · ${one.mark}`;
    const isAStandIn = (one) => hasList && !one.listed;
    const give = (from, to) => [
      changeOf(to.id, "work", from.place),
      ...(from.id === to.id || isAStandIn(from) ? [] : [changeOf(from.id, "work", noWork)]),
    ];
    offer(part("#whose"), words.whose, student.place ? people : [], withMark, (owner) => give(student, owner));
    offer(part("#partner"), words.partner, student.place && !isAStandIn(student) ? people.filter((one) => one !== student) : [], withMark,
      (partner) => [partner, student].map((one) => changeOf(one.id, "work", student.place)));
    offer(part("#take-work"), words.take_work, student.origin ? [] : state.students.filter((one) => one.place && isAStandIn(one)),
      (one) => one.origin, (from) => give(from, student));
  },

  /** @param {Student} student */
  showExercises(student) {
    const box = part(".exercises", this.root);
    if (box.children.length === 0) {
      box.append(...state.exercises.map(({id, max, functions}) => make("label", {title: functions}, `${id} / ${max}`, make("input", {inputMode: "decimal"}))));
    }
    state.exercises.forEach(({id}, i) => tieField(part("input", box.children[i]), student, id, student.points[id]));
  },

  /** @param {Student} student @param {Fault|undefined} fault */
  showFault(student, fault) {
    this.name = fault?.name ?? "";
    part(".faults", this.root).replaceChildren(...student.faults.map((one) => make("a",
      {href: `#students/${student.id}/${one.name}`, className: one === fault ? "chosen" : ""}, make("code", {}, one.name), ` ${one.score}/${one.max}`)));
    part(".function", this.root).hidden = !fault;
    if (fault) {
      const group = fault.mistake && subjectOf(fault.mistake);
      part(".function .name", this.root).textContent = words.field_points;
      part(".function .max", this.root).textContent = `/ ${fault.max}`;
      tieField(part("#function-points"), student, fault.name, fault.score);
      Object.assign(part(".group", this.root), {href: `#mistakes/${fault.mistake}`, textContent: group?.shared ? say("in_group", {count: group.members.length}) : ""});
    }
    const key = workKey(student) + this.name;
    if (this.shown !== key) this.showWork(student, this.shown = key);
  },

  /** @param {Student} student @param {string} key */
  async showWork(student, key) {
    const code = part(".code", this.root);
    const box = part(".findings", this.root);
    for (const old of [code, box]) old.replaceChildren();
    const work = await workOf(student);
    if (this.shown !== key) return;
    if (!work) return code.replaceChildren(make("p", {className: "empty"}, words.no_code));
    const findings = Object.hasOwn(work.findings, this.name) ? work.findings[this.name] : [];
    box.replaceChildren(...findings.flatMap((one) => [make("h3", {}, one.label), findingBox(student, one)]));
    code.replaceChildren(...work.sources.flatMap((source, i) => [make("p", {className: "faint path"}, source.path), listing(work, i, findings, () => true)]));
    const line = part(".marked", code) ?? part(".suspect", code);
    code.scrollTop = line ? line.offsetTop - code.clientHeight / 3 : 0;
  },
};
