"use strict";
// Two sources side by side. Passages that match have one colour, and stay level as either scrolls.

/** For each passage and each side, its first and last line. @type {number[][][]} */
const passages = JSON.parse(document.body.dataset.passages);
const panes = [...document.querySelectorAll("pre")];
/** Where each pane was last put by this script, whose own scrolling must not be followed. */
const placed = [-1, -1];
let current = 0;

/** @param {number} passage @param {number} side @returns {HTMLElement[]} */
const linesOf = (passage, side) => [...panes[side].children].slice(passages[passage][side][0] - 1, passages[passage][side][1]);
/** @param {number} passage @param {number} side @returns {number} */
const topOf = (passage, side) => panes[side].children[passages[passage][side][0] - 1].offsetTop;

/** @param {number} side @param {number} top */
function scrollPane(side, top) {
  panes[side].scrollTop = top;
  placed[side] = panes[side].scrollTop;
}

/** Brings the other side level with this one. @param {number} passage @param {number} side */
function choose(passage, side) {
  current = passage;
  for (const line of document.querySelectorAll(".current")) line.classList.remove("current");
  for (const line of [...linesOf(passage, 0), ...linesOf(passage, 1)]) line.classList.add("current");
  document.querySelector("output").textContent = `${passage + 1} / ${passages.length}`;
  scrollPane(1 - side, topOf(passage, 1 - side) - topOf(passage, side) + panes[side].scrollTop);
}

/** @param {number} passage */
function jumpTo(passage) {
  scrollPane(0, topOf(passage, 0) - panes[0].clientHeight / 4);
  choose(passage, 0);
}

/** The passage nearest to a quarter of the way down. @param {number} side */
function followScroll(side) {
  if (panes[side].scrollTop === placed[side]) return;
  placed[side] = -1;
  const eye = panes[side].scrollTop + panes[side].clientHeight / 4;
  const distances = passages.map((spans, i) => Math.max(0, topOf(i, side) - eye, eye - panes[side].children[spans[side][1] - 1].offsetTop));
  choose(distances.indexOf(Math.min(...distances)), side);
}

panes.forEach((pane, side) => {
  passages.forEach((spans, passage) => linesOf(passage, side).forEach((line) => {
    line.dataset.passage = passage;
    line.style.setProperty("--hue", (210 + passage * 67) % 360);
  }));
  pane.addEventListener("click", ({target}) => target.dataset.passage && choose(Number(target.dataset.passage), side));
  if (passages.length > 0) pane.addEventListener("scroll", () => followScroll(side));
});

if (passages.length > 0) {
  for (const step of document.querySelectorAll("button")) {
    step.addEventListener("click", () => jumpTo((current + Number(step.value) + passages.length) % passages.length));
  }
  jumpTo(0);
}
