"use strict";

for (const formula of document.querySelectorAll("x-equation")) {
  const displayMode = formula.getAttribute("type") === "display";
  let tex = formula.textContent;
  // A line could otherwise end between a formula and its comma.
  const next = formula.nextSibling;
  if (!displayMode && next?.nodeType === Node.TEXT_NODE && /^[.,]/.test(next.data)) {
    tex += `\\text{${next.data[0]}}`;
    next.data = next.data.slice(1);
  }
  // Only a long formula may break, and then at a sign.
  if (tex.length < 60) formula.style.whiteSpace = "nowrap";
  katex.render(tex, formula, {displayMode, throwOnError: false, strict: false});
}

/** Called by the report's stamp.js, of which only the presence matters here. */
function noteStamp() {}

// There is no report before the first check. A page opened from a file can tell only by loading a script.
for (const exercise of document.querySelectorAll('blockquote[id^="f-"]')) {
  const result = document.getElementById("result").content.firstElementChild.cloneNode(true);
  const notice = result.querySelector('[role="status"]');
  result.querySelector("button").addEventListener("click", () => {
    const script = Object.assign(document.createElement("script"), {src: `rapport/stamp.js?${Date.now()}`});
    script.onload = () => { notice.hidden = true; location.href = `rapport/report.html#${exercise.id}`; };
    script.onerror = () => { notice.hidden = false; };
    document.head.append(script);
  });
  exercise.lastElementChild.append(result);
}
