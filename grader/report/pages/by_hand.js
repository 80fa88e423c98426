"use strict";
// One part marked by hand, student after student. A remark is written once, and its number applies it.

/** By part, the remark that is being written. @type {Map<string, {text: string, points: string}>} */
const newRemarks = new Map();
let lastPart = 0;

/** @param {string} cell @returns {{number: string, remarks: number[]}} */
const readPart = (cell) => ({number: cell.replace(/#\d+(,(?=[ #]))?/g, "").trim(), remarks: [...cell.matchAll(/#(\d+)/g)].map((match) => Number(match[1]))});
/** @param {{number: string, remarks: number[]}} part @returns {string} */
const writePart = ({number, remarks}) => [number, ...[...new Set(remarks)].sort((a, b) => a - b).map((one) => `#${one}`)].join(" ").trim();
/** The field says "points off", so 1 is −1. @param {string} text @returns {string} */
const asDeduction = (text) => (/^[-−]?[0.,]*$/.test(text) ? "0" : text.replace(/^(?=[\d.,])/, "-"));

/** @returns {{name: string, max: number, index: number}} */
function handPart() {
  const [view, , asked] = location.hash.slice(1).split("/");
  if (view === "hand" && state.parts[asked]) lastPart = Number(asked);
  const index = Math.min(lastPart, state.parts.length - 1);
  return {...state.parts[index], index};
}

/** @param {string} id @param {number=} index @returns {string} */
const handAddress = (id, index = handPart().index) => `hand/${id}/${index}`;
/** @returns {Remark[]} */
const remarksHere = () => state.remarks.filter((one) => one.part === handPart().name).sort((a, b) => a.number - b.number);
/** @param {Student} student @param {number} index @returns {boolean} */
const isUnmarked = (student, index) => student.parts[index] === null && !student.cells.mark;

/** Gives a remark or takes it back. @param {string} id @param {string} name The part's. @param {number} number @param {boolean=} isOn @returns {Change} */
function withRemark(id, name, number, isOn) {
  const cell = readPart(cellOf(id, name));
  const others = cell.remarks.filter((one) => one !== number);
  return changeOf(id, name, writePart({...cell, remarks: (isOn ?? others.length === cell.remarks.length) ? [...others, number] : others}));
}

/** @param {number} number */
function toggleRemark(number) {
  const {subject} = place();
  const {name} = handPart();
  if (!isLive || !subject) return;
  // It may be still on its way to the server.
  decide(() => (subjects.has(`${name}:${number}`) ? withPartners(withRemark(subject.id, name, number)) : notify(say("no_such_remark", {number})) ?? []));
}

/** Makes the remark and gives it to this student, in one step. @param {Student} student @param {string} name */
function addRemark(student, name) {
  const draft = newRemarks.get(name);
  if (!draft?.text.trim()) return;
  newRemarks.delete(name);
  document.activeElement.blur();
  decide(() => {
    const used = new Set(state.students.flatMap((one) => readPart(cellOf(one.id, name)).remarks));
    let number = 1;
    while (used.has(number) || subjects.has(`${name}:${number}`) || state.past_remarks.includes(`${name}:${number}`)) ++number;
    const id = `${name}:${number}`;
    return [...withPartners(withRemark(student.id, name, number, true)), changeOf(id, "comment", draft.text.trim()), changeOf(id, "points", asDeduction(draft.points.trim()))];
  }).then(({refusal}) => {
    if (refusal && !newRemarks.has(name)) newRemarks.set(name, draft);
    redraw();
  });
}

/** @param {Remark} remark @returns {Student[]} */
const holdersOf = ({part: name, number}) => state.students.filter((one) => cellOf(one.id, name).includes(`#${number}`) && readPart(cellOf(one.id, name)).remarks.includes(number));

/** @param {Remark} remark */
const deleteRemark = (remark) => decide(() => [
  ...Object.keys(subjects.get(remark.id)?.cells ?? {}).map((field) => changeOf(remark.id, field, "")),
  ...holdersOf(remark).map((one) => withRemark(one.id, remark.part, remark.number, false)),
]);

/** @param {Remark} remark @param {Student} student @returns {VNode} */
function remarkRow(remark, student) {
  const isOn = readPart(cellOf(student.id, remark.part)).remarks.includes(remark.number);
  const toggle = ({currentTarget}) => {
    currentTarget.blur();
    toggleRemark(remark.number);
  };
  return h("li", {key: remark.id, class: {chosen: isOn}},
    button(".toggle", remark.number, toggle, {"aria-pressed": String(isOn), disabled: !isLive}),
    cellInput(remark, "comment", {rows: 1, "aria-label": words.remark_text}),
    cellInput(remark, "points", {size: 3, inputmode: "decimal", "aria-label": words.points_off, title: words.points_off}),
    h("small.faint", {title: words.students}, `(${holdersOf(remark).length})`),
    button(".deciding.remove", "×", () => deleteRemark(remark), {"aria-label": words.delete_remark, title: words.delete_remark}));
}

/** @param {Student} student @param {string} name @returns {VNode} */
function newRemarkForm(student, name) {
  const draft = newRemarks.get(name) ?? {text: "", points: ""};
  const input = (field, more) => h(`input#new-${field}`, {value: draft[field], autocomplete: "off", "aria-label": more.placeholder, ...more,
    oninput: ({target}) => {
      newRemarks.set(name, Object.assign(draft, {[field]: target.value}));
      redraw();
    },
    onkeydown: (event) => {
      if (event.key === "Escape") {
        newRemarks.delete(name);
        event.target.blur();
        redraw();
      }
      if (event.key !== "Enter" || event.isComposing) return;
      if (field === "text") part("#new-points").focus();
      else addRemark(student, name);
    }});
  return h("p.new-remark.deciding", {key: `new ${name}`}, h("kbd", {}, "n"), input("text", {placeholder: words.new_remark}),
    input("points", {placeholder: words.points_off, size: 11, inputmode: "decimal"}), button("#add-remark", words.add, () => addRemark(student, name)));
}

/** @param {Student} student @param {number} index @param {Object=} more Attributes. @returns {VNode} */
const partInput = (student, index, more = {}) => cellInput(student, state.parts[index].name,
  {size: 3, inputmode: "decimal", placeholder: student.parts[index] === null ? "?" : decimal(student.parts[index]), "aria-label": state.parts[index].name, ...more});

/** @param {Student} student @returns {VNode} */
function markingPane(student) {
  const {name, max, index} = handPart();
  const cell = readPart(cellOf(student.id, name));
  if (neighbour(1)) workOf(neighbour(1));
  return h("div.pane", {},
    h("div.title", {}, h("h2", {}, [student, ...partnersOf(student.id)].map((one) => one.name).join(", ")),
      h("b.mark", {}, student.score === null ? student.mark : `${student.mark} / ${decimal(state.max)}`),
      h("span.faint", {}), h("a.report", {href: `#${addressOf(student.id)}`}, words.whole_mark), steps(words.next_unmarked)),
    flagList(student, false),
    h("div.sides", {}, workPane(student, []),
      h("div.scrolls.marking", {key: "marking"},
        h("p.fields", {}, h("label", {}, h("b", {}, name), " ", partInput(student, index), ` / ${decimal(max)} `, h("kbd", {}, "m"))),
        h("p.faint", {}, student.cells.mark ? words.has_final_mark : cell.number && cell.remarks.length > 0 ? words.number_wins : words.remarks_help),
        h("ol.remarks", {}, remarksHere().map((one) => remarkRow(one, student))),
        newRemarkForm(student, name),
        h("div.fields", {}, partnerChoice(student)))));
}

function goToNextUnmarked() {
  const {subject} = place();
  const all = byHand.subjects(subject?.id);
  const at = all.indexOf(subject);
  const next = [...all.slice(at + 1), ...all.slice(0, at)].find((one) => isUnmarked(one, handPart().index));
  if (next) go(handAddress(next.id));
  else notify(words.no_other_unmarked);
}

/** Starts with the first student who is left to mark. @param {number} index */
function goToPart(index) {
  lastPart = (index + state.parts.length) % state.parts.length;
  places.delete("hand");
  go(`hand//${lastPart}`);
}

const byHand = {
  /** Each piece of work once, unless its partners are marked apart. @param {string=} chosen @returns {Student[]} */
  subjects(chosen) {
    const {name} = handPart();
    const listed = new Set();
    const isMarkedWith = (one, other) => !alone.has(other) && !alone.has(one.id) && cellOf(other, name) === cellOf(one.id, name);
    return state.parts.length === 0 ? [] : state.students.filter((one) => {
      const isRepeat = one.partners.some((other) => (listed.has(other) || other === chosen) && isMarkedWith(one, other));
      const isToMark = ((one.origin || one.awaited) && !one.cells.mark) || cellOf(one.id, name);
      return (one.id === chosen || (isToMark && !isRepeat)) && listed.add(one.id);
    });
  },
  /** @returns {Student|undefined} */
  first: () => byHand.subjects().find((one) => isUnmarked(one, handPart().index)) ?? byHand.subjects()[0],
  addressOf: handAddress,
  decidingKeys: "0123456789",
  commands: {
    ...Object.fromEntries([..."1234567890"].map((key, i) => [key, () => toggleRemark(i + 1)])),
    d: goToNextUnmarked,
    l: () => goToPart(handPart().index + 1),
    h: () => goToPart(handPart().index - 1),
    n: () => typeIn("#new-text", false),
  },
  /** Scrolls the work. @param {KeyboardEvent} event @returns {boolean} */
  press({key, shiftKey}) {
    const pages = {" ": shiftKey ? -0.8 : 0.8, PageDown: 0.8, PageUp: -0.8, ArrowDown: 0.1, ArrowUp: -0.1}[key];
    if (key === " " && document.activeElement.matches("button, input, summary")) return false;
    if (pages) part(".code")?.scrollBy(0, pages * part(".code").clientHeight);
    return Boolean(pages);
  },
  keys: () => words.keys_by_hand,
  whereToType: () => words.not_a_remark,
  /** @param {Student|undefined} student @returns {VNode} */
  show(student) {
    const {index} = handPart();
    const all = byHand.subjects(student?.id);
    const left = (i) => state.students.filter((one) => one.awaited && one.parts[i] === null).length;
    return h("section#view-hand.view.split", {key: "hand"},
      h("div.side", {},
        h("div.parts", {}, state.parts.map(({name}, i) => button("", [name, h("small", {}, left(i) > 0 ? say("left_count", {count: left(i)}) : "✓")], () => goToPart(i), {"aria-pressed": String(i === index)}))),
        h("ol.list", {"aria-label": words.view_students}, all.map((one) => h("li", {key: one.id},
          h("a", {href: `#${handAddress(one.id, index)}`, class: isUnmarked(one, index) ? "" : "settled", "aria-current": one === student && "true"},
            h("span", {}, one.name), h("b", {}, one.parts[index] === null ? "" : decimal(one.parts[index]))))))),
      student ? markingPane(student) : h("p.empty", {}, state.parts.length > 0 ? words.nobody : words.no_parts));
  },
};
