"use strict";
// The keyboard. A sentence that is typed outside a field must do nothing, so a key that changes a
// decision waits a moment for the next, and any other letter turns the keys off until the typing stops.

const pauseBeforeActing = 200;
const pauseThatEndsTyping = 1500;
/** @type {{key: string, timer: number}|null} */
let held = null;
let typingUntil = 0;

/** @param {number} step @returns {Student|Mistake|undefined} */
function neighbour(step) {
  const {view, subject} = place();
  const all = views[view].subjects?.(subject?.id) ?? [];
  return all[all.indexOf(subject) + step];
}

/** @param {number} step */
function move(step) {
  if (neighbour(step)) go((views[place().view].addressOf ?? addressOf)(neighbour(step).id));
}

/** Marks the current student or mistake as seen and moves to the next, unless one of its values was refused. */
function markDone() {
  const {view, subject} = place();
  if (!subject || !isLive || !isInView(part(".flags:not([hidden]) li:last-child") ?? part(".title h2"))) return;
  const isRefused = () => refusedDrafts(subject.id).length > 0;
  if (isRefused()) return notify(words.settle_first);
  const next = neighbour(1);
  const isLast = !next || (subject.shared && !next.shared);
  if (isLast) notify(view === "students" ? words.last_student : subject.shared ? words.last_shared : words.last_mistake);
  else go(addressOf(next.id));
  decide(() => (isRefused() ? [] : views[view].ticks(subject))).then(() => {
    if (isRefused() && !document.activeElement?.dataset.cell) go(addressOf(subject.id));
  });
}

/** @param {number} step */
function moveAmongFunctions(step) {
  const {view, subject, name} = place();
  if (view !== "students" || !subject?.faults.length) return;
  const {faults} = subject;
  go(`students/${subject.id}/${faults.at((faults.indexOf(shownFault(subject, name)) + step) % faults.length).name}`);
}

/** Focuses a field, after the redraw that the previous key may have caused. @param {string} selector @param {boolean=} replaces */
function typeIn(selector, replaces = true) {
  app.$nextTick(() => {
    const input = part(selector);
    input?.focus();
    if (replaces) input?.select();
    else input?.setSelectionRange(input.value.length, input.value.length);
  });
}

/** @type {Object<string, function(): *>} */
const commands = {
  j: () => move(1),
  k: () => move(-1),
  d: markDone,
  l: () => moveAmongFunctions(1),
  h: () => moveAmongFunctions(-1),
  m: () => typeIn(".fields input"),
  s: () => part(".run summary")?.click(),
  p: () => typeIn(".faults .chosen input, .fields [name=points]"),
  c: () => typeIn(".fields textarea", false),
  i: startLineComment,
  w: showNextOfWork,
  u: () => undoOrRedo("undo"),
  r: () => undoOrRedo("redo"),
  "/": () => {
    go("students");
    typeIn("#search");
  },
  ...Object.fromEntries(["mistakes", "students", "class", "returns", "history", "hand", "gallery"].map((view, i) => [i + 1, () => Object.hasOwn(views, view) && go(view)])),
};

/** A view may give a key another meaning. @returns {Object<string, function(): *>} */
const commandsHere = () => ({...commands, ...views[place().view].commands});
/** @param {string} command @returns {boolean} */
const changesADecision = (command) => `dur${views[place().view].decidingKeys ?? ""}`.includes(command);

/** @param {boolean} acts */
function releaseHeld(acts) {
  const {key, timer} = held ?? {};
  held = null;
  clearTimeout(timer);
  if (key && acts) commandsHere()[key]();
}

/** @param {KeyboardEvent} event @returns {string} The key of a command, if it is one. */
function commandOf({key, code, ctrlKey, metaKey, shiftKey}) {
  if (ctrlKey || metaKey) return {z: shiftKey ? "r" : "u", y: "r"}[key.toLowerCase()] ?? "";
  // On a French keyboard digits need Shift, so go by the physical key.
  const name = /^Digit\d$/.test(code) ? code.at(-1) : key;
  return Object.hasOwn(commandsHere(), name) ? name : "";
}

addEventListener("keydown", (event) => {
  const {target, key, ctrlKey, metaKey, altKey, timeStamp} = event;
  if (target.matches?.("input:not([type=checkbox], [type=file]), textarea, select")) {
    // If the field disappears in mid-sentence, the remaining letters must not run as commands.
    typingUntil = key.length === 1 || document.activeElement === target && key === "Enter" ? timeStamp + pauseThatEndsTyping : 0;
    if (key === "Escape" && target.tagName === "SELECT") target.blur();
    return;
  }
  const command = altKey ? "" : commandOf(event);
  if (ctrlKey || metaKey) {
    if (command) event.preventDefault();
    if (command && !event.repeat) commands[command]();
    return;
  }
  if (key === "Escape") typingUntil = 0;
  if (!altKey && !(key === " " && (held || timeStamp < typingUntil)) && views[place().view].press?.(event)) return event.preventDefault();
  const isText = !altKey && (key.length === 1 || key === "Enter" || key === "Dead");
  // After a key that waits, only the same key or one of these counts as a command. Anything else, as in "du", is typing.
  const follows = !held || command === held.key || /^[jkmpc0-9/]$/.test(command);
  if (isText && (timeStamp < typingUntil || !follows || (!command && key !== " " && key !== "Enter"))) {
    event.preventDefault();
    releaseHeld(false);
    typingUntil = timeStamp + pauseThatEndsTyping;
    return notify(views[place().view].whereToType?.() ?? words.not_a_command);
  }
  if (!command) return;
  event.preventDefault();
  if (!changesADecision(command) || !event.repeat) releaseHeld(true);
  if (!changesADecision(command)) commandsHere()[command]();
  else if (!event.repeat) held = {key: command, timer: setTimeout(releaseHeld, pauseBeforeActing, true)};
});

addEventListener("pointerdown", () => {
  typingUntil = 0;
  releaseHeld(true);
}, true);
