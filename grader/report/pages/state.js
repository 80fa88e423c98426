"use strict";
// The class as the views show it, and its traffic with the server. Opened as a file, the page is read-only.

/**
 * @typedef {Object<string, string>} Cells What is decided, by field.
 * @typedef {Object} Fault A function that loses points, has a finding, or has decided points.
 * @property {string} name
 * @property {string} exercise
 * @property {string} label
 * @property {string} own The grader's points.
 * @property {string} score The points that count.
 * @property {string} max
 * @property {number} lost
 * @property {string} mistake
 * @typedef {Object} Student
 * @property {string} id
 * @property {string} name
 * @property {string} mark
 * @property {number|null} score
 * @property {string} own
 * @property {string} pasted
 * @property {boolean} listed
 * @property {boolean} waiting
 * @property {string} origin
 * @property {string} place Of their work, as a decision names it.
 * @property {string[]} partners
 * @property {Array<Record<"text"|"stamp", string>>} flags
 * @property {string[]} told
 * @property {boolean} report
 * @property {boolean} picture
 * @property {string} digest Of their sources; empty if there are none.
 * @property {string} attached A digest of their attachments; empty if there are none.
 * @property {boolean} adjusted Lateness or a decision moved their mark.
 * @property {string} awaited Says which parts are left to mark by hand.
 * @property {Array<number|null>} parts Their points for each of those parts.
 * @property {LineComment[]} comments
 * @property {Fault[]} faults
 * @property {Array<number|null|"?">} points By exercise: null if it is not begun, "?" if it waits.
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
 * @typedef {Object} Remark Written once, for a part marked by hand, and given to any number of students.
 * @property {string} id
 * @property {string} part
 * @property {number} number
 * @property {number} deduction
 * @property {Cells} cells
 *
 * @typedef {Object} LineComment
 * @property {number} source
 * @property {number} line 0 if its line is gone.
 * @property {string} text
 * @property {string} written Its line in the cell.
 *
 * @typedef {Record<"subject"|"field"|"was"|"now", string>} Change
 * @typedef {Object} Entry One step of the history.
 * @property {number} number
 * @property {number} time
 * @property {"found"|"review"|"hand"|"undo"|"redo"} kind
 * @property {Change[]} changes
 */

let state = JSON.parse(document.body.dataset.state);
const isLive = state.live === true;
/** @type {Map<string, Student|Mistake|Remark>} */
let subjects = new Map();
let version = 0;
/** Requests that change something, and have no reply yet. */
let waiting = 0;
let queue = Promise.resolve();
/** For the status line and the alerts: the server's state, the last notice, and the last refusal. */
const news = {writing: false, problem: "", notice: "", refusal: ""};

function indexSubjects() {
  subjects = new Map([...state.students, ...state.mistakes, ...state.remarks].map((one) => [one.id, one]));
}
indexSubjects();

/** @param {string} id @param {string} field @returns {string} */
const cellOf = (id, field) => (Object.hasOwn(subjects.get(id)?.cells ?? {}, field) ? subjects.get(id).cells[field] : "");
/** @param {string} name @returns {number} -1 unless it is a part marked by hand. */
const partIndex = (name) => state.parts.findIndex((one) => one.name === name);
/** @param {string} id @returns {boolean} */
const isRemark = (id) => id.includes(":") && partIndex(id.split(":")[0]) >= 0;
/** @param {Student|Mistake} subject @param {string} field @returns {string[]} */
const wordsIn = (subject, field) => cellOf(subject.id, field).split(" ").filter(Boolean);
/** @param {Student} student @returns {boolean} */
const needsALook = (student) => student.flags.some((flag) => !wordsIn(student, "seen").includes(flag.stamp));
/** @param {Student|Mistake} subject @returns {boolean} */
const isDecided = (subject) => Object.keys(subject.cells).some((field) => field !== "seen" && partIndex(field) < 0);
/** @param {Mistake} mistake @returns {boolean} */
const isSettled = (mistake) => Object.keys(mistake.cells).length > 0;
/** @param {string} id @returns {string} */
const addressOf = (id) => `${id.includes(":") ? "mistakes" : "students"}/${id}`;

/** Where a cell is changed. @param {{subject: string, field: string}} cell @returns {string} */
function addressOfCell({subject, field}) {
  if (isRemark(subject)) return `hand//${partIndex(subject.split(":")[0])}`;
  return partIndex(field) >= 0 ? `hand/${subject}/${partIndex(field)}` : addressOf(subject);
}

/** @param {{subject: string, field: string}} cell @returns {string} */
function describeCell({subject, field}) {
  const about = subjects.get(subject);
  if (isRemark(subject)) return `${subject.replace(":", " #")} · ${field === "comment" ? words.remark_text : words.field_points}`;
  if (partIndex(field) >= 0) return `${about?.name ?? subject} · ${field}`;
  return `${about?.name ?? (about ? `${about.function} (${about.label})` : subject)} · ${words[`field_${field}`] ?? say("points_of", {name: field})}`;
}

/** @param {string} text */
function notify(text) {
  news.notice = text;
  redraw();
}

/** @param {string} action @param {Object} body @returns {Promise<Response>} */
const post = (action, body) => fetch(action, {method: "POST", keepalive: action === "decide", body: JSON.stringify({...body, version})});

/** In a reply, what has not changed is null. @param {Object} patch @returns {Object} */
function patched(patch) {
  const filled = (name) => patch[name].map((one, i) => one ?? state[name][i]);
  return {...patch, students: filled("students"), mistakes: filled("mistakes")};
}

/**
 * Requests go one at a time, and each body is built just before it is sent, so that it uses the latest state.
 * @param {string} action @param {function(): Object} body @param {function(Object): void=} take Sees the reply before the page does.
 * @returns {Promise<Object>} The reply, with any `refusal`.
 */
function ask(action, body = () => ({}), take = () => {}) {
  const weight = action === "state" || action === "history" ? 0 : 1;
  waiting += weight;
  if (weight > 0) redraw();
  queue = queue.then(async () => {
    const reply = await post(action, body()).then((response) => response.json()).catch(() => ({refusal: words.offline, problem: words.offline}));
    const isNews = weight > 0 || "state" in reply || action === "history" || reply.writing !== news.writing || reply.problem !== news.problem;
    waiting -= weight;
    if (news.problem && !reply.problem) setTimeout(retryBlockedDrafts);
    Object.assign(news, {writing: reply.writing, problem: reply.problem});
    if ("state" in reply) {
      version = reply.version;
      state = patched(reply.state);
      indexSubjects();
    }
    take(reply);
    if (isNews) redraw();
    return reply;
  });
  return queue;
}

/** @param {function(): Change[]} changes @returns {Promise<Object>} */
function decide(changes) {
  let sent = [];
  return ask("decide", () => ({changes: sent = changes()}), ({refusal}) => {
    news.refusal = refusal && sent.length > 0 ? say("not_saved", {what: describeCell(sent[0]), value: sent[0].now, reason: refusal}) : "";
  });
}

/** @param {string} id @param {string} field @param {string} now @returns {Change} */
const changeOf = (id, field, now) => ({subject: id, field, was: cellOf(id, field), now});

/** Adds words to a cell that lists some, or takes them out. @param {Student} student @param {string} field @param {string[]} some @param {boolean} isIn @returns {Change} */
function withWords(student, field, some, isIn) {
  const others = wordsIn(student, field).filter((word) => !some.includes(word));
  return changeOf(student.id, field, [...others, ...(isIn ? some : [])].join(" "));
}

const aloneKey = `alone ${location.pathname}`;
/** The students for whom the instructor has chosen to decide without their partners. @type {Set<string>} */
const alone = new Set(isLive ? JSON.parse(localStorage.getItem(aloneKey)) : []);

/** @param {string} id @returns {Student[]} */
const partnersOf = (id) => (alone.has(id) ? [] : subjects.get(id)?.partners ?? []).map((one) => subjects.get(one));

/** A number or an extension is for the work, so it goes to each partner who has none of their own. @param {Change} change @returns {Change[]} */
function withPartners(change) {
  const {subject, field, was, now} = change;
  const isPersonal = field === "comment" || (field === "mark" && /^\D/.test(now || was));
  const partners = isPersonal ? [] : partnersOf(subject).filter((one) => cellOf(one.id, field) === was);
  return [change, ...partners.map((one) => changeOf(one.id, field, now))];
}
