// @ts-check
// The state at a step is what the events up to it add up to, so going back is no different from going forward.

/**
 * @typedef {{type: "box", box: string, parent?: string, role?: string, command?: string, pid?: number,
 *   descriptors?: Descriptor[]}} BoxEvent
 * @typedef {{type: "step", box: string, op: string, operand?: string, meaning?: string, command?: string,
 *   script?: string, source?: string, line?: number, status: number, stack?: (string | number)[],
 *   changes?: [string, string | null][], descriptors?: Descriptor[]}} StepEvent a number counts the rest of the stack
 * @typedef {{type: "end", box: string, status?: number}} EndEvent
 * @typedef {{type: "source", script: string, name?: string, text?: string}} SourceEvent
 * @typedef {{type: "output", text: string}} OutputEvent
 * @typedef {BoxEvent | StepEvent | EndEvent | SourceEvent | OutputEvent} RunEvent
 * @typedef {{script?: string, source?: string, line?: number}} Place
 * @typedef {Process & {variables: Map<string, string>, place: Place, leaving?: boolean}} Box
 * @typedef {{boxes: Map<string, Box>, gone: Set<string>, sources: SourceEvent[], output: string, fresh: string,
 *   step?: StepEvent}} State fresh is the output since the step before
 */

/** @param {string} id @returns {HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{name?: string, status: number, isCutShort: boolean, notices: string[], events: RunEvent[]}} */
const recording = JSON.parse(part("recording").textContent ?? "");
const slider = /** @type {HTMLInputElement} */ (part("slider"));
const lastStep = recording.events.filter((e) => e.type === "step").length + 1; // the end of the run is a step too

/** @param {State} state @param {BoxEvent} event @returns {void} */
function addBox(state, event) {
  if (state.gone.has(event.box)) return;
  const parent = state.boxes.get(event.parent ?? "");
  const box = state.boxes.get(event.box) ??
    { id: event.box, variables: new Map(parent?.variables), place: parent?.place ?? {} };
  state.boxes.set(event.box, Object.assign(box, event));
}

/** @param {State} state @param {StepEvent} step @returns {void} */
function takeStep(state, step) {
  state.step = step;
  const box = state.boxes.get(step.box);
  if (!box) return;
  if (step.script === box.id && box.place.script !== box.id) box.variables.clear(); // a new shell, not a subshell
  if (step.line) box.place = step;
  box.running = step.command ?? box.running;
  box.descriptors = step.descriptors ?? box.descriptors;
  for (const [name, value] of step.changes ?? []) {
    if (value === null) box.variables.delete(name);
    else box.variables.set(name, value);
  }
  const startsJob = ["PIPE", "FORK"].includes(step.op);
  for (const other of state.boxes.values()) { // one that has ended stays until its parent has seen that
    const isSeen = other.parent === box.id ? !startsJob : !state.boxes.has(other.parent ?? "");
    other.leaving = other.ended && other.parent !== undefined && other !== box && isSeen;
  }
}

/** @param {State} state @returns {void} */
function leaveStep(state) {
  state.output += state.fresh;
  state.fresh = "";
  state.step = undefined;
  for (const box of state.boxes.values()) {
    if (!box.leaving) continue;
    state.boxes.delete(box.id);
    state.gone.add(box.id);
  }
}

/** @param {number} wanted counted from 1 @returns {State} */
function stateAt(wanted) {
  /** @type {State} */
  const state = { boxes: new Map(), gone: new Set(), sources: [], output: "", fresh: "" };
  let steps = 0;
  for (const event of recording.events) {
    switch (event.type) {
      case "box":
        addBox(state, event);
        break;
      case "end":
        Object.assign(state.boxes.get(event.box) ?? {}, event, { ended: true });
        break;
      case "source":
        state.sources.unshift(event);
        break;
      case "output":
        state.fresh += event.text;
        break;
      case "step":
        takeStep(state, event);
        if (++steps === wanted) return state;
        leaveStep(state);
    }
  }
  const [shell] = state.boxes.values();
  Object.assign(shell, { ended: true, status: recording.status });
  if (recording.isCutShort) { // what was recorded is no longer true
    Object.assign(shell, { variables: new Map(), descriptors: undefined });
    state.boxes = new Map([[shell.id, shell]]);
  }
  return state;
}

/** Scrolls a pane, but never the page. @param {HTMLElement} pane @param {Element | null} inner @returns {void} */
function reveal(pane, inner) {
  if (!inner) return;
  const outer = pane.getBoundingClientRect();
  const { top, bottom } = inner.getBoundingClientRect();
  if (top < outer.top || bottom > outer.bottom) pane.scrollTop += top - outer.top - outer.height / 3;
}

/** @type {SourceEvent | undefined} */
let shownSource;

/** @param {State} state @param {Box} box @returns {void} */
function showSource(state, box) {
  const pane = part("source");
  const { script, source: name, line } = box.place;
  const source = line ? state.sources.find((s) => s.script === script && s.name === name) : state.sources[0];
  part("source-name").textContent = source?.name ?? name ?? "";
  if (!source) { // such as that of a child shell's -c
    pane.replaceChildren(element("div", "lit", box.running ?? ""));
  } else if (source !== shownSource) {
    pane.replaceChildren();
    for (const [index, text] of (source.text ?? "").replace(/\n$/, "").split("\n").entries()) {
      pane.appendChild(element("div", "", text)).dataset.line = String(index + 1);
    }
  }
  shownSource = source;
  if (!source) return;
  pane.querySelector(".lit")?.classList.remove("lit");
  if (state.step && line) pane.children[line - 1]?.classList.add("lit");
  reveal(pane, pane.querySelector(".lit"));
}

/** @param {StepEvent | undefined} step @param {Box} box @returns {void} */
function showInstruction(step, box) {
  part("runner").textContent = step ? box.role ?? "" : "";
  part("command").textContent = step ? box.running ?? "" : "";
  part("instruction").replaceChildren(element("b", "name", step?.op ?? ""), " ", element("span", "value", step?.operand ?? ""));
  part("meaning").textContent = step ? step.meaning ?? "" : `The script has ended with status ${recording.status}.`;
  const fields = (step?.stack ?? []).map((field) =>
    typeof field === "number" ? element("span", "faint", `and ${field} more`) : element("span", "value", field));
  part("stack").replaceChildren(...(fields.length > 0 ? fields : [element("span", "faint", "empty")]));
}

/** @param {StepEvent | undefined} step @param {Box} box @returns {void} */
function showVariables(step, box) {
  const pane = part("variables");
  const changed = new Map(step?.changes);
  pane.replaceChildren(element("div", "", element("span", "name", "$?"), ` = ${step?.status ?? recording.status}`));
  for (const name of new Set([...box.variables.keys(), ...changed.keys()])) {
    const value = box.variables.get(name);
    pane.append(element("div", changed.has(name) ? "lit" : "", element("span", "name", name),
      value === undefined ? " is unset" : " = ", element("span", "value", value ?? "")));
  }
  reveal(pane, pane.querySelector(".lit"));
}

/** @param {number} wanted @returns {void} */
function show(wanted) {
  const number = Math.max(1, Math.min(wanted, lastStep));
  const state = stateAt(number);
  const boxes = [...state.boxes.values()];
  const box = state.boxes.get(state.step?.box ?? "") ?? boxes[0];
  slider.value = String(number);
  part("position").textContent = `Step ${number} of ${lastStep}`;
  part("back").toggleAttribute("disabled", number === 1);
  part("forward").toggleAttribute("disabled", number === lastStep);
  showSource(state, box);
  showInstruction(state.step, box);
  showVariables(state.step, box);
  part("output").replaceChildren(state.output, element("span", "lit", state.fresh));
  part("output").scrollTop = part("output").scrollHeight;
  drawPicture(part("picture"), boxes, state.step?.box);
  reveal(/** @type {HTMLElement} */ (part("picture").parentElement), part("picture").querySelector(".active"));
}

/** @param {number} distance @returns {void} */
const move = (distance) => show(slider.valueAsNumber + distance);

/** @param {KeyboardEvent} event @returns {void} */
function obeyKey(event) {
  const distance = new Map([["ArrowLeft", -1], ["ArrowRight", 1], ["Home", -lastStep], ["End", lastStep]]).get(event.key);
  if (distance === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault(); // or the slider would move a second time
  move(distance);
}

document.title = `${recording.name ?? ""} · bysh`;
part("name").textContent = recording.name ?? "";
part("notices").append(...recording.notices.map((notice) => element("p", "notice", notice)));
slider.max = String(lastStep);
slider.addEventListener("input", () => move(0));
part("back").addEventListener("click", () => move(-1));
part("forward").addEventListener("click", () => move(1));
document.addEventListener("keydown", obeyKey);
window.addEventListener("resize", () => move(0));
show(1);
