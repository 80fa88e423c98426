"use strict";
// Views are functions from the state to Vue's virtual nodes. Vue keeps the page's own nodes from one
// state to the next, and with them the focus, the scroll and what is being typed.

/** @typedef {Object} VNode */

/** @type {Object<string, string>} */
const words = JSON.parse(document.body.dataset.words);
/** @param {string} key @param {Object<string, *>} values @returns {string} */
const say = (key, values) => words[key].replace(/\{(\w+)\}/g, (hole, name) => values[name]);
const decimal = new Intl.NumberFormat(document.documentElement.lang, {maximumFractionDigits: 2, useGrouping: false}).format;
/** @param {string} selector @returns {HTMLElement|null} */
const part = (selector) => document.querySelector(selector);

const app = new Vue({render: () => page()});
let isPressed = false;

/**
 * Strings among the children stay text.
 * @param {string} selector Such as `p.faint` or `ol#looks`.
 * @param {Object} properties Attributes, `on…` handlers, `key`, and `inserted` to be told of a new node.
 * @param {...*} children @returns {VNode}
 */
function h(selector, {key, class: names, style, inserted, ...properties}, ...children) {
  const [head, ...classes] = selector.split(".");
  const [tag, id] = head.split("#");
  const data = {key, style, class: [classes, names], attrs: {id}, domProps: {}, on: {}};
  if (inserted) data.hook = {insert: ({elm}) => inserted(elm)};
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) data.on[name.slice(2)] = value;
    else data[name === "value" || name === "checked" ? "domProps" : "attrs"][name] = value;
  }
  return app.$createElement(tag, data, children);
}

/** Does not redraw while a mouse button is down, or the click would land on something else. */
function redraw() {
  if (!isPressed) app.$forceUpdate();
}

// An open <select> swallows `pointerup`, so a press on one does not count.
addEventListener("pointerdown", ({target, button}) => { isPressed = button === 0 && !target.closest("select"); }, true);
for (const kind of ["pointerup", "pointercancel", "dragend", "contextmenu", "keydown"]) {
  addEventListener(kind, () => {
    if (!isPressed) return;
    isPressed = false;
    setTimeout(redraw);
  }, true);
}

/** @param {string} selector @param {string} label @param {function(): *} onclick @param {Object=} more @returns {VNode} */
const button = (selector, label, onclick, more = {}) => h(`button${selector}`, {type: "button", onclick, ...more}, label);

/** Whether its middle can be seen. If not, it is brought into view. @param {HTMLElement} element @returns {boolean} */
function isInView(element) {
  const {left, top, width, height} = element.getBoundingClientRect();
  if (element.contains(document.elementFromPoint(left + width / 2, top + height / 2))) return true;
  element.scrollIntoView({block: "center"});
  return false;
}

/** @param {string} view @param {Student|Mistake} subject @param {string|undefined} chosen @param {string} className @param {...*} content @returns {VNode} */
const listItem = (view, subject, chosen, className, ...content) => h("li", {key: subject.id},
  h("a", {href: `#${view}/${subject.id}`, class: className, "aria-current": subject.id === chosen && "true"}, ...content));

/** @param {string=} done What `d` does. @returns {VNode} */
const steps = (done = words.done) => h("span.steps", {}, [["k", words.previous], ["j", words.following], ["d", done]].map(([key, label]) => h(
  key === "d" ? "button.deciding.done" : "button", {type: "button", onclick: () => commandsHere()[key]()}, `${label} `, h("kbd", {}, key))));
