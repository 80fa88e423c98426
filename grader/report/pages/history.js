"use strict";
// The class's one history of decisions: undo, redo, and getting any earlier value back.

/** The newest entries, and the version of the state that they are of. */
const log = {entries: [], version: 0, wanted: 100, isWhole: true};
const dateAndTime = new Intl.DateTimeFormat(document.documentElement.lang, {dateStyle: "medium", timeStyle: "short"}).format;

/** @param {string} field @param {string} text @param {number=} limit @returns {string} */
function valueText(field, text, limit = Infinity) {
  if (!text) return words.nothing;
  if (field === "seen") return say("ticks", {count: text.split(" ").length});
  if (field === "work" && text === "(none)") return words.no_work;
  if (field === "except") return text.split(" ").map((id) => id.split(":")[0]).join(", ");
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** Of a cell of comments on lines, only the text of those that differ. @param {Change} change @returns {Change} */
function withoutSharedLines(change) {
  const only = (text, other) => text.split("\n").filter((line) => !other.split("\n").includes(line)).map((line) => line.replace(/^[^`]*`[^`]*` /, "")).join("\n");
  return change.field === "line_comments" ? {...change, was: only(change.was, change.now), now: only(change.now, change.was)} : change;
}

/** @param {Change[]} changes @returns {string} */
function describeStep(changes) {
  const [{field, was, now}] = changes.map(withoutSharedLines);
  return `${describeCell(changes[0])} ${valueText(field, was, 30)} → ${valueText(field, now, 30)}${changes.length > 1 ? ` ${say("and_more", {count: changes.length - 1})}` : ""}`;
}

/** Undoes or redoes the step shown on the button, or the one still being saved. Then shows its student or mistake. @param {"undo"|"redo"} action */
function undoOrRedo(action) {
  if (!isLive) return;
  const shown = waiting === 0 ? state[action]?.number : undefined;
  ask(action, () => ({number: shown ?? state[action]?.number ?? 0}), ({refusal, changed}) => {
    news.refusal = refusal ? say(`not_${action}ne`, {reason: refusal}) : "";
    if (refusal) return;
    notify(changed.length > 0 ? say(`${action}ne`, {what: describeStep(changed)}) : words[`no_${action}`]);
    for (const {subject, field} of changed) drafts.delete(cellKey(subject, field));
    // Stay here if the instructor has started typing in a field meanwhile.
    if (!subjects.has(changed[0]?.subject) || ["history", "gallery"].includes(place().view) || document.activeElement?.dataset.cell) return;
    const isInSight = place().view === "hand" && changed[0].field === "line_comments";
    go(isInSight ? handAddress(changed[0].subject) : addressOfCell(changed[0]), true);
  });
}

/** @param {"undo"|"redo"} action @param {string} key @returns {VNode} */
const retraceButton = (action, key) => h(`button#${action}`, {type: "button", disabled: !state[action], onclick: () => undoOrRedo(action), title: place().view !== "gallery" && state[action] && describeStep(state[action].changes)},
  h("kbd", {}, key), ` ${words[action]} `, h("span", {}, state[action] && describeStep(state[action].changes)));

/** @param {Change[]} changes Each cell gets its earlier value. */
function putBack(changes) {
  const restoring = changes.map(({subject, field, was}) => changeOf(subject, field, was));
  decide(() => restoring).then(({refusal}) => refusal || notify(say("restored", {what: describeStep(restoring)})));
}

/** @param {Change} change @returns {VNode[]} */
const changeText = ({subject, field, was, now}) => [
  h(subjects.has(subject) ? "a" : "span", {href: subjects.has(subject) && `#${addressOfCell({subject, field})}`}, describeCell({subject, field})), " ",
  h("del", {}, valueText(field, was)), " → ", h("ins", {}, valueText(field, now)),
];

/** Decisions of the review that were overwritten in the file. @returns {VNode} */
const lostAlert = () => h("div#lost.alert", {hidden: !state.lost?.length, role: "alert"},
  h("p", {}, `${words.lost} `, button("#restore", words.restore_all, () => putBack(state.lost)), " ", button("#accept", words.accept, () => ask("accept"))),
  h("ul", {}, state.lost?.map((change) => h("li", {}, changeText(change)))));

/** @param {Entry} entry @returns {VNode} */
const entryRow = ({number, time, kind, changes}) => h("tr", {key: number},
  h("th", {scope: "row"}, words[`by_${kind}`], h("small.faint", {}, time ? dateAndTime(time * 1000) : "")),
  h("td", {}, changes.map((change) => h("p", {}, changeText(change), " ",
    button("", words.restore, () => putBack([change]), {hidden: !change.was || change.was === cellOf(change.subject, change.field) || !(subjects.has(change.subject) || isRemark(change.subject))})))));

function fetchHistory() {
  log.version = version;
  ask("history", () => ({count: log.wanted}), ({entries = log.entries}) => Object.assign(log, {entries, isWhole: entries.length < log.wanted}));
}

const historyView = {
  /** @returns {VNode} */
  show() {
    if (log.version !== version) fetchHistory();
    const more = () => {
      log.wanted *= 4;
      fetchHistory();
    };
    return h("section#view-history.view", {key: "history"}, h("p.faint", {}, log.entries.length > 0 ? words.history_note : words.no_history),
      h("table#history", {}, h("tbody", {}, log.entries.map(entryRow))), h("p", {hidden: log.isWhole}, button("", words.older, more)));
  },
};
