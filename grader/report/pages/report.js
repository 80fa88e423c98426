"use strict";

/** @param {SVGSVGElement} grid @param {number} x @param {number} y @returns {string} */
function colourAt(grid, x, y) {
  const pixel = grid.querySelector(`.pixels rect[x="${x}"][y="${-y}"]`);
  return pixel ? `{${pixel.getAttribute("fill").slice(4, -1).replaceAll(",", ", ")}}` : "–";
}

/** @param {HTMLElement} evidence @param {PointerEvent} event */
function showPixel(evidence, event) {
  const grid = event.currentTarget;
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(grid.getScreenCTM().inverse());
  const paper = grid.querySelector(".paper").getBBox();
  if (at.x < paper.x || at.x >= paper.x + paper.width || at.y < paper.y || at.y >= paper.y + paper.height) return;
  const x = Math.floor(at.x);
  const y = 0 - Math.floor(at.y);
  const colours = [...evidence.querySelectorAll("figure")].slice(0, -1).map(
    (figure) => `${figure.querySelector("figcaption").textContent} ${colourAt(figure, x, y)}`);
  evidence.querySelector("output").textContent = [`(${x}, ${Math.abs(grid.dataset.top - y)})`, ...colours].join(" · ");
}

for (const evidence of document.querySelectorAll(".evidence")) {
  const zoom = evidence.querySelector("input");
  zoom.addEventListener("input", () => evidence.style.setProperty("--zoom", zoom.value));
  for (const grid of evidence.querySelectorAll(".grid")) {
    for (const kind of ["pointermove", "pointerdown"]) {
      grid.addEventListener(kind, (event) => showPixel(evidence, event));
    }
  }
  const views = evidence.querySelectorAll(".view");
  for (const view of views) {
    view.addEventListener("scroll", () => views.forEach((other) => other.scrollTo(view.scrollLeft, view.scrollTop)));
  }
}

function openAnchor() {
  const target = document.getElementById(location.hash.slice(1));
  for (let box = target; box; box = box.parentElement.closest("details")) box.open = true;
  target?.scrollIntoView();
}
addEventListener("hashchange", openAnchor);
openAnchor();

/** Called by stamp.js, which each check rewrites. @param {string} stamp */
function noteStamp(stamp) {
  if (stamp !== document.body.dataset.stamp) location.reload();
}

// A page opened from a file can fetch nothing, but it can load a script.
if (document.body.dataset.stamp) {
  setInterval(() => {
    const script = Object.assign(document.createElement("script"), {src: `stamp.js?${Date.now()}`});
    script.onload = script.onerror = () => script.remove();
    document.head.append(script);
  }, 700);
}

for (const box of document.querySelectorAll(".stepper")) showRun(box, JSON.parse(box.dataset.run));
