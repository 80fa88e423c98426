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
