"use strict";

const collator = new Intl.Collator(document.documentElement.lang, {numeric: true});

/** @param {HTMLTableRowElement} row @param {number} column @returns {number} */
function pointsIn(row, column) {
  return Number(row.cells[column]?.dataset.value ?? -1);
}

/** @param {HTMLTableCellElement} heading */
function sortBy(heading) {
  const table = heading.closest("table");
  const column = heading.cellIndex;
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].sort((a, b) => sign * (column === 0
    ? collator.compare(a.cells[0].textContent, b.cells[0].textContent)
    : pointsIn(a, column) - pointsIn(b, column)));
  table.tBodies[0].append(...rows);
}

addEventListener("click", ({target}) => {
  const heading = target.closest("#marks thead th");
  if (heading) sortBy(heading);
});
