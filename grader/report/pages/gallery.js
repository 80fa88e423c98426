"use strict";
// The picture that each student's main draws, to mark or to project.

/** `slide` is the index of the picture that fills the screen, or -1. */
const exhibition = {hasNames: true, part: -1, slide: -1};

/** @param {Object} change */
function setExhibition(change) {
  Object.assign(exhibition, change);
  redraw();
}

/** Each piece of work once. Without names, the order of the list would give them away. @returns {Student[]} */
function exhibits() {
  const all = state.students.filter((one) => one.picture && one.partners.every((other) => other > one.id));
  return exhibition.hasNames ? all : all.sort((a, b) => a.digest.localeCompare(b.digest));
}

/** @param {Student} student @param {number} index @returns {string} */
const captionOf = (student, index) => (exhibition.hasNames ? [student.name, ...student.partners.map((id) => subjects.get(id).name)].join(", ") : `${index + 1}`);

/** @param {number} step */
function showSlide(step) {
  const {length} = exhibits();
  if (length > 0) setExhibition({slide: exhibition.slide < 0 ? 0 : (exhibition.slide + step + length) % length});
}

/** @param {Student[]} all @returns {VNode|undefined} */
function slide(all) {
  const student = all[exhibition.slide];
  return student && h("figure#slide", {key: "slide", onclick: () => showSlide(1)}, pictureOf(student),
    h("figcaption", {}, captionOf(student, exhibition.slide), " ", button("", words.close, (event) => {
      event.stopPropagation();
      setExhibition({slide: -1});
    })));
}

const gallery = {
  commands: {j: () => showSlide(1), k: () => showSlide(-1), n: () => setExhibition({hasNames: !exhibition.hasNames}), m: () => typeIn(".gallery input")},
  /** @param {KeyboardEvent} event @returns {boolean} */
  press({key}) {
    const step = {ArrowRight: 1, " ": 1, PageDown: 1, ArrowLeft: -1, PageUp: -1}[key];
    if (exhibition.slide < 0 || !(step || key === "Escape")) return false;
    if (step) showSlide(step);
    else setExhibition({slide: -1});
    return true;
  },
  keys: () => words.keys_gallery,
  whereToType: () => words.not_a_field,
  /** @returns {VNode} */
  show() {
    const all = exhibits();
    const marked = state.parts[exhibition.part];
    const without = state.students.filter((one) => one.digest && !one.picture);
    const choosePart = ({target}) => {
      target.blur();
      setExhibition({part: Number(target.value)});
    };
    return h("section#view-gallery.view", {key: "gallery"},
      h("p.fields.screen-only", {},
        h("label", {}, h("input#names", {type: "checkbox", checked: exhibition.hasNames, onchange: ({target}) => setExhibition({hasNames: target.checked})}), ` ${words.show_names}`),
        h("select#gallery-part", {hidden: state.parts.length === 0, value: String(exhibition.part), "aria-label": words.view_hand, onchange: choosePart},
          h("option", {value: "-1"}, words.no_marks), state.parts.map(({name}, i) => h("option", {value: String(i)}, say("mark_part", {name})))),
        button("#project", words.project, () => showSlide(1), {disabled: all.length === 0})),
      orNone(all.map((student, i) => h("figure", {key: student.id},
        pictureOf(student, {loading: "lazy", onclick: () => setExhibition({slide: i})}),
        h("figcaption", {}, exhibition.hasNames ? h("a", {href: `#${addressOf(student.id)}`}, captionOf(student, i)) : captionOf(student, i),
          marked && h("span", {}, partInput(student, exhibition.part), ` / ${decimal(marked.max)}`)))),
      (items) => h("div.gallery", {}, items)),
      h("p.faint", {hidden: without.length === 0}, say("without_picture", {names: exhibition.hasNames ? without.map((one) => one.name).join(", ") : without.length})),
      slide(all));
  },
};
