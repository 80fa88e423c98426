"use strict";
// Comments on lines of a student's code. They share one cell, a line each: see decision_cells.h.

/** The comment that is being written. `written` is its line in the cell, if it is not new. @type {{student: string, work: Work, source: number, line: number, text: string, written: string}|null} */
let lineEditor = null;

/** What finds the line again after a regrade. @param {{path: string, text: string, scopes: string[]}} source @param {number} line @returns {string} */
const placeOfLine = ({path, text, scopes}, line) => `${path}:${line} [${scopes[line - 1]}] \`${text.split("\n")[line - 1].replaceAll("`", "").trim()}\``;

/** @param {Student} student @param {string} before A line of the cell, or "" to add one. @param {string} after "" removes it. @returns {Promise<Object>} */
const replaceLineComment = (student, before, after) => decide(() => {
  const lines = cellOf(student.id, "line_comments").split("\n").map((one) => one.trim());
  const changed = lines.includes(before) ? lines.map((one, i) => (i === lines.indexOf(before) ? after : one)) : [...lines, after];
  return withPartners(changeOf(student.id, "line_comments", changed.filter(Boolean).join("\n")));
});

/** Saves the comment. If that is refused, it opens again. */
function closeLineEditor() {
  const editor = lineEditor;
  lineEditor = null;
  redraw();
  const student = subjects.get(editor?.student);
  const text = editor?.text.trim();
  if (!student || text === (student.comments.find((one) => one.written === editor.written)?.text ?? "")) return;
  const {work, source, line} = editor;
  replaceLineComment(student, editor.written, text && `${placeOfLine(work.sources[source], line)} ${text}`).then(({refusal}) => {
    if (refusal) lineEditor ??= editor;
    redraw();
  });
}

/** @param {Student} student @param {number} source @param {number} line @param {LineComment=} comment */
function openLineEditor(student, source, line, comment) {
  if (!isLive) return;
  closeLineEditor();
  lineEditor = {student: student.id, work: workOf(student), source, line, text: comment?.text ?? "", written: comment?.written ?? ""};
}

/** At the faulty line if there is one, and else at the first that is in sight. */
function startLineComment() {
  const top = part(".code")?.getBoundingClientRect().top;
  const lines = [...document.querySelectorAll(".code .source > span:not(.mended)")].filter((one) => one.getBoundingClientRect().top > top + 20);
  const line = lines.find((one) => one.matches(".marked")) ?? lines[0];
  if (line) openLineEditor(place().subject, Number(line.closest("[data-source]").dataset.source), Number(line.dataset.line));
}

/** @returns {VNode} */
function lineInput() {
  const editor = lineEditor;
  const press = (event) => {
    const step = {ArrowUp: -1, ArrowDown: 1}[event.key];
    if (step && !editor.text && !editor.written) {
      lineEditor = {...editor, line: Math.min(Math.max(editor.line + step, 1), editor.work.sources[editor.source].lines.length)};
      event.preventDefault();
      redraw();
    }
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    if (event.key === "Escape") lineEditor = null;
    event.target.blur();
    redraw();
  };
  const used = new Set(state.students.flatMap((one) => one.comments.map(({text}) => text)));
  return h("small.note", {key: `editor ${editor.line} ${editor.written}`},
    h("input#line-comment", {value: editor.text, list: "used-comments", placeholder: words.line_comment_help, "aria-label": words.field_line_comments, autocomplete: "off",
      inserted: (input) => input.focus(), onkeydown: press,
      oninput: ({target}) => { editor.text = target.value; },
      onblur: ({target}) => lineEditor === editor && document.activeElement !== target && closeLineEditor()}),
    h("datalist#used-comments", {}, [...used].slice(-200).map((text) => h("option", {}, text))));
}

/** @param {Student} student @param {LineComment} comment @returns {VNode} */
const removeButton = (student, comment) => button(".deciding.remove", "×", () => replaceLineComment(student, comment.written, ""), {"aria-label": words.remove, title: words.remove});

/** One source, in which a click on a line comments on it. @param {Student} student @param {Work} work @param {number} source @param {Finding[]} findings @returns {VNode} */
function commentedListing(student, work, source, findings) {
  const isEditing = (line, written) => lineEditor?.student === student.id && lineEditor.source === source && lineEditor.line === line && lineEditor.written === written;
  const below = (line) => [
    student.comments.filter((one) => one.source === source && one.line === line).map((one) => (isEditing(line, one.written) ? lineInput()
      : h("small.note", {}, h("q", {onclick: () => openLineEditor(student, source, line, one)}, one.text), removeButton(student, one)))),
    isEditing(line, "") && lineInput(),
  ];
  const open = ({target}) => {
    const line = Number(target.closest("span[data-line]")?.dataset.line);
    if (line && getSelection().isCollapsed) openLineEditor(student, source, line);
  };
  return h("div", {"data-source": source, onclick: open}, h("p.faint.path", {}, work.sources[source].path), listing(work, source, findings, () => true, below));
}

/** @param {Student} student @returns {VNode[]} */
const commentsWithoutALine = (student) => student.comments.filter((one) => one.line === 0)
  .map((one) => h("p.warning.gone", {}, `${words.line_gone} `, h("code", {}, one.written), " ", removeButton(student, one)));
