// @ts-check
"use strict";

/** @typedef {{element: HTMLElement, start: number, end: number}} Part */

/** @param {HTMLElement} element @returns {Part} */
const partOf = (element) => ({ element, start: Number(element.dataset.start), end: Number(element.dataset.end) });

/** @type {{pane: Element, parts: Part[]}[]} */
const panes = [...document.querySelectorAll(".pane")].map((pane) => ({
  pane,
  parts: [.../** @type {NodeListOf<HTMLElement>} */ (pane.querySelectorAll("[data-start]"))].map(partOf),
}));

/**
 * Returns the parts that lie inside the target or, if there are none, the smallest around it.
 * @param {Part[]} parts @param {Part} target @returns {Part[]}
 */
function related(parts, target) {
  const inside = parts.filter((p) => target.start <= p.start && p.end <= target.end);
  if (inside.length > 0) return inside;
  const around = parts.filter((p) => p.start <= target.start && target.end <= p.end);
  const least = around.reduce((size, p) => Math.min(size, p.end - p.start), Infinity);
  return around.filter((p) => p.end - p.start === least);
}

/** @param {Event} event @returns {void} */
function point(event) {
  const element = event.target instanceof Element ? event.target.closest(".pane > *") : null;
  if (!(element instanceof HTMLElement)) return;
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  element.classList.add("lit");
  /** @type {HTMLElement} */ (document.getElementById("meaning")).textContent = element.dataset.meaning ?? "";
  for (const { pane, parts } of panes) {
    const found = related(parts, partOf(element));
    for (const part of found) part.element.classList.add("lit");
    if (found.length > 0 && !pane.contains(element)) found[0].element.scrollIntoView({ block: "nearest" });
  }
}

document.addEventListener("mouseover", point);
document.addEventListener("click", point);
