"use strict";
// An input shows its cell of the decisions, or a draft: text that the server does not have yet.
// A draft belongs to its cell and not to the input, so it can go nowhere else.

/**
 * @typedef {Object} Draft
 * @property {string} subject
 * @property {string} field
 * @property {string} text
 * @property {string} was What the cell held when the instructor last saw it.
 * @property {string|null} sent The text that was last given to the server, unless more was typed since.
 * @property {number} pending Saves under way.
 * @property {string} refusal
 * @property {boolean} [isBlocked] The value is not at fault: the decisions file or the server is, so it will be sent again.
 */

/** @type {Map<string, Draft>} */
const drafts = new Map();
let typingTimer = 0;
/** The cell whose comment was saved while it was being typed. The rest is part of the same step. */
let continued = "";

/** @param {string} subject @param {string} field @returns {string} */
const cellKey = (subject, field) => `${subject} ${field}`;
/** @param {string=} subject @returns {Draft[]} */
const refusedDrafts = (subject) => [...drafts.values()].filter((one) => one.refusal && (subject ?? one.subject) === one.subject);

/** A part's input shows its number, without its remarks. @param {string} id @param {string} field @returns {string} */
const shownIn = (id, field) => (partIndex(field) >= 0 ? readPart(cellOf(id, field)).number : cellOf(id, field));

/** What a cell becomes once this is typed in its input. @param {Record<"subject"|"field"|"was", string>} cell @param {string} text @returns {string} */
function typedCell({subject, field, was}, text) {
  if (partIndex(field) >= 0) return writePart({...readPart(was), number: text});
  return isRemark(subject) && field === "points" ? asDeduction(text) : text;
}

/** @param {string} key @param {boolean=} again Even if it was refused as it stands. */
function saveDraft(key, again = false) {
  const draft = drafts.get(key);
  if (!draft || (draft.sent === draft.text && !(again && draft.refusal))) return;
  const {subject, field, text} = draft;
  const continues = continued === key;
  continued = field === "comment" ? key : "";
  Object.assign(draft, {sent: text, pending: draft.pending + 1});
  ask("decide", () => ({changes: withPartners({subject, field, was: draft.was, now: typedCell(draft, text.trim())}), continues}), (reply) => {
    --draft.pending;
    draft.refusal = reply.refusal ?? "";
    draft.isBlocked = Boolean(reply.refusal && reply.problem && !reply.conflict);
    if (!reply.refusal || reply.conflict) draft.was = cellOf(subject, field);
    // Keep the draft while typing goes on: the saved text is trimmed, and would swallow a trailing space.
    const isBeingTyped = document.activeElement?.dataset.cell === key && field === "comment";
    if (!reply.refusal && draft.text === text && !isBeingTyped && drafts.get(key) === draft) drafts.delete(key);
  });
}

function retryBlockedDrafts() {
  for (const [key, draft] of drafts) {
    if (draft.isBlocked && draft.sent === draft.text) saveDraft(key, true);
  }
}

/** @param {Draft} draft @returns {boolean} */
const isSaved = (draft) => draft.sent === draft.text && draft.pending === 0 && !draft.refusal;

/** @param {string} key */
function dropDraft(key) {
  drafts.delete(key);
  redraw();
}

/** @param {string} subject @param {string} field @param {string} text */
function typeDraft(subject, field, text) {
  const key = cellKey(subject, field);
  if (!drafts.has(key)) drafts.set(key, {subject, field, was: cellOf(subject, field), pending: 0, refusal: ""});
  Object.assign(drafts.get(key), {text, sent: null});
  // Only comments are saved during typing: a number would be saved as 1 on the way to 15.
  clearTimeout(typingTimer);
  if (field === "comment") typingTimer = setTimeout(() => saveDraft(key), 400);
  redraw();
}

/** @param {string} key @param {HTMLElement} input */
function leaveField(key, input) {
  // Another window has come in front: the typing is not over.
  if (document.activeElement === input) return;
  saveDraft(key);
  continued = "";
  if (drafts.has(key) && isSaved(drafts.get(key))) dropDraft(key);
}

/** @param {KeyboardEvent} event @param {string} key @param {boolean} isComment */
function pressInField(event, key, isComment) {
  const ends = event.key === "Enter" && (!isComment || event.ctrlKey || event.metaKey);
  if (event.isComposing || (!ends && event.key !== "Escape")) return;
  event.preventDefault();
  if (ends || isComment) saveDraft(key, ends);
  else dropDraft(key);
  event.target.blur();
  const next = ends && event.target.closest(".gallery figure")?.nextElementSibling?.querySelector("input");
  if (!next) return;
  next.focus();
  next.select();
}

/** @param {Student|Mistake} subject @param {string} field @param {Object=} more Attributes. @returns {VNode} */
function cellInput({id}, field, more = {}) {
  const key = cellKey(id, field);
  const draft = drafts.get(key);
  const isComment = field === "comment";
  // Drop a saved draft if its cell has since been changed elsewhere.
  if (draft && isSaved(draft) && draft.was !== cellOf(id, field)) drafts.delete(key);
  return h(isComment ? "textarea" : "input", {
    key, "data-cell": key, name: field, autocomplete: "off", disabled: !isLive, class: {refused: draft?.refusal}, ...more,
    value: drafts.get(key)?.text ?? shownIn(id, field),
    oninput: ({target}) => typeDraft(id, field, target.value),
    onblur: ({target}) => leaveField(key, target),
    onkeydown: (event) => pressInField(event, key, isComment),
  });
}

/** @returns {VNode[]} */
const refusalAlerts = () => refusedDrafts().map((draft) => h("p.alert.refusal", {key: cellKey(draft.subject, draft.field), role: "alert"},
  h("a", {href: `#${addressOfCell(draft)}`}, say("not_saved", {what: describeCell(draft), value: draft.sent ?? draft.text, reason: draft.refusal})), " ",
  button("", words.try_again, () => saveDraft(cellKey(draft.subject, draft.field), true)), " ",
  button("", words.drop, () => dropDraft(cellKey(draft.subject, draft.field)))));

/** In a form that is sent only once it is whole. @returns {boolean} */
const hasUnsentText = () => Boolean(lineEditor?.text.trim()) || [...newRemarks.values()].some((one) => one.text.trim());

/** "Saved" means that the server has everything. @returns {string} */
function savingStatus() {
  if (!isLive) return words.read_only;
  if (refusedDrafts().length > 0 || news.refusal) return words.unsaved;
  if (waiting > 0) return words.saving;
  if (![...drafts.values()].every(isSaved) || hasUnsentText()) return words.unsaved;
  return news.problem === words.offline ? "" : news.writing ? words.writing : words.saved;
}

addEventListener("pagehide", () => {
  for (const {subject, field, was, text, sent} of drafts.values()) {
    if (field === "comment" && sent !== text) post("decide", {changes: [{subject, field, was, now: text}], continues: continued === cellKey(subject, field)});
  }
});

addEventListener("beforeunload", (event) => {
  if (waiting > 0 || refusedDrafts().length > 0 || hasUnsentText()) event.preventDefault();
});
