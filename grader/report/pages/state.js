"use strict";
// The class as the views show it, and its traffic with the server. A page without one only reads.

/**
 * @typedef {Object<string, string>} Cells What is decided, by field.
 * @typedef {Object} Fault A function with a finding.
 * @property {string} name
 * @property {string} exercise
 * @property {string} own The grader's points.
 * @property {string} score The points that count.
 * @property {string} max
 * @property {boolean} loses
 * @property {string} mistake
 * @typedef {Object} Student
 * @property {string} id
 * @property {string} name
 * @property {string} mark
 * @property {string} own
 * @property {string} pasted
 * @property {boolean} listed
 * @property {string} origin
 * @property {string} place Of their work, as a decision names it.
 * @property {string[]} partners
 * @property {Array<Record<"text"|"stamp", string>>} flags
 * @property {string[]} told
 * @property {boolean} report
 * @property {string} digest Of their sources; empty if there are none.
 * @property {Fault[]} faults
 * @property {Object<string, string>} points
 * @property {Cells} cells
 * @typedef {Object} Mistake
 * @property {string} id
 * @property {string} function
 * @property {string} label
 * @property {string} max
 * @property {string} lost
 * @property {boolean} shared
 * @property {string[]} members
 * @property {Array<Record<"first"|"second"|"page"|"share", string>>} alike
 * @property {Cells} cells
 * @typedef {Record<"subject"|"field"|"was"|"now", string>} Change
 */

let state = JSON.parse(document.body.dataset.state);
/** @type {Object<string, string>} */
const words = JSON.parse(document.body.dataset.words);
const isLive = state.live === true;
/** @type {Change[]} */
let undoing = [];
let version = 0;
let waiting = 0;
let queue = Promise.resolve();

/** @param {string} selector @param {ParentNode=} parent @returns {HTMLElement} */
const part = (selector, parent = document) => parent.querySelector(selector);
/** @param {string} key @param {Object<string, *>} values @returns {string} */
const say = (key, values) => words[key].replace(/\{(\w+)\}/g, (hole, name) => values[name]);
/** @param {string} id @returns {Student|Mistake|undefined} */
const subjectOf = (id) => (id.includes(":") ? state.mistakes : state.students).find((one) => one.id === id);
/** @param {Student|Mistake} subject @param {string} field @returns {string[]} */
const wordsIn = (subject, field) => (subject.cells[field] ?? "").split(" ").filter(Boolean);
/** @param {Student} student @returns {boolean} */
const needsALook = (student) => student.flags.some((flag) => !wordsIn(student, "seen").includes(flag.stamp));
/** @param {Student|Mistake} subject @returns {boolean} */
const isDecided = (subject) => Object.keys(subject.cells).some((field) => field !== "seen");

/** Strings among the children stay text. @param {string} tag @param {Object} properties @param {...(Node|string|false)} children */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

/** It lasts through a reload, so that this tab can still undo its changes. @returns {string} */
function tabId() {
  sessionStorage.tab ??= String(Math.random());
  return sessionStorage.tab;
}

/** @param {Change} change @returns {string} */
function describe({subject, field}) {
  const about = subjectOf(subject);
  return `${about?.name ?? about?.function ?? subject} · ${words[`field_${field}`] ?? field}`;
}

/** @param {string} selector @param {string} text */
function showAlert(selector, text) {
  const box = part(selector);
  (part("span", box) ?? box).textContent = text;
  box.hidden = !text;
}

/** @param {Object} reply */
function takeReply(reply) {
  undoing = reply.undo;
  const changed = "state" in reply;
  if (changed) ({state, version} = reply);
  part("#status").textContent = waiting > 0 ? words.saving : reply.writing ? words.writing : words.saved;
  part("#undo").disabled = undoing.length === 0;
  part("#undo span").textContent = undoing.length > 0 ? `(${describe(undoing[0])})` : "";
  showAlert("#problem", reply.problem);
  if (changed) dispatchEvent(new Event("state"));
}

/** @param {string} action @param {Object} body @returns {Promise<Response>} */
const post = (action, body) => fetch(action, {
  method: "POST", keepalive: action === "decide", body: JSON.stringify({...body, tab: tabId(), version}),
});

/**
 * Requests go one at a time, and each is made up when its turn comes, from the state by then.
 * @param {string} action @param {function(): Object} body @returns {Promise<Object>} The reply, with any `refusal`.
 */
function ask(action, body = () => ({})) {
  const weight = action === "state" ? 0 : 1;
  waiting += weight;
  if (weight > 0) part("#status").textContent = words.saving;
  queue = queue.then(async () => {
    const reply = await post(action, body()).then((response) => response.json()).catch(() => null);
    waiting -= weight;
    if (reply) takeReply(reply);
    if (!reply) part("#status").textContent = "";
    if (!reply) showAlert("#problem", words.offline);
    return reply ?? {refusal: words.offline};
  });
  return queue;
}

/** @param {function(): Change[]} changes @param {boolean=} continues @returns {Promise<Object>} */
async function decide(changes, continues = false) {
  let sent = [];
  const reply = await ask("decide", () => ({changes: sent = changes(), continues}));
  if (reply.refusal) showAlert("#refusal", say("not_saved", {what: describe(sent[0]), value: sent[0].now, reason: reply.refusal}));
  return reply;
}

/** @param {string} id @param {string} field @param {string} now @returns {Change} */
const changeOf = (id, field, now) => ({subject: id, field, was: subjectOf(id)?.cells[field] ?? "", now});

/** Adds words to a cell that lists some, or takes them out. @param {string} id @param {string} field @param {string[]} some @param {boolean} isIn */
function setWords(id, field, some, isIn) {
  return decide(() => {
    const others = wordsIn(subjectOf(id), field).filter((word) => !some.includes(word));
    return [changeOf(id, field, [...others, ...(isIn ? some : [])].join(" "))];
  });
}
