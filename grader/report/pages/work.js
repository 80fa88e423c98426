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
 * @typedef {Object} Work
 * @property {Array<Record<"path"|"text", string>>} sources
 * @property {Object<string, Finding[]>} findings By function.
 * @property {Array<Record<"source"|"line"|"after", *>>} edits
 */

/** @type {Map<string, Promise<Work|null>>} */
const works = new Map();

/** Called by each student's work.js. @param {HTMLScriptElement} script @param {Work} work */
function takeWork(script, work) {
  script.work = work;
}

/** @param {Student} student @returns {string} Another one whenever the work or its verdict changes. */
const workKey = (student) => JSON.stringify([student.id, student.digest, student.own]);

/** @param {Student} student @returns {Promise<Work|null>} */
function workOf(student) {
  const key = workKey(student);
  if (!student.digest) return Promise.resolve(null);
  if (!works.has(key)) {
    works.set(key, new Promise((resolve) => {
      const script = make("script", {src: `students/${student.id}/work.js`});
      script.onload = script.onerror = () => {
        if (!script.work) works.delete(key);
        script.remove();
        resolve(script.work ?? null);
      };
      document.head.append(script);
    }));
  }
  return works.get(key);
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

/** @param {string[][]} pieces @param {string|number} number @param {string} className @returns {HTMLElement} */
function codeLine(pieces, number, className) {
  const line = make("span", {className}, ...pieces.map(([kind, text]) => (kind === "plain" ? text : make("i", {className: kind}, text))), "\n");
  line.dataset.line = number;
  return line;
}

/**
 * Lines of one source, with the findings' marked and each verified edit under its line.
 * @param {Work} work @param {number} index @param {Finding[]} findings @param {function(number): boolean} isShown
 */
function listing(work, index, findings, isShown) {
  const source = work.sources[index];
  source.lines ??= colouredLines(source.text);
  const pre = make("pre", {className: "source"});
  const margin = source.text.split("\n").reduce((least, text, i) => (isShown(i + 1) && text.trim() ? Math.min(least, text.search(/\S/)) : least), 80);
  const dedented = ([[kind, text] = ["plain", ""], ...rest]) => [[kind, text.replace(new RegExp(`^\\s{0,${margin}}`), "")], ...rest];
  source.lines.forEach((pieces, i) => {
    if (!isShown(i + 1)) return;
    const here = findings.filter((one) => one.source === index && one.line === i + 1);
    pre.append(codeLine(dedented(pieces), i + 1, here.some((one) => one.exact) ? "marked" : here.length > 0 ? "suspect" : ""));
    for (const edit of work.edits.filter((one) => one.source === index && one.line === i + 1)) {
      const indent = /^\s*/.exec(pieces[0]?.[1] ?? "")[0];
      pre.append(Object.assign(codeLine(dedented(colouredLines(indent + edit.after)[0]), "+", "mended"), {title: words.edit}));
    }
  });
  return pre;
}

/** The lines around each finding, or the function if no line is known. @param {Work} work @param {Finding[]} findings @returns {HTMLElement[]} */
function excerpts(work, findings) {
  return work.sources.flatMap((source, index) => {
    const here = findings.filter((one) => one.source === index);
    const texts = source.text.split("\n");
    const endOf = ({line}) => line + 1 + Math.min(24, Math.max(0, texts.slice(line).findIndex((text) => text.startsWith("}"))));
    const isShown = (line) => here.some((one) => (one.exact ? Math.abs(line - one.line) <= 2 : line >= one.line && line <= endOf(one)));
    return here.length > 0 ? [listing(work, index, here, isShown)] : [];
  });
}

/** @param {string} text @returns {HTMLElement} With what lies between backquotes set as code. */
function sentence(text) {
  const pieces = text.split("`");
  return make("p", {}, ...(pieces.length % 2 === 0 ? [text] : pieces.map((piece, i) => (i % 2 ? make("code", {}, piece) : piece))));
}

/** @param {Student} student @param {Finding} finding @returns {HTMLElement} */
function findingBox(student, finding) {
  const figure = (panel) => make("figure", {},
    make("img", {src: `students/${student.id}/${finding.images}${panel}.png`, alt: words[panel]}), make("figcaption", {}, words[panel]));
  return make("div", {className: "finding"},
    make("div", {className: "said"}, sentence(finding.message), finding.call && make("p", {}, make("code", {}, finding.call))),
    finding.images && make("div", {className: "pictures"}, ...["input", "expected", "obtained", "difference"].slice(finding.has_input ? 0 : 1).map(figure)),
    make("div", {className: "faint details"}, ...finding.details.map(sentence)));
}
