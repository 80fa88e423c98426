"use strict";
// The overview of the class, and what goes back to the students.

const overview = {
  root: part("#view-class"),
  shown: null,

  /** The server makes this part, so it is fetched again after a decision. */
  async show() {
    if (!isLive || this.shown === state) return;
    this.shown = state;
    const page = new DOMParser().parseFromString(await (await fetch("./")).text(), "text/html");
    this.root.replaceChildren(...part("#view-class", page).childNodes);
  },
};

const returns = {
  root: part("#view-returns"),

  show() {
    const left = {students: state.students.filter(needsALook).length, mistakes: state.mistakes.filter((one) => one.shared && !isSettled(one)).length};
    Object.assign(part(".left", this.root), {textContent: say("left_to_see", left), hidden: left.students + left.mistakes === 0});
    part("dl", this.root).replaceChildren(...state.files.flatMap((name) => [
      make("dt", {}, make("a", {href: name, download: name}, name)), make("dd", {}, words[`file_${name.split(".")[0]}`])]));
    const listed = state.students.filter((one) => one.listed);
    const names = state.students.filter((one) => !one.listed).map((one) => one.name).join(", ");
    part(".no-column", this.root).hidden = listed.length > 0;
    Object.assign(part(".not-listed", this.root), {textContent: say("not_listed", {names}), hidden: !names || listed.length === 0});
    Object.assign(part("#copy"), {textContent: words.copy, hidden: listed.length === 0});
    part("#column").replaceChildren(...listed.map((one) => make("tr", {}, make("th", {}, one.name), make("td", {}, one.pasted))));
  },
};

part("#copy").addEventListener("click", async ({target}) => {
  await navigator.clipboard.writeText(state.students.filter((one) => one.listed).map((one) => `${one.pasted}\r\n`).join(""));
  target.textContent = words.copied;
});
