// @ts-check
"use strict";

// The picture: processes on the left, what they have open on the right, and a wire for each descriptor.

/**
 * @typedef {{number: number, kind: string, name: string, file: string, reads?: boolean, writes?: boolean}} Descriptor
 * @typedef {{id: string, parent?: string, role?: string, command?: string, running?: string, pid?: number,
 *   descriptors?: Descriptor[], ended?: boolean, status?: number}} Process
 * @typedef {{descriptor: Descriptor, port: HTMLElement}} Wire
 */

/** @param {string} tag @param {string} className @param {...(string | Node)} content @returns {HTMLElement} */
function element(tag, className, ...content) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

/** @param {string} className @param {string} outline @returns {SVGElement} */
function path(className, outline) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", "path");
  made.setAttribute("class", className);
  made.setAttribute("d", outline);
  return made;
}

/**
 * Puts each process after its parent, and the children of one parent in the order that they were started.
 * @param {Process[]} processes @returns {{process: Process, depth: number}[]}
 */
function family(processes) {
  const present = new Set(processes.map((p) => p.id));
  /** @param {Process} process @param {number} depth @returns {{process: Process, depth: number}[]} */
  const from = (process, depth) =>
    [{ process, depth }, ...processes.filter((p) => p.parent === process.id).flatMap((p) => from(p, depth + 1))];
  return processes.filter((p) => !present.has(p.parent ?? "")).flatMap((p) => from(p, p.parent ? 1 : 0));
}

/** @param {Process} process @param {Wire[]} wires gets those of the process @returns {HTMLElement} */
function boxOf(process, wires) {
  const descriptors = process.descriptors ?? [];
  const ports = element("div", "ports");
  for (const number of new Set([0, 1, 2, ...descriptors.map((d) => d.number)])) {
    const descriptor = descriptors.find((d) => d.number === number);
    const port = element("div", descriptor || !process.descriptors ? "port" : "port closed", String(number));
    port.title = descriptor?.name ?? "closed";
    ports.append(port);
    if (descriptor) wires.push({ descriptor, port });
  }
  const ending = process.status === undefined ? "ended" : `ended with status ${process.status}`;
  const about = element("div", "about",
    element("b", "role", process.role ?? ""),
    element("span", "faint", process.pid ? ` pid ${process.pid}` : ""),
    element("div", "command", process.command ?? process.running ?? ""),
    element("div", "faint", process.ended ? ending : ""));
  return element("div", process.ended ? "box ended" : "box", about, ports);
}

/** @param {Element} part @param {Element} picture @returns {{left: number, right: number, middle: number}} */
function placeOf(part, picture) {
  const box = part.getBoundingClientRect();
  const origin = picture.getBoundingClientRect();
  return { left: box.left - origin.left, right: box.right - origin.left, middle: box.top + box.height / 2 - origin.top };
}

/**
 * Puts a pipe midway between its ends, and anything else beside the first descriptor that leads to it.
 * @param {HTMLElement} picture @param {HTMLElement} column @param {Wire[]} wires @returns {Map<string, HTMLElement>}
 */
function placeFiles(picture, column, wires) {
  const files = [...new Set(wires.map((w) => w.descriptor.file))].map((id) => {
    const joined = wires.filter((w) => w.descriptor.file === id);
    const heights = joined.map((w) => placeOf(w.port, picture).middle);
    const { kind, name } = joined[0].descriptor;
    const middle = kind === "pipe" ? (heights[0] + heights[heights.length - 1]) / 2 : heights[0];
    return { id, middle, target: element("div", `target ${kind}`, name) };
  });
  let free = 0;
  for (const { middle, target } of files.sort((a, b) => a.middle - b.middle)) {
    column.append(target);
    const top = Math.max(free, middle - target.offsetHeight / 2);
    target.style.top = `${top}px`;
    free = top + target.offsetHeight + 3;
  }
  column.style.minHeight = `${free}px`;
  return new Map(files.map((f) => [f.id, f.target]));
}

/**
 * Draws a wire, with arrows the way that the bytes go.
 * @param {HTMLElement} picture @param {Wire} wire @param {Element} target @returns {SVGElement[]}
 */
function drawWire(picture, { descriptor, port }, target) {
  const { right: x1, middle: y1 } = placeOf(port, picture);
  const { left: x2, middle } = placeOf(target, picture);
  const y2 = descriptor.kind === "pipe" ? middle + (descriptor.writes ? -4 : 4) : middle;
  const bend = (x1 + x2) / 2;
  const parts = [path(`wire ${descriptor.kind}`, `M${x1} ${y1} h8 C${bend} ${y1} ${bend} ${y2} ${x2 - 8} ${y2} h8`)];
  if (descriptor.reads) parts.push(path(`arrow ${descriptor.kind}`, `M${x1 + 1} ${y1} l7 -4 v8 z`));
  if (descriptor.writes) parts.push(path(`arrow ${descriptor.kind}`, `M${x2} ${y2} l-7 -4 v8 z`));
  return parts;
}

/** @param {HTMLElement} picture @param {Process[]} processes @param {string | undefined} active @returns {void} */
function drawPicture(picture, processes, active) {
  /** @type {Wire[]} */
  const wires = [];
  const boxes = element("div", "boxes");
  for (const { process, depth } of family(processes)) {
    const box = boxOf(process, wires);
    box.classList.toggle("active", process.id === active);
    box.style.marginLeft = `${Math.min(depth, 5) * 10}px`;
    boxes.append(box);
  }
  const column = element("div", "files");
  const drawing = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  picture.replaceChildren(drawing, boxes, column);
  const targets = placeFiles(picture, column, wires);
  drawing.append(...wires.flatMap((w) => drawWire(picture, w, /** @type {Element} */ (targets.get(w.descriptor.file)))));
}

