"use strict";
// The class at a glance: which exercises went worst, and what to go over again.

const collator = new Intl.Collator(document.documentElement.lang, {numeric: true});
const percent = new Intl.NumberFormat(document.documentElement.lang, {style: "percent"}).format;
/** Column 0 is the name, 1 the mark, and the exercises follow. */
const sorting = {column: -1, sign: 1};

/** @param {VNode[]} items @param {function(VNode[]): VNode} whole @returns {VNode} */
const orNone = (items, whole) => (items.length > 0 ? whole(items) : h("p.faint", {}, words.none));
/** @param {Student} student @returns {VNode} */
const studentLink = (student) => h("a", {href: `#${addressOf(student.id)}`}, student.name);

/** Among those whose work was graded. One who has not begun counts as 0. */
function exerciseFigures() {
  return state.exercises.map((exercise, i) => {
    const all = state.students.filter((one) => one.digest && one.points[i] !== "?").map((one) => one.points[i]);
    const share = (holds) => all.filter(holds).length / Math.max(all.length, 1);
    return {
      ...exercise,
      mean: all.reduce((sum, points) => sum + (points ?? 0), 0) / Math.max(all.length, 1),
      right: share((points) => points !== null && points > exercise.max - 1e-6),
      notBegun: all.filter((points) => points === null).length,
    };
  });
}

/** @returns {VNode} */
function distribution() {
  const counts = Array(10).fill(0);
  for (const {score} of state.students) if (score !== null) ++counts[Math.min(9, Math.floor(score * 10 / state.max + 1e-9))];
  return h("div.bars", {}, counts.map((count, band) => h("div", {}, h("span", {}, count),
    h("i", {style: {"--height": 100 * count / Math.max(1, ...counts)}}), h("small", {}, `${decimal(state.max * band / 10)}–${decimal(state.max * (band + 1) / 10)}`))));
}

/** @param {string} id @param {string[]} headings @param {VNode[]} rows @returns {VNode} */
const table = (id, headings, rows) => h(`table#${id}`, {}, h("thead", {}, h("tr", {}, headings.map((text) => h("th", {scope: "col"}, text)))), h("tbody", {}, rows));

/** @param {Object[]} figures @returns {VNode} */
function worstExercises(figures) {
  const rate = ({mean, max}) => (max > 0 ? mean / max : 1);
  return table("exercises", [words.exercise, words.mean, words.full_marks, words.not_begun], [...figures].sort((a, b) => rate(a) - rate(b)).map((one) => h("tr", {},
    h("th", {scope: "row"}, `${one.id} `, h("code", {}, one.functions)),
    h("td.rate", {style: {"--rate": rate(one)}}, `${decimal(one.mean)} / ${decimal(one.max)}`), h("td", {}, percent(one.right)), h("td", {}, one.notBegun || ""))));
}

/** The first ten mistakes of the "By mistake" view. @returns {VNode} */
const commonMistakes = () => orNone(state.mistakes.slice(0, 10).map((one) => h("tr", {},
  h("th", {scope: "row"}, h("a", {href: `#${addressOf(one.id)}`}, h("code", {}, one.function), ` ${one.label}`)), h("td", {}, one.members.length), h("td", {}, one.lost))),
(rows) => table("mistakes", [words.mistake, words.students, words.points_lost], rows));

/** @param {Student} student @returns {VNode} */
function markRow(student) {
  const cell = ({max}, points) => {
    if (points === null) return h("td.not-begun", {title: words.not_begun}, "–");
    return points === "?" ? h("td", {}, "?") : h("td", {class: `heat${Math.floor((max > 0 ? points / max : 1) * 4 + 1e-6)}`}, decimal(points));
  };
  return h("tr", {key: student.id}, h("th", {scope: "row"}, studentLink(student)),
    h("td.total", {"data-value": student.score ?? -1}, student.mark + (student.score !== null && student.adjusted ? "*" : "")),
    student.digest ? state.exercises.map((one, i) => cell(one, student.points[i])) : h("td", {colspan: state.exercises.length}),
    state.parts.map((one, i) => (student.parts[i] === null && !student.awaited ? h("td", {}) : cell(one, student.parts[i] ?? "?"))));
}

/** Among those who have been marked. */
const partFigures = () => state.parts.map(({name, max}, i) => {
  const all = state.students.map((one) => one.parts[i]).filter((points) => points !== null);
  const mean = (values) => values.reduce((sum, one) => sum + one, 0) / Math.max(all.length, 1);
  return {id: name, functions: "", max, mean: mean(all), right: mean(all.map((points) => Number(points > max - 1e-6)))};
});

/** @param {Object[]} exercises Their figures. @returns {VNode} */
function markTable(exercises) {
  const figures = [...exercises, ...partFigures()];
  const {column, sign} = sorting;
  const value = (student) => (column === 1 ? student.score : student.digest ? Number([...student.points, ...student.parts][column - 2]) || 0 : null) ?? -1;
  const students = column < 0 ? state.students : [...state.students].sort((a, b) => sign * (column === 0 ? collator.compare(a.name, b.name) : value(a) - value(b)));
  const sortBy = (next) => {
    Object.assign(sorting, {column: next, sign: next === column ? -sign : 1});
    redraw();
  };
  const headings = [[words.student], [words.total, `/${decimal(state.max)}`], ...figures.map((one) => [one.id, ...one.functions.split(", "), `/${decimal(one.max)}`])];
  const footer = (label, text) => h("tr", {}, h("th", {scope: "row", colspan: 2}, label), figures.map((one) => h("td", {}, text(one))));
  return h("div.wide", {}, h("table#marks", {},
    h("thead", {}, h("tr", {}, headings.map(([title, ...notes], i) => h("th", {scope: "col", "aria-sort": i === column && (sign > 0 ? "ascending" : "descending")},
      h("button", {type: "button", onclick: () => sortBy(i)}, title, notes.map((note) => h("small", {}, note))))))),
    h("tbody", {}, students.map(markRow)),
    h("tfoot", {}, footer(words.mean, (one) => decimal(one.mean)), footer(words.full_marks, (one) => percent(one.right)))));
}

const overview = {
  /** @returns {VNode} */
  show() {
    const figures = exerciseFigures();
    return h("section#view-class.view", {key: "class"},
      h("p", {}, `${state.summary} `, h("a", {href: "grades.csv"}, "grades.csv")),
      h("div.overview", {},
        h("section", {}, h("h2", {}, words.worst_exercises), worstExercises(figures)),
        h("section", {}, h("h2", {}, words.teach_again), commonMistakes(), h("h2", {}, words.distribution), distribution())),
      h("h2", {}, words.looks),
      orNone(state.students.filter(needsALook).map((one) => h("li", {}, studentLink(one),
        ` · ${one.flags.filter(({stamp}) => !wordsIn(one, "seen").includes(stamp)).map(({text}) => text).join(" ")}`)), (items) => h("ul#looks", {}, items)),
      h("h2", {}, words.marks), h("p.faint.screen-only", {}, words.marks_note), markTable(figures),
      h("h2", {}, words.similar), h("p.faint", {}, words.similar_note),
      orNone(state.similar.map(({first, second, page, share}) => h("li", {}, h("a", {href: page}, `${subjects.get(first).name} ↔ ${subjects.get(second).name}`), ` · ${share}`)),
        (items) => h("ul#similar", {}, items)));
  },
};
