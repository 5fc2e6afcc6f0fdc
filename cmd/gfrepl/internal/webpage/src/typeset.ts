// Sets the blocks of display.Blocks as HTML, with KaTeX for the mathematics.

import katex, { type KatexOptions } from "katex";
import { el } from "./dom";

type Run = { type: "prose" | "code"; text: string } | { type: "math"; text: string; tex: string[] };
type Line = Run[];
type Terms = { sign: string; line: Line }[];

interface Table {
  type: "table";
  labelled: boolean;
  numeric: boolean[];
  header: Line[];
  rows: Line[][];
}

interface Division {
  type: "division";
  divisor: Line;
  quotient: Terms;
  dividend: Terms;
  steps: { product: Terms; ruled: [number, number]; rest: Terms }[];
}

type Block =
  | { type: "paragraph"; role: string; indent: number; label: string; line: Line }
  | { type: "verbatim"; text: string }
  | { type: "image"; path: string }
  | Table
  | Division;

/** A formula longer than this stays as text, since KaTeX cannot be interrupted. */
const mostTeX = 12_000;
/** Milliseconds of typesetting between two chances for a click to be heard. */
const slice = 30;

// A formula is shown as text until its turn comes.
let waiting: { element: HTMLElement; tex: string }[] = [];

/** Typesets waiting formulas for up to so many milliseconds, and leaves the rest for later. */
export function typesetWaiting(time = slice): void {
  const deadline = performance.now() + time;
  let done = 0;
  for (const { element, tex } of waiting) {
    if (performance.now() > deadline) break;
    if (element.isConnected) render(element, tex);
    element.classList.remove("waiting");
    done++;
  }
  waiting = waiting.slice(done);
  if (waiting.length > 0) setTimeout(() => typesetWaiting());
}

/** Returns new options, since KaTeX keeps a formula's definitions in them. Without trust it makes no link, image or style. */
export function katexOptions(): KatexOptions {
  return { strict: "ignore", trust: false, macros: { "\\ensuremath": "\\TextOrMath{$#1$}{#1}" } };
}

function render(element: HTMLElement, tex: string): void {
  const set = el("span");
  try {
    katex.render(tex, set, katexOptions());
  } catch {
    return; // it stays as text
  }
  element.replaceChildren(...set.childNodes);
  element.classList.remove("plain");
}

function formula(text: string, chunks: string[]): HTMLElement {
  if (/^[\d[\](){}, ]+$/.test(text) && !chunks.some((chunk) => chunk.includes("\\"))) return el("span", "figures", text);
  const element = el("span", "math plain", text.trimEnd());
  const tex = chunks.join("\\allowbreak ");
  if (tex.length <= mostTeX) {
    element.classList.add("waiting");
    if (waiting.push({ element, tex }) === 1) setTimeout(() => typesetWaiting());
  }
  return text.endsWith(" ") ? el("span", "", element, " ") : element;
}

function line(runs: Line): (Node | string)[] {
  return runs.map((run) => (run.type === "math" ? formula(run.text, run.tex) : run.type === "code" ? el("code", "", run.text) : run.text));
}

function table({ labelled, numeric, header, rows }: Table): HTMLElement {
  const row = (tag: "th" | "td", cells: Line[]): HTMLElement =>
    el("tr", "", ...cells.map((cell, j) => el(tag, numeric[j] ? "numeric" : "", ...line(cell))));
  const element = el("table", labelled ? "grid labelled" : "grid", el("tbody", "", ...rows.map((cells) => row("td", cells))));
  if (header.length > 0) element.prepend(el("thead", "", row("th", header)));
  return element;
}

function division({ divisor, quotient, dividend, steps }: Division): HTMLElement {
  const row = (left: HTMLElement, terms: Terms, [first, last] = [0, -1]): HTMLElement =>
    el("tr", "", left, ...terms.flatMap((term, j) => [
      el("td", first < j && j <= last ? "sign ruled" : "sign", term.sign.replace("-", "−")),
      el("td", first <= j && j <= last ? "ruled" : "", ...line(term.line)),
    ]));
  return el("table", "division", el("tbody", "",
    row(el("td"), quotient),
    row(el("td", "divisor", ...line(divisor)), dividend),
    ...steps.flatMap((step) => [row(el("td"), step.product, step.ruled), row(el("td"), step.rest)])));
}

/** Returns the elements for some blocks, which come as one JSON object on each line. */
export function typeset(json: string): HTMLElement[] {
  const elements: HTMLElement[] = [];
  for (const block of json.split("\n").filter(Boolean).map((text) => JSON.parse(text) as Block)) {
    if (block.type === "table") elements.push(table(block));
    else if (block.type === "division") elements.push(division(block));
    else if (block.type === "verbatim") elements.push(el("pre", "", block.text));
    else if (block.type === "image") elements.push(el("p", "remark", `The picture is in ${block.path}.`));
    else if (!block.label) elements.push(el("p", block.role, ...line(block.line)));
    else {
      if (elements.at(-1)?.tagName !== "DL") elements.push(el("dl"));
      const label = el("dt", "", block.label);
      label.style.marginLeft = `${block.indent}em`;
      elements.at(-1)?.append(label, el("dd", "", ...line(block.line)));
    }
  }
  return elements;
}
