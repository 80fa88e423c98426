"use strict";
// The page around the views. The URL's hash holds the current view and subject, so that a reload keeps them.

const views = {mistakes: byMistake, students: byStudent, class: overview, returns, ...(isLive ? {history: historyView} : {}), hand: byHand, gallery};
/** The subject last shown in each view. @type {Map<string, string>} */
const places = new Map();

/** @returns {{view: string, subject: Student|Mistake|undefined, name: string|undefined}} `name` is a function's, or a part's index. */
function place() {
  const [asked, id, name] = location.hash.slice(1).split("/");
  const view = Object.hasOwn(views, asked) ? asked : !isLive ? "class" : state.mistakes.length > 0 ? "mistakes" : "students";
  const wanted = id || places.get(view);
  return {view, subject: views[view].subjects?.(wanted).find((one) => one.id === wanted) ?? views[view].first?.(), name};
}

/** Changes the hash without waiting for `hashchange`, so that the next key acts on the new place. @param {string} hash @param {boolean=} keepsNotice */
function go(hash, keepsNotice = false) {
  history.pushState(null, "", `#${hash}`);
  if (!keepsNotice) news.notice = "";
  redraw();
}

/** Pins the subject in the address, and keeps it in sight in its list. @param {string} view @param {Student|Mistake} subject @param {string=} name */
function pinSubject(view, subject, name) {
  const hash = `#${views[view].addressOf?.(subject.id) ?? `${view}/${subject.id}${name ? `/${name}` : ""}`}`;
  if (location.hash !== hash) history.replaceState(null, "", hash);
  if (places.get("shown") !== subject.id) app.$nextTick(() => {
    const item = part(".list [aria-current]");
    const list = item?.closest(".list");
    if (list) list.scrollTop = Math.min(Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight), item.offsetTop);
  });
  places.set(view, subject.id);
}

/** @returns {VNode} */
function page() {
  const {view, subject, name} = place();
  if (subject) pinSubject(view, subject, name);
  places.set("shown", subject?.id);
  const dismiss = () => {
    news.refusal = "";
    redraw();
  };
  return h("div#page", {class: {live: isLive, nameless: view === "gallery" && !exhibition.hasNames}},
    h("header", {key: "header"}, h("h1", {}, document.body.dataset.title),
      h("nav.screen-only", {}, Object.keys(views).map((one) => h("a", {href: `#${one}`, class: {chosen: one === view}, hidden: one === "hand" && state.parts.length === 0}, words[`view_${one}`]))),
      h("span#status.faint.screen-only", {role: "status"}, savingStatus()),
      h("div.retrace.deciding", {}, h("span#notice", {role: "status"}, news.notice), retraceButton("undo", "u"), retraceButton("redo", "r"))),
    h("div#alerts", {key: "alerts"},
      h("p#problem.alert", {key: "problem", role: "alert", hidden: !news.problem}, news.problem),
      h("p#refusal.alert", {key: "refusal", role: "alert", hidden: !news.refusal}, h("span", {}, news.refusal), " ", button("", words.dismiss, dismiss)),
      h("div", {key: "drafts"}, refusalAlerts()), lostAlert(),
      h("div#warnings", {key: "warnings"}, state.warnings.map((text) => h("p.warning", {}, text)))),
    views[view].show(subject, name),
    h("footer.faint.screen-only", {key: "footer"}, views[view].keys?.() ?? (isLive ? words.keys : words.keys_to_read)));
}

addEventListener("hashchange", () => notify(""));

async function watch() {
  await ask("state");
  setTimeout(watch, 1000);
}

app.$mount("#page");
if (isLive) watch();
