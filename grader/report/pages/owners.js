"use strict";
// Whose a piece of work is. A menu only proposes: nothing changes until it is confirmed.

const noWork = "(none)";
/** @type {{student: string, menu: string, other: string}|null} */
let proposal = null;

/** @returns {boolean} */
const hasList = () => state.students.some((one) => one.listed);
/** Not on the instructor's list: a placeholder named after work that matched nobody. @param {Student} student @returns {boolean} */
const isUnlisted = (student) => hasList() && !student.listed;

/** @param {Student} from @param {Student} to @returns {{question: string, changes: Change[]}} */
function planToGive(from, to) {
  const loses = from !== to && !isUnlisted(from);
  return {
    question: [
      say("ask_give", {path: from.origin, name: to.name}),
      loses && say("ask_loses", {name: from.name}),
      from !== to && to.origin && say("ask_replaces", {name: to.name, path: to.origin}),
    ].filter(Boolean).join(" "),
    changes: [changeOf(to.id, "work", from.place), ...(loses ? [changeOf(from.id, "work", noWork)] : [])],
  };
}

/** For each menu: whom it lists, and what choosing one would do. */
const ownerMenus = {
  whose: {
    people: (student) => (student.place ? state.students.filter((one) => !isUnlisted(one)) : []),
    plan: planToGive,
  },
  partner: {
    people: (student) => (student.place && !isUnlisted(student) ? state.students.filter((one) => !isUnlisted(one) && one !== student) : []),
    plan: (student, other) => ({
      question: [say("ask_share", {path: student.origin, name: other.name}), other.origin && say("ask_replaces", {name: other.name, path: other.origin})].filter(Boolean).join(" "),
      changes: [other, student].map((one) => changeOf(one.id, "work", student.place)),
    }),
  },
  take_work: {
    people: (student) => (student.origin ? [] : state.students.filter((one) => one.place)),
    plan: (student, other) => planToGive(other, student),
  },
};

/** @param {Student} student @param {string} menu @returns {VNode} */
function ownerMenu(student, menu) {
  // The likeliest come first: those who lack work, or work that lacks an owner.
  const rank = (one) => (menu === "take_work" ? !isUnlisted(one) : Boolean(one.place));
  const people = ownerMenus[menu].people(student).sort((a, b) => rank(a) - rank(b));
  const propose = ({target}) => {
    proposal = target.value ? {student: student.id, menu, other: target.value} : null;
    redraw();
  };
  return h(`select#${menu}`, {key: menu, hidden: people.length === 0, "aria-label": words[menu], value: proposal?.menu === menu ? proposal.other : "", onchange: propose},
    h("option", {value: ""}, words[menu]),
    people.map((one) => h("option", {key: one.id, value: one.id}, menu === "take_work" ? one.origin : `${one.name} · ${one.mark}`)));
}

/** @param {Student} student @returns {{question: string, changes: Change[]}|null} */
function proposedFor(student) {
  if (proposal?.menu === "own") return {question: say("ask_own", {name: student.name}), changes: [changeOf(student.id, "work", "")]};
  return proposal && ownerMenus[proposal.menu].plan(student, subjects.get(proposal.other));
}

/** @param {Student} student @returns {VNode} */
function owners(student) {
  if (proposal && (proposal.student !== student.id || !subjects.has(proposal.other))) proposal = null;
  const plan = proposedFor(student);
  const propose = (next) => {
    proposal = next;
    redraw();
  };
  const confirm = () => {
    const {other} = proposal;
    propose(null);
    decide(() => plan.changes).then(({refusal}) => !refusal && isUnlisted(student) && go(addressOf(other)));
  };
  return h("div.owners.deciding", {},
    h("p", {}, Object.keys(ownerMenus).map((menu) => ownerMenu(student, menu)),
      button("#own-work", words.own_work, () => propose({student: student.id, menu: "own", other: student.id}), {key: "own", hidden: !student.cells.work})),
    h("p#question.warning", {hidden: !plan, role: "alertdialog", "aria-label": words.field_work}, `${plan?.question ?? ""} `,
      button("#confirm", words.confirm, confirm), " ", button("", words.cancel, () => propose(null))));
}
