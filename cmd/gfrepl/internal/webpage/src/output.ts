// What a cell printed.

import { base64, button, copy, el } from "./dom";
import { folder } from "./folder";
import type { Complaint, Item, Printed } from "./protocol";
import { typeset } from "./typeset";

// Beyond these a cell's items are gathered as plain text, so that a loop that prints cannot stall the page.
const mostItems = 500;
const mostTypeset = 600_000; // characters of blocks
/** Characters of plain text that are shown, and that are kept for copying. The earliest go first. */
const [mostShown, mostKept] = [40_000, 20_000_000];
const refreshTime = 200;

function picture(type: string, data: Uint8Array, description: string): HTMLElement {
  // As an image, an SVG can run nothing and fetch nothing.
  return Object.assign(el("img", "plot"), { src: `data:${type};base64,${base64(data)}`, alt: description });
}

function plainText(text: string): HTMLElement[] {
  const shown = el("pre", "", text.slice(-mostShown).trimEnd());
  return text.length > mostShown ? [el("p", "remark", "This is the end of a long output; Copy text has more."), shown] : [shown];
}

function contents(item: Item): HTMLElement[] {
  if (item.svg) return [picture("image/svg+xml", new TextEncoder().encode(item.svg), item.text)];
  const file = item.name ? folder.files.get(item.name) : undefined;
  if (file) return [picture(/\.svg$/i.test(item.name ?? "") ? "image/svg+xml" : "image/png", file, `The plot in ${item.name ?? ""}`)];
  return item.blocks ? typeset(item.blocks) : plainText(item.text);
}

function complaint({ type, text, message }: Complaint): HTMLElement {
  const title = { error: "Error", warning: "Warning", stopped: "Stopped" }[type];
  const cause = type === "stopped" ? "The variables are kept." : message.Cause;
  const element = el("div", `complaint ${type}`, el("p", "", el("strong", "", title), " ", cause));
  if (message.Hint) element.append(el("p", "hint", message.Hint));
  if (message.Start.Line > 0) {
    element.append(el("details", "", el("summary", "", `line ${message.Start.Line} of ${message.File}`), el("pre", "", text)));
  }
  return element;
}

export class Output {
  readonly element = el("div", "output");
  printed: Printed[] = [];
  private readonly body = el("div", "printed");
  private readonly staleness = el("span", "staleness");
  private typesetSize = 0;
  /** The item in which plain text is being gathered. */
  private overflow: { item: Item; element: HTMLElement; timer?: number } | undefined;

  constructor() {
    this.body.setAttribute("role", "log");
    const tools = [button("Copy text", () => copy(this.text)), button("Copy LaTeX", () => copy(this.latex))];
    this.element.append(this.body, el("div", "output-foot", this.staleness, ...tools));
    this.clear();
  }

  get text(): string {
    return this.printed.map((p) => (p.type === "item" ? p.text : `${p.type}: ${p.text}\n`)).join("");
  }

  get latex(): string {
    return this.printed.map((p) => (p.type === "item" ? (p.latex ?? "") : "")).join("");
  }

  clear(): void {
    this.finish();
    this.printed = [];
    this.typesetSize = 0;
    this.body.replaceChildren();
    this.element.hidden = true;
  }

  setStale(why: string): void {
    this.element.classList.toggle("stale", why !== "");
    this.staleness.textContent = why;
  }

  add(printed: Printed): void {
    this.element.hidden = false;
    if (printed.type === "item" && !printed.svg && (this.printed.length >= mostItems || this.typesetSize > mostTypeset)) {
      this.gather(printed);
      return;
    }
    this.finish();
    this.printed.push(printed);
    if (printed.type !== "item") {
      this.body.append(complaint(printed));
      return;
    }
    this.typesetSize += printed.blocks?.length ?? mostShown;
    const element = el("div", "item", ...contents(printed));
    element.dataset.kind = printed.kind;
    this.body.append(element);
  }

  addFailure(cause: string): void {
    const nowhere = { Line: 0, Column: 0 };
    this.add({ type: "error", text: cause, message: { File: "", Start: nowhere, End: nowhere, Cause: cause, Hint: "" } });
  }

  /** Shows what has been gathered. */
  finish(): void {
    this.refresh();
    this.overflow = undefined;
  }

  private gather({ text, latex = "" }: Item): void {
    if (!this.overflow) {
      this.overflow = { item: { type: "item", kind: "print", text: "" }, element: el("div", "item") };
      this.printed.push(this.overflow.item);
      this.body.append(this.overflow.element);
    }
    const { item } = this.overflow;
    item.text += text;
    item.latex = (item.latex ?? "") + latex;
    if (item.text.length + item.latex.length > 2 * mostKept) {
      const loss = "(Earlier output was too long to keep.)\n\n";
      item.text = loss + item.text.slice(-mostKept / 2);
      item.latex = loss;
    }
    this.overflow.timer ??= window.setTimeout(() => this.refresh(), refreshTime);
  }

  private refresh(): void {
    if (!this.overflow) return;
    clearTimeout(this.overflow.timer);
    delete this.overflow.timer;
    this.overflow.element.replaceChildren(...plainText(this.overflow.item.text));
  }
}
