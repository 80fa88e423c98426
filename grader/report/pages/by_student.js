"use strict";
// One student: why they have their mark, their flags, and their code at each faulty line.

/** @param {string} text @returns {string} */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const filter = {text: "", onlyFlagged: state.students.some(needsALook)};

/** @param {string} text @returns {string[]} */
const wordsOf = (text) => plain(text).split(/[^\p{L}\p{N}]+/u).filter(Boolean);

/** Searches the whole class: by whole words of a name, failing that by prefixes, failing that by any substring. @returns {Student[]} */
function searched() {
  const wanted = wordsOf(filter.text);
  const tests = [
    ({name}, word) => wordsOf(name).includes(word),
    ({name}, word) => wordsOf(name).some((one) => one.startsWith(word)),
    ({name, origin}, word) => plain(`${name} ${origin}`).includes(word),
  ];
  return tests.map((has) => state.students.filter((one) => wanted.every((word) => has(one, word)))).find((some) => some.length > 0) ?? [];
}

/** @returns {Student[]} */
const wantedStudents = () => (filter.text.trim() ? searched() : state.students.filter((one) => !filter.onlyFlagged || one.flags.length > 0));

/** No student is then open, so that a mark typed for the one who was sought reaches no other. @returns {boolean} */
const findsNobody = () => Boolean(filter.text.trim()) && searched().length === 0;

/** @param {KeyboardEvent} event */
function pressInSearch({key, target}) {
  const found = wantedStudents()[0];
  if (key === "Enter" && found) go(addressOf(found.id));
  if (key === "Escape") filter.text = "";
  if ((key === "Enter" && found) || key === "Escape") target.blur();
  redraw();
}

/** @param {Student|undefined} student @returns {VNode} */
function studentList(student) {
  const setFilter = (change) => {
    Object.assign(filter, change);
    redraw();
  };
  const shown = filter.text.trim() ? wantedStudents() : byStudent.subjects(student?.id);
  return h("div.side", {},
    h("input#search", {type: "search", placeholder: words.search, "aria-label": words.search, value: filter.text, autocomplete: "off",
      oninput: ({target}) => setFilter({text: target.value}), onkeydown: pressInSearch}),
    h("label", {}, h("input#only-flagged", {type: "checkbox", checked: filter.onlyFlagged, onchange: ({target}) => setFilter({onlyFlagged: target.checked})}), ` ${words.only_flagged}`),
    h("ol.list", {"aria-label": words.view_students},
      shown.map((one) => listItem("students", one, student?.id,
        needsALook(one) ? "flagged" : one.flags.length > 0 || isDecided(one) ? "settled" : "", h("span", {}, one.name), h("b", {}, one.mark))),
      shown.length === 0 && h("li.heading", {key: "none"}, words.nobody)));
}

/** @param {Student} student @param {boolean=} isWhole With the flags that were ticked, and the parts left to mark. @returns {VNode} */
const flagList = (student, isWhole = true) => h("ul.flags", {hidden: isWhole ? student.flags.length === 0 && !student.awaited : !needsALook(student)},
  isWhole && student.awaited && h("li.awaited", {}, h("a", {href: `#${handAddress(student.id, student.parts.indexOf(null))}`}, student.awaited)),
  student.flags.map(({text, stamp}) => {
  const checked = wordsIn(student, "seen").includes(stamp);
  // The box changes only once the server has saved the tick.
  const tick = (event) => {
    event.preventDefault();
    decide(() => [withWords(student, "seen", [stamp], !checked)]);
  };
  return h("li", {class: {seen: checked}},
    h("label", {title: words.flag_help}, h("input", {type: "checkbox", checked, disabled: !isLive, onclick: tick}), h("span", {}, text)));
}));

/** @param {Student} student @returns {VNode} */
function partnerChoice(student) {
  const choose = ({target}) => {
    alone[target.checked ? "delete" : "add"](student.id);
    localStorage.setItem(aloneKey, JSON.stringify([...alone]));
    redraw();
  };
  return h("label.deciding.together", {hidden: student.partners.length === 0},
    h("input#together", {type: "checkbox", checked: !alone.has(student.id), onchange: choose}),
    ` ${say("together", {names: student.partners.map((id) => subjects.get(id).name).join(", ")})}`);
}

/** Every point that is lost, and then what lateness and decisions change. @param {Student} student @param {Fault|undefined} chosen @returns {VNode} */
function pointsTable(student, chosen) {
  const loss = (points) => h("td.lost", {}, points > 0 ? `−${decimal(points)}` : "");
  const functions = student.faults.map((fault) => h("tr", {key: fault.name, class: {chosen: fault === chosen}},
    h("th", {scope: "row"}, h("a", {href: `#students/${student.id}/${fault.name}`}, h("code", {}, fault.name))),
    h("td.faint", {}, fault.label),
    h("td", {}, cellInput(student, fault.name, {size: 3, inputmode: "decimal", placeholder: fault.score, "aria-label": `${words.field_points} · ${fault.name}`}), ` / ${fault.max}`),
    loss(fault.lost)));
  const exercises = state.exercises.map(({id, max}, i) => student.cells[id] && id !== student.faults.find((one) => one.name === id)?.name && h("tr", {key: `${id} whole`},
    h("th", {scope: "row"}, id), h("td.faint", {}, words.whole_exercise), h("td", {}, `${decimal(student.points[i])} / ${decimal(max)}`), loss(max - student.points[i])));
  const parts = state.parts.map(({name, max}, i) => h("tr", {key: `${name} by hand`},
    h("th", {scope: "row"}, h("a", {href: `#${handAddress(student.id, i)}`}, name)), h("td.faint", {}, words.marked_by_hand),
    h("td", {}, partInput(student, i), ` / ${decimal(max)}`), loss(max - (student.parts[i] ?? max))));
  const most = [...state.exercises, ...state.parts].reduce((sum, {max}) => sum + max, 0);
  const earned = [...student.points, ...student.parts].reduce((sum, points) => sum + (Number(points) || 0), 0);
  return h("div.account", {},
    h("table.faults", {hidden: !student.digest && !student.points.some(Boolean) && parts.length === 0}, h("tbody", {}, functions, exercises, parts),
      h("tfoot", {}, h("tr", {}, h("th", {scope: "row", colspan: 2}, Math.abs(most - state.max) < 1e-6 ? words.all_points : say("scaled_points", {max: decimal(state.max)})),
        h("td", {}, `${decimal(earned)} / ${decimal(most)}`), loss(student.points.includes("?") || student.parts.includes(null) ? 0 : most - earned - 1e-9)))),
    h("ul.told", {}, student.told.map((text) => h("li", {}, text))));
}

/** @param {Student} student @param {string=} name @returns {Fault|undefined} */
const shownFault = ({faults}, name) => faults.find((one) => one.name === name) ?? faults.find((one) => one.mistake) ?? faults[0];

/** @param {Student} student @param {string=} name @returns {VNode} */
function studentPane(student, name) {
  const fault = shownFault(student, name);
  const work = workOf(student);
  const findings = work && fault && Object.hasOwn(work.findings, fault.name) ? work.findings[fault.name] : [];
  const group = subjects.get(fault?.mistake);
  return h("div.pane", {key: student.id},
    h("div.title", {}, h("h2", {}, student.name), h("b.mark", {}, student.score === null ? student.mark : `${student.mark} / ${decimal(state.max)}`),
      h("span.faint", {title: student.place}, student.origin),
      h("a.report", {href: `students/${student.id}/report.html`, target: "_blank", hidden: !student.report}, words.open_report), steps()),
    h("div.fields", {},
      h("label", {title: words.mark_help}, `${words.field_mark} `, cellInput(student, "mark", {size: 4, placeholder: student.score === null || student.cells.mark ? (state.parts.length > 0 ? "" : student.own) : student.mark})),
      h("label", {}, `${words.field_bonus} `, cellInput(student, "bonus", {size: 3, inputmode: "decimal"})),
      h("label", {}, `${words.field_deadline} `, cellInput(student, "deadline", {size: 18, placeholder: words.date_format})),
      h("label.grows", {}, words.field_comment, cellInput(student, "comment", {rows: 1})),
      partnerChoice(student)),
    flagList(student),
    h("div.sides", {},
      workPane(student, findings, fault?.name),
      h("div.scrolls", {key: "account"},
        pointsTable(student, fault),
        h("div.findings", {},
          findings.map((one) => [h("h3", {}, h("code", {}, fault.name), ` ${one.label}`), findingBox(student, one)]),
          group?.shared && h("p", {}, h("a.group", {href: `#${addressOf(group.id)}`}, say("in_group", {count: group.members.length})))),
        owners(student),
        copyAdder(student.id, words.add_copy),
        h("details", {}, h("summary", {}, words.by_exercise), h("div.exercises", {}, state.exercises.map(({id, max, functions}, i) => h("label", {title: functions},
          `${id} / ${decimal(max)}`, cellInput(student, id, {inputmode: "decimal", placeholder: student.points[i] === "?" ? "?" : decimal(student.points[i] ?? 0)}))))))));
}

const byStudent = {
  /** @param {string=} chosen @returns {Student[]} */
  subjects(chosen) {
    const wanted = new Set(wantedStudents());
    return findsNobody() ? [] : state.students.filter((one) => wanted.has(one) || one.id === chosen);
  },
  /** @returns {Student|undefined} */
  first: () => (filter.text.trim() ? searched()[0] : state.students.find(needsALook) ?? state.students[0]),
  /** Ticks only the flags that were on screen, and not any that came since. @param {Student} student @returns {Change[]} */
  ticks: (student) => (needsALook(student) ? [withWords(student, "seen", student.flags.map((flag) => flag.stamp), true)] : []),

  /** @param {Student|undefined} student @param {string=} name @returns {VNode} */
  show: (student, name) => h("section#view-students.view.split", {key: "students"}, studentList(student),
    student ? studentPane(student, name) : findsNobody() && h("div.scrolls", {key: "new"}, copyAdder(`+${filter.text.trim()}`, say("add_for_new", {name: filter.text.trim()})))),
};
