"use strict";
// A student's work: loading it, and showing its code and findings.

/**
 * @typedef {Object} Finding
 * @property {string} label
 * @property {string} message
 * @property {string[]} details
 * @property {string} call
 * @property {number} source
 * @property {number} line
 * @property {boolean} exact Otherwise the line is only the function's first.
 * @property {string} images The start of their paths; empty if it has none.
 * @property {boolean} [has_input] An image was a parameter.
 * @property {string} [run] The JSON of a Run.
 * @typedef {Object} Work
 * @property {Array<{path: string, text: string, scopes: string[]}>} sources
 * @property {Object<string, Finding[]>} findings By function.
 * @property {Array<Record<"source"|"line"|"after", *>>} edits
 * @property {Attachment[]} [attachments]
 */

/** Null while it loads, or if there is none. @type {Map<string, Work|null>} */
const works = new Map();

/** Called by each student's work.js. @param {HTMLScriptElement} script @param {Work} work */
function takeWork(script, work) {
  works.set(script.dataset.key, work);
  redraw();
}

/** @param {Student} student @returns {string} Another one whenever the work or its verdict changes. */
const workKey = (student) => JSON.stringify([student.id, student.digest, student.attached, student.own]);

/** Starts to load it if need be. @param {Student} student @returns {Work|null} */
function workOf(student) {
  const key = workKey(student);
  if ((student.digest || student.attached) && !works.has(key)) {
    works.set(key, null);
    const script = Object.assign(document.createElement("script"), {src: `students/${student.id}/work.js`});
    script.dataset.key = key;
    script.onload = () => script.remove();
    // It may be in the midst of being written.
    script.onerror = () => setTimeout(() => works.delete(key) && redraw(), 2000);
    document.head.append(script);
  }
  return works.get(key) ?? null;
}

const cTokens = new RegExp([
  /(?<comment>\/\*[^]*?(?:\*\/|$)|\/\/.*)/,
  /(?<literal>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\b\d[\w.]*)/,
  /(?<keyword>#[ \t]*\w+|\b(?:if|else|for|while|do|switch|case|default|break|continue|return|goto|sizeof)\b)/,
  /(?<type>\b(?:void|char|short|int|long|float|double|signed|unsigned|bool|const|static|struct|enum|typedef|rgb)\b)/,
  /(?<call>\b[A-Za-z_]\w*(?=\())/,
  /(?<plain>\w+|[^])/,
].map((one) => one.source).join("|"), "g");

/** @param {string} text @returns {string[][][]} For each line, its pieces as kind and text. */
function colouredLines(text) {
  const lines = [[]];
  for (const match of text.matchAll(cTokens)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    match[0].split("\n").forEach((piece, i) => {
      if (i > 0) lines.push([]);
      const last = lines.at(-1).at(-1);
      if (last?.[0] === kind) last[1] += piece;
      else lines.at(-1).push([kind, piece]);
    });
  }
  return lines;
}

/** @param {string[][]} pieces @param {string|number} number @param {string} className @param {string=} title @returns {VNode} */
const codeLine = (pieces, number, className, title) => h("span", {class: className, "data-line": number, title},
  pieces.map(([kind, text]) => (kind === "plain" ? text : h("i", {class: kind}, text))), "\n");

/**
 * Lines of one source, with the findings' marked and each verified edit under its line.
 * @param {Work} work @param {number} index @param {Finding[]} findings @param {function(number): boolean} isShown
 * @param {function(number): VNode[]=} below What else goes under a line. @returns {VNode}
 */
function listing(work, index, findings, isShown, below = () => []) {
  const source = work.sources[index];
  source.lines ??= colouredLines(source.text);
  const margin = source.text.split("\n").reduce((least, text, i) => (isShown(i + 1) && text.trim() ? Math.min(least, text.search(/\S/)) : least), 80);
  const indent = new RegExp(`^\\s{0,${margin}}`);
  const dedented = ([[kind, text] = ["plain", ""], ...rest]) => [[kind, text.replace(indent, "")], ...rest];
  return h("pre.source", {}, source.lines.map((pieces, i) => {
    if (!isShown(i + 1)) return null;
    const isHere = (one) => one.source === index && one.line === i + 1;
    const here = findings.filter(isHere);
    return [
      codeLine(dedented(pieces), i + 1, here.some((one) => one.exact) ? "marked" : here.length > 0 ? "suspect" : ""),
      work.edits.filter(isHere).map((edit) => codeLine(dedented(colouredLines(/^\s*/.exec(pieces[0]?.[1] ?? "")[0] + edit.after)[0]), "+", "mended", words.edit)),
      below(i + 1),
    ];
  }));
}

/** The lines around each finding, or the function if no line is known. @param {Work} work @param {Finding[]} findings @returns {VNode[]} */
function excerpts(work, findings) {
  return work.sources.map((source, index) => {
    const here = findings.filter((one) => one.source === index);
    const texts = source.text.split("\n");
    const endOf = ({line}) => line + 1 + Math.min(24, Math.max(0, texts.slice(line).findIndex((text) => text.startsWith("}"))));
    const spans = here.map((one) => (one.exact ? [one.line - 2, one.line + 2] : [one.line, endOf(one)]));
    return here.length > 0 && listing(work, index, here, (line) => spans.some(([first, last]) => line >= first && line <= last));
  });
}

/** @param {string} text @returns {VNode} With what lies between backquotes set as code. */
function sentence(text) {
  const pieces = text.split("`");
  return h("p", {}, pieces.length % 2 === 0 ? text : pieces.map((piece, i) => (i % 2 ? h("code", {}, piece) : piece)));
}

/** @param {Student} student @param {Finding} finding @returns {VNode} */
function findingBox(student, finding) {
  const figure = (panel) => h("figure", {},
    h("img", {src: `students/${student.id}/${finding.images}${panel}.png`, alt: words[panel]}), h("figcaption", {}, words[panel]));
  const openRun = ({target}) => {
    const box = target.querySelector(".stepper");
    if (!box.hasChildNodes()) showRun(box, JSON.parse(finding.run));
    if (target.open) box.focus();
  };
  return h("div.finding", {},
    h("div.said", {}, sentence(finding.message), finding.call && h("p", {}, h("code", {}, finding.call))),
    finding.images && h("div.pictures", {}, ["input", "expected", "obtained", "difference"].slice(finding.has_input ? 0 : 1).map(figure)),
    h("div.faint.details", {}, finding.details.map(sentence)),
    finding.run && h("details.run", {key: `${workKey(student)} ${finding.message} ${finding.line}`, ontoggle: openRun},
      h("summary", {}, words.step_through), h("div.stepper", {})));
}
