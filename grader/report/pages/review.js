"use strict";
// Edits the table of decisions in place, so that rows and columns it does not know are saved too.

/**
 * @typedef {{id: string, name: string, key: string, mark: string, own: string, work: string,
 *   attention: string[], report: boolean, code: boolean, points: Object<string, string>}} Student
 * @typedef {{field: string, heading: string, max?: number, functions?: string}} Field
 * @typedef {{headings: string[], fields: string[], rows: string[][], ids: string[]}} Table
 */

/** @param {string} id */
const part = (id) => document.getElementById(id);
/** @type {{students: Student[], fields: Field[], table: Table, stamp: string, max: number, separator: string}} */
const data = JSON.parse(part("review").dataset.class);
const form = part("decision");
const draftKey = `dessin ${location.pathname}`;

/** What was typed since this page was made, so that a reload does not lose it. @returns {{table: Table, unsaved: boolean}} */
function restore() {
  try {
    const draft = JSON.parse(localStorage.getItem(draftKey));
    const known = (id) => !id || data.students.some((student) => student.id === id);
    if (draft?.stamp === data.stamp && draft.table.ids.every(known)) return draft;
    localStorage.removeItem(draftKey);
  } catch {
    // Storage is off: the warning on leaving is then the only guard.
  }
  return {table: data.table, unsaved: false};
}

let {table: decisions, unsaved} = restore();

/** @param {boolean} now */
function setUnsaved(now) {
  unsaved = now;
  part("state").textContent = part("state").dataset[now ? "unsaved" : "saved"];
  try {
    localStorage.setItem(draftKey, JSON.stringify({stamp: data.stamp, table: decisions, unsaved}));
  } catch {
    // As above.
  }
}

/** @returns {Student} */
const current = () => data.students.find((student) => student.id === part("who").value);
/** @param {Student} student @returns {string[][]} */
const rowsOf = (student) => decisions.rows.filter((row, i) => decisions.ids[i] === student.id);

/** @param {Student} student @param {string} field @returns {string} */
function cell(student, field) {
  const column = decisions.fields.indexOf(field);
  return (rowsOf(student).map((row) => row[column]).find(Boolean) ?? "").replace(/^'(?=[=+\-@])/, "");
}

/** @param {string} field @returns {number} */
function columnOf(field) {
  if (!decisions.fields.includes(field)) {
    decisions.fields.push(field);
    decisions.headings.push(data.fields.find((one) => one.field === field).heading);
  }
  return decisions.fields.indexOf(field);
}

/** A spreadsheet must not take text for a formula. @param {string} text @returns {string} */
const asText = (text) => (/^[=+\-@]/.test(text) && !/^[+-][\d.,]+$/.test(text) ? `'${text}` : text);

/** @param {Student} student @param {string} field @param {string} text */
function setCell(student, field, text) {
  if (rowsOf(student).length === 0) {
    const row = [];
    row[columnOf("student")] = asText(student.key);
    decisions.rows.push(row);
    decisions.ids.push(student.id);
  }
  const column = columnOf(field);
  rowsOf(student).forEach((row, i) => { row[column] = i === 0 ? asText(text.trim()) : ""; });
}

/** @param {string} field @param {string} text @returns {boolean} */
function isValid(field, text) {
  const max = ["mark", "bonus"].includes(field) ? data.max : data.fields.find((one) => one.field === field)?.max;
  if (max === undefined || !text.trim() || (field === "mark" && /^(ex|excus[eé]e?d?|dispens[eé]e?)$/i.test(text.trim()))) return true;
  const [, points, scale] = /^([+-]?\d*\.?\d+)(?:\s*\/\s*([\d.]+))?$/.exec(text.trim().replaceAll(",", ".").replace("−", "-")) ?? [];
  return Number(points) >= (field === "bonus" ? -max : 0) && Number(points) <= max + 1e-6 && Number(scale ?? max) === max;
}

/** @param {HTMLInputElement} input */
const check = (input) => input.setCustomValidity(isValid(input.name, input.value) ? "" : part("review").dataset.invalid);

/** @param {Student} student @returns {string} */
function optionText(student) {
  const decided = decisions.fields.some((field) => field !== "student" && cell(student, field));
  return `${decided ? "✎ " : ""}${student.name} · ${student.mark}`;
}

function show() {
  const student = current();
  part("place").textContent = student.work;
  part("reasons").replaceChildren(...student.attention.map((text) => Object.assign(document.createElement("li"), {textContent: text})));
  for (const input of form.elements) {
    input.value = cell(student, input.name);
    if (input.name in student.points) input.placeholder = student.points[input.name];
    check(input);
  }
  form.elements.mark.placeholder = student.own;
  for (const page of ["report", "code"]) {
    // A new frame adds nothing to the browser's history.
    const frame = part(page).cloneNode();
    frame.hidden = !student[page];
    frame.src = student[page] ? `students/${student.id}/${page}.html` : "about:blank";
    part(page).replaceWith(frame);
  }
}

/** @param {string=} id The student to show, flagged or not. */
function list(id) {
  const shown = data.students.filter((student) => part("everyone").checked || student.attention.length > 0 || student.id === id);
  part("who").replaceChildren(...shown.map((student) => new Option(optionText(student), student.id, false, student.id === id)));
  show();
}

/** @param {number} step */
function move(step) {
  if (!form.reportValidity()) return;
  const who = part("who");
  who.selectedIndex = (who.selectedIndex + step + who.length) % who.length;
  show();
}

function save() {
  const wrong = data.students.find((student) => decisions.fields.some((field) => !isValid(field, cell(student, field))));
  if (wrong) {
    list(wrong.id);
    form.reportValidity();
    return;
  }
  columnOf("student");
  const quoted = (text) => (/[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const line = (row) => decisions.headings.map((heading, i) => quoted(row[i] ?? "")).join(data.separator) + "\r\n";
  const rows = decisions.rows.filter((row) => row.some(Boolean));
  const file = new Blob(["\uFEFF", ...[decisions.headings, ...rows].map(line)], {type: "text/csv"});
  Object.assign(document.createElement("a"), {href: URL.createObjectURL(file), download: "decisions.csv"}).click();
  setUnsaved(false);
}

for (const {field, max, functions} of data.fields.filter((one) => "max" in one)) {
  const label = Object.assign(document.createElement("label"), {textContent: `${field} /${max.toLocaleString(document.documentElement.lang)}`, title: functions});
  label.append(Object.assign(document.createElement("input"), {name: field}));
  part("points").append(label);
}
part("works").append(...[...new Set(data.students.map((student) => student.work))].filter(Boolean).map((work) => new Option(work)));
part("everyone").checked = data.students.every((student) => student.attention.length === 0);

form.addEventListener("input", ({target}) => {
  check(target);
  setCell(current(), target.name, target.value);
  part("who").selectedOptions[0].text = optionText(current());
  setUnsaved(true);
});
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.tagName === "INPUT") move(1);
});
form.addEventListener("submit", (event) => event.preventDefault());
part("who").addEventListener("change", show);
part("everyone").addEventListener("change", () => list(part("who").value));
part("previous").addEventListener("click", () => move(-1));
part("next").addEventListener("click", () => move(1));
part("save").addEventListener("click", save);
for (const link of document.querySelectorAll("[data-student]")) link.addEventListener("click", () => list(link.dataset.student));
addEventListener("keydown", (event) => {
  const step = event.altKey && {ArrowUp: -1, ArrowDown: 1}[event.key];
  const saving = (event.ctrlKey || event.metaKey) && event.key === "s";
  if (step || saving) event.preventDefault();
  if (step) move(step);
  if (saving) save();
});
addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});

if (data.students.length > 0) list();
if (decisions !== data.table) setUnsaved(unsaved);
