"use strict";
// All that a student handed in: their code, their written answers, and the picture that their main draws.

/**
 * @typedef {Object} Attachment
 * @property {string} path
 * @property {string} file Empty if it was not kept.
 * @property {string[]} images A photograph, or a PDF's pages.
 * @property {string} [text]
 * @property {boolean} is_cut
 */

const workTabs = ["code", "answers", "picture"];
/** The tab last chosen, for each part marked by hand and for the view by student. @type {Map<string, string>} */
const chosenTabs = new Map();

/** A part's name only chooses which tab opens first. @returns {{key: string, tab: string}} */
function shownTab() {
  const key = place().view === "hand" ? handPart().name : "";
  const usual = !key || /style|cod|lisib|readab|comment/i.test(key) ? "code" : /pict|imag|dessin|draw/i.test(key) ? "picture" : "answers";
  return {key, tab: chosenTabs.get(key) ?? usual};
}

/** @param {string} tab */
function showTab(tab) {
  chosenTabs.set(shownTab().key, tab);
  redraw();
}

const showNextOfWork = () => part(".tabs") && showTab(workTabs[(workTabs.indexOf(shownTab().tab) + 1) % workTabs.length]);

/** The kit's own README, or its file for answers with nothing but the questions. @param {Attachment} attachment @returns {boolean} */
const isAsHandedOut = ({path, text}) => text !== undefined
  && (/(^|\/)readme[^/]*$/i.test(path) ? text.includes("make check") : text.split("\n").every((line) => /^([#>]|\s*$)/.test(line)));

/** Text is shown as it was typed, with the kit's own headings and questions dimmed. @param {Student} student @param {Attachment} attachment @returns {VNode} */
function attachmentBox(student, attachment) {
  const {path, file, images, text, is_cut: isCut} = attachment;
  const folder = `students/${student.id}/`;
  const why = !file ? words.not_kept : isCut ? words.cut_short_here : text !== undefined || images.length > 0 ? "" : file.endsWith(".pdf") ? words.pdf_not_shown : words.not_shown;
  return h("details.attachment", {open: !isAsHandedOut(attachment)},
    h("summary", {}, `${path} `, isAsHandedOut(attachment) && `(${words.as_handed_out}) `, file && h("a", {href: folder + file, download: path.split("/").at(-1)}, words.download)),
    why && h("p.warning", {}, why),
    text !== undefined && h("div.answers", {}, text.split(/^((?:[#>].*\n)+)/m).map((piece, i) => (i % 2 ? h("span.asked", {}, piece) : piece))),
    images.map((image) => h("img", {src: folder + image, alt: path, loading: "lazy"})));
}

/** @param {Student} student @param {Work|null} work @returns {VNode[]|VNode} */
function answersOf(student, work) {
  const rank = (one) => (isAsHandedOut(one) ? 2 : one.text === undefined ? 1 : 0);
  const all = [...work?.attachments ?? []].sort((a, b) => rank(a) - rank(b));
  return all.length === 0 ? (work || !student.attached) && h("p.empty", {}, words.no_attachments)
    : [all.length > 1 && h("p.faint.path", {}, all.map(({path}) => path.split("/").at(-1)).join(" · ")), all.map((one) => attachmentBox(student, one))];
}

/** @param {Student} student @param {Object=} more Attributes. @returns {VNode} */
const pictureOf = (student, more = {}) => h("img.drawn", {src: `students/${student.id}/picture.png?${student.digest.slice(1)}`, alt: words.tab_picture, ...more});

/** @param {Student} student @param {Finding[]} findings Their lines are marked. @param {string=} name Their function's. @returns {VNode} */
function workPane(student, findings, name = "") {
  const work = workOf(student);
  const {tab} = shownTab();
  const showLine = (code) => {
    const line = code.querySelector(".marked, .suspect");
    code.scrollTop = line ? line.offsetTop - code.clientHeight / 3 : 0;
  };
  const contents = {
    code: () => [commentsWithoutALine(student), student.digest ? work?.sources.map((source, i) => commentedListing(student, work, i, findings)) : h("p.empty", {}, words.no_code)],
    answers: () => answersOf(student, work),
    picture: () => (student.picture ? pictureOf(student) : h("p.empty", {}, words.no_picture)),
  };
  const counts = {code: student.comments.length, answers: work?.attachments?.filter((one) => !isAsHandedOut(one)).length};
  return h("div.work", {},
    h("div.tabs", {}, workTabs.map((one) => button(`#tab-${one}`, words[`tab_${one}`] + (counts[one] ? ` (${counts[one]})` : ""), () => showTab(one), {"aria-pressed": String(one === tab)})), h("kbd", {}, "w")),
    h("div.code", {key: `${workKey(student)} ${name} ${tab} ${Boolean(work)}`, inserted: showLine}, contents[tab]()));
}
