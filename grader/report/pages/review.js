"use strict";
// Which view is shown, and the keys. The address holds the place, so that a reload keeps it.

const views = new Map(Object.entries({mistakes: byMistake, students: byStudent, class: overview, returns}));
/** The subject last shown in each view. @type {Map<string, string>} */
const places = new Map();

/** @returns {[string, Student|Mistake|undefined, string|undefined]} The view, its subject, and a function. */
function place() {
  const [asked, id, name] = location.hash.slice(1).split("/");
  const view = views.has(asked) ? asked : !isLive ? "class" : state.mistakes.length > 0 ? "mistakes" : "students";
  const wanted = id ?? places.get(view);
  return [view, views.get(view).subjects?.(wanted).find((one) => one.id === wanted) ?? views.get(view).first?.(), name];
}

function show() {
  const [view, subject, name] = place();
  for (const [other, {root}] of views) {
    root.hidden = other !== view;
    part(`nav a[href="#${other}"]`).classList.toggle("chosen", other === view);
  }
  if (subject) places.set(view, subject.id);
  if (subject && !name) history.replaceState(null, "", `#${view}/${subject.id}`);
  part("#warnings").replaceChildren(...state.warnings.map((text) => make("p", {className: "warning"}, text)));
  views.get(view).show(subject, name);
}

/** At once, so that the next key finds the new place. @param {string} hash */
function go(hash) {
  history.pushState(null, "", `#${hash}`);
  show();
}

/** @param {number} step @param {boolean=} isDone After the last that needs a look, that leads to the next view. */
function move(step, isDone = false) {
  const [view, subject] = place();
  if (!subject) return;
  const all = views.get(view).subjects(subject.id);
  const next = all[all.indexOf(subject) + step];
  if (isDone && isLive) views.get(view).done(subject);
  if (isDone && (!next || (subject.shared && !next.shared))) go(view === "mistakes" ? "students" : "returns");
  else if (next) go(`${view}/${next.id}`);
}

/** @param {number} step */
function moveAmongFunctions(step) {
  const [view, student] = place();
  if (view === "students" && student) go(`students/${student.id}/${byStudent.otherFunction(student, step)}`);
}

/** Goes to what was undone, so that it is seen. */
async function undo() {
  if (!isLive) return;
  let subject = "";
  const {refusal} = await ask("undo", () => { subject = undoing[0]?.subject ?? ""; });
  showAlert("#refusal", refusal ? say("not_undone", {reason: refusal}) : "");
  if (subjectOf(subject)) go(`${subject.includes(":") ? "mistakes" : "students"}/${subject}`);
}

/** @param {HTMLInputElement|null|undefined} input */
function typeIn(input) {
  input?.focus();
  input?.select();
}

const keys = new Map(Object.entries({
  j: () => move(1),
  k: () => move(-1),
  d: () => move(1, true),
  l: () => moveAmongFunctions(1),
  h: () => moveAmongFunctions(-1),
  m: () => typeIn(views.get(place()[0]).numberField?.()),
  c: () => typeIn(part("[name=comment]", views.get(place()[0]).root)),
  u: undo,
  ...Object.fromEntries([...views.keys()].map((view, i) => [i + 1, () => go(view)])),
}));

addEventListener("keydown", (event) => {
  const {target, key} = event;
  if (target.matches("input:not([type=checkbox]), textarea, select")) {
    if (target.tagName === "SELECT" || (key !== "Escape" && (key !== "Enter" || event.shiftKey))) return;
    event.preventDefault();
    return target.blur();
  }
  // On a French keyboard the digits need Shift; their place does not.
  const plain = /^Digit\d$/.test(event.code) ? event.code.at(-1) : key;
  const action = event.ctrlKey || event.metaKey ? key === "z" && undo : !event.altKey && keys.get(plain);
  if (!action) return;
  event.preventDefault();
  action();
});

for (const button of document.querySelectorAll("[data-key]")) button.addEventListener("click", () => keys.get(button.dataset.key)());
part("#undo").addEventListener("click", undo);
part("#refusal button").addEventListener("click", () => showAlert("#refusal", ""));
part("#only-flagged").addEventListener("change", show);
addEventListener("hashchange", show);
addEventListener("state", show);

async function watch() {
  await ask("state");
  setTimeout(watch, 1000);
}

document.body.classList.toggle("live", isLive);
part("#only-flagged").checked = state.students.some(needsALook);
show();
if (isLive) watch();
