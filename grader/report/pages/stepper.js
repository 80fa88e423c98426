"use strict";
// Steps through a recorded call. The student's report and the review both use it.

/**
 * @typedef {[number, string, string, number]} RunPixel Its place, colour, numbers, and 1 if it is wrong.
 * @typedef {[number, number, string, string, string, RunPixel[], string]} RunStep Its listing and line;
 *   what it read, what it wrote and the variables, as names and values between tabs; its pixels; a note.
 * @typedef {Object} Run As report/replay_json.cpp writes it.
 * @property {RunStep[]} steps
 * @property {Array<{first: number, lines: string[]}>} listings
 * @property {{width: number, height: number, x: number, y: number, down: boolean, wanted: number[], pixels: RunPixel[]}} picture
 * @property {number} opening
 * @property {number} left_out
 * @property {string[]} cuts
 * @property {Object<string, string>} words
 */

/** @param {string} tag @param {Object<string, *>} attributes @param {...(Node|string)} children @returns {Element} */
function runElement(tag, attributes, ...children) {
  const isDrawn = ["svg", "g", "rect", "text", "circle"].includes(tag);
  const made = isDrawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} text @returns {string[][]} Names and values. */
const runValues = (text) => text.split("\t").flatMap((name, i, all) => (i % 2 === 0 && text ? [[name, all[i + 1]]] : []));

/** @param {RunPixel} pixel @param {Run["picture"]} picture @param {boolean} isNew @returns {Element[]} */
function runPixel([place, colour, numbers, isWrong], {width, height}, isNew) {
  const [x, y] = [place % width, Math.floor(place / width)];
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const levels = numbers && Math.max(width, height) <= 6 ? numbers.split(" ") : [];
  const frame = (name, inset) => runElement("rect", {class: name, x: x + inset, y: y + inset, width: 1 - 2 * inset, height: 1 - 2 * inset});
  return [
    runElement("rect", {class: "drawn", x, y, width: 1, height: 1, fill: colour}),
    ...levels.map((level, i) => runElement("text", {x: x + 0.5, y: y + 0.57 + 0.23 * (i + 0.5 - levels.length / 2), "font-size": 0.2,
      style: `fill:${3 * red + 6 * green + blue > 1200 ? "#000" : "#fff"}`}, level)),
    ...(isWrong ? [frame("wrong", 0.07)] : []), ...(isNew ? [frame("new", 0)] : []),
  ];
}

/** The picture once a step has run. @param {Run} run @param {number} at @returns {Element} */
function runPicture({picture, steps, words}, at) {
  const {width, height} = picture;
  const pixels = new Map([picture.pixels, ...steps.slice(0, at + 1).map((step) => step[5])].flat().map((pixel) => [pixel[0], pixel]));
  const font = Math.max(width, height, 4) / 18;
  const every = font < 0.7 ? 1 : font < 1.3 ? 2 : 5;
  const label = (x, y, number) => (number % every ? [] : [runElement("text", {x, y, "font-size": font}, String(number))]);
  const isNew = (pixel) => steps[at][5].includes(pixel);
  return runElement("svg", {role: "img", "aria-label": words.picture, viewBox: `${-1.8 * font} ${-0.3 * font} ${width + 2.1 * font} ${height + 1.8 * font}`},
    runElement("rect", {class: "paper", width, height}),
    ...[...pixels.values()].sort((a, b) => isNew(a) - isNew(b)).flatMap((pixel) => runPixel(pixel, picture, isNew(pixel))),
    ...picture.wanted.map((place) => runElement("circle", {cx: place % width + 0.5, cy: Math.floor(place / width) + 0.5, r: 0.14})),
    ...Array.from({length: width}, (unused, x) => label(x + 0.5, height + 1.1 * font, picture.x + x)).flat(),
    ...Array.from({length: height}, (unused, y) => label(-0.9 * font, y + 0.5 + 0.35 * font, picture.y + (picture.down ? y : -y))).flat());
}

/** @param {string} heading @param {string[][]} values @param {string[]=} changed @returns {Element[]} */
const runValueList = (heading, values, changed = []) => (values.length === 0 ? [] : [
  runElement("dt", {}, heading),
  runElement("dd", {}, ...values.map(([name, value]) => runElement("code", {class: changed.includes(name) ? "changed" : ""}, `${name} = ${value}`))),
]);

/** Fills `box`, and opens where things first go wrong. @param {HTMLElement} box @param {Run} run */
function showRun(box, run) {
  const {steps, words} = run;
  const slider = runElement("input", {type: "range", min: 0, max: steps.length - 1, "aria-label": words.title});
  const count = runElement("span", {class: "faint count"});
  const note = runElement("p", {class: "note", "aria-live": "polite"});
  const code = runElement("pre", {class: "source"});
  const values = runElement("dl", {});
  const view = runElement("div", {});
  let shownListing = -1;
  let at = run.opening;

  /** Scrolls the listing alone: the page must not move. */
  const revealLine = () => {
    const line = code.querySelector(".current");
    const top = line ? line.offsetTop - code.scrollTop : 0;
    if (top < 0 || top > code.clientHeight - 40) code.scrollTop = line.offsetTop - code.clientHeight / 2;
  };

  /** @param {number} wanted */
  const show = (wanted) => {
    at = slider.value = Math.max(0, Math.min(steps.length - 1, wanted));
    const [listing, line, read, written, variables, , said] = steps[at];
    const {first, lines} = run.listings[listing];
    if (shownListing !== listing) code.replaceChildren(...lines.map((text, i) => runElement("span", {"data-line": first + i}, `${text.replace(/^ +/, (margin) => "\t".repeat(margin.length / 4) + " ".repeat(margin.length % 4 / 2))}\n`)));
    shownListing = listing;
    [...code.children].forEach((span, i) => span.classList.toggle("current", first + i === line));
    revealLine();
    count.textContent = words.step.replace("{number}", run.left_out + at + 1).replace("{last}", run.left_out + steps.length).replace("{line}", line);
    note.replaceChildren(...said.split("`").map((piece, i) => (i % 2 ? runElement("code", {}, piece) : piece)));
    note.hidden = !said;
    values.replaceChildren(...runValueList(words.read, runValues(read)), ...runValueList(words.written, runValues(written)),
      ...runValueList(words.variables, runValues(variables), runValues(written).map(([name]) => name)));
    if (run.picture.width > 0) view.replaceChildren(runPicture(run, at));
  };

  const moves = {first: () => 0, back: () => at - 1, forward: () => at + 1, opening: () => run.opening};
  const buttons = Object.entries(moves).map(([name, target]) => {
    const button = runElement("button", {type: "button", name}, words[name]);
    button.addEventListener("click", () => show(target()));
    return button;
  });
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  box.addEventListener("keydown", (event) => {
    const target = {ArrowLeft: moves.back, ArrowRight: moves.forward, Home: moves.first, End: () => steps.length}[event.key];
    if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(target());
  });
  Object.assign(box, {tabIndex: 0, role: "group", ariaLabel: words.title});
  const key = run.picture.wanted.length > 0 ? [runElement("p", {class: "faint"}, words.wanted)] : [];
  box.replaceChildren(
    runElement("p", {}, runElement("strong", {}, words.title), " ", runElement("span", {class: "faint keys"}, words.keys)),
    runElement("div", {class: "controls"}, ...buttons, slider, count),
    runElement("div", {class: "stage"}, runElement("div", {}, code, note), runElement("div", {}, view, ...key, values)),
    ...run.cuts.map((text) => runElement("p", {class: "faint"}, text)));
  show(run.opening);
  // A folded card has no layout until it is opened.
  new ResizeObserver(revealLine).observe(code);
}
