"use strict";
// Ties an input to a cell of the decisions, so that neither typing nor a change made elsewhere is lost.

/**
 * @typedef {Object} Tie
 * @property {string} subject
 * @property {string} field
 * @property {string} was What the cell held when the input last agreed with it.
 * @property {string} sent The last text that was given to the server.
 * @property {number} pending Saves under way.
 * @property {boolean} continues Whether a save is part of the last one.
 */

/** @type {Map<HTMLInputElement|HTMLTextAreaElement, Tie>} */
const ties = new Map();
let typingTimer = 0;

/** @param {HTMLInputElement} input */
async function saveField(input) {
  const tie = ties.get(input);
  const now = input.value.trim();
  if (!tie || now === tie.sent) return;
  const {continues} = tie;
  Object.assign(tie, {sent: now, pending: tie.pending + 1, continues: input.tagName === "TEXTAREA"});
  const reply = await decide(() => [{subject: tie.subject, field: tie.field, was: tie.was, now}], continues);
  --tie.pending;
  if (!reply.refusal || reply.conflict) tie.was = subjectOf(tie.subject)?.cells[tie.field] ?? "";
  if (ties.get(input) !== tie) return;
  if (reply.conflict) input.value = tie.sent = tie.was;
  input.classList.toggle("refused", Boolean(reply.refusal) && !reply.conflict);
  if (!reply.refusal && tie.wasRefused) showAlert("#refusal", "");
  tie.wasRefused = Boolean(reply.refusal);
}

/** Shows a cell, unless something is being typed over it. @param {HTMLInputElement} input @param {Student|Mistake} subject @param {string} field @param {string=} placeholder */
function tieField(input, subject, field, placeholder = "") {
  const tie = ties.get(input);
  const text = subject.cells[field] ?? "";
  Object.assign(input, {placeholder, disabled: !isLive});
  if (tie?.subject === subject.id && tie.field === field) {
    if (tie.pending > 0 || input.value.trim() !== tie.was || tie.was === text) return;
  } else {
    saveField(input);
  }
  ties.set(input, {subject: subject.id, field, was: text, sent: text, pending: 0, continues: false});
  input.value = text;
  input.classList.remove("refused");
}

addEventListener("input", ({target}) => {
  // Half of a number is another number, so only a comment is saved while it is typed.
  clearTimeout(typingTimer);
  if (target.tagName === "TEXTAREA") typingTimer = setTimeout(() => saveField(target), 400);
});

addEventListener("focusout", ({target}) => {
  saveField(target);
  if (ties.has(target)) ties.get(target).continues = false;
});

addEventListener("pagehide", () => {
  for (const [input, {subject, field, was, sent}] of ties) {
    if (input.value.trim() !== sent) post("decide", {changes: [{subject, field, was, now: input.value}]});
  }
});

addEventListener("beforeunload", (event) => {
  if (waiting > 0) event.preventDefault();
});
