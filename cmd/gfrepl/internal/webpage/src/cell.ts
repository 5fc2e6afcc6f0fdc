// A cell: an editor, what it printed, and its buttons.

import { closeCompletion } from "@codemirror/autocomplete";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { button, el } from "./dom";
import { createEditor, type EditorActions } from "./editor";
import { Output } from "./output";
import type { Complaint, Position, Progress } from "./protocol";
import type { Result } from "./storage";

export interface CellActions extends EditorActions {
  select(): void;
  move(by: 1 | -1): void;
  insertBelow(): void;
  remove(): void;
}

export class Cell {
  readonly output = new Output();
  readonly element = el("section", "cell");
  private readonly editor: EditorView;
  private readonly number = el("span", "number");
  private readonly progress = el("div", "progress");
  /** The name of its latest run in the present session. */
  private name = "";
  /** The text that printed its output. */
  private ran = "";
  private marks: Diagnostic[] = [];

  constructor(source: string, actions: CellActions) {
    const holder = el("div", "editor");
    // The editor draws only the lines in view, so paper gets a copy.
    const printed = el("pre", "printed-source", source);
    this.editor = createEditor(holder, source, {
      ...actions,
      changed: () => {
        printed.textContent = this.source;
        this.noteStaleness();
        actions.changed();
      },
    });
    const tools = el("div", "tools",
      button("▶", () => actions.run(false), "Evaluate this cell"),
      button("↑", () => actions.move(-1), "Move this cell up"),
      button("↓", () => actions.move(1), "Move this cell down"),
      button("+", () => actions.insertBelow(), "Insert a cell below"),
      button("×", () => actions.remove(), "Delete this cell"));
    this.element.append(this.number, holder, printed, tools, this.output.element, this.progress);
    for (const type of ["focusin", "pointerdown"]) this.element.addEventListener(type, () => actions.select());
    this.state = "idle";
    this.noteStaleness();
  }

  get source(): string {
    return this.editor.state.doc.toString();
  }

  set source(text: string) {
    this.editor.dispatch({ changes: { from: 0, to: this.editor.state.doc.length, insert: text } });
  }

  get state(): "idle" | "queued" | "running" {
    return this.element.dataset.state as Cell["state"];
  }

  set state(state: "idle" | "queued" | "running") {
    this.element.dataset.state = state;
    this.element.setAttribute("aria-busy", String(state !== "idle"));
  }

  get isEdited(): boolean {
    return this.ran !== this.source;
  }

  get result(): Result {
    return { source: this.ran, printed: this.output.printed };
  }

  /** Shows what the cell printed on an earlier visit. */
  restore({ source, printed }: Result): void {
    this.ran = source;
    for (const one of printed) this.output.add(one);
    this.output.finish();
    this.noteStaleness();
  }

  focus(): void {
    this.editor.focus();
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** Clears the cell for a run, and returns the name by which messages will know it. */
  begin(run: number): string {
    this.ran = this.source;
    this.number.textContent = this.name = `[${run}]`;
    this.state = "running";
    this.output.clear();
    closeCompletion(this.editor);
    this.setMarks([]);
    this.noteStaleness();
    return this.name;
  }

  end(): void {
    this.progress.replaceChildren();
    this.output.finish();
  }

  /** Notes that the session in which the cell ran is gone. */
  forget(): void {
    this.number.textContent = this.name = "";
    this.noteStaleness();
  }

  showProgress({ text, fraction }: Progress): void {
    const bar = this.progress.querySelector("progress") ?? el("progress");
    if (fraction) bar.value = fraction;
    else bar.removeAttribute("value");
    if (!bar.isConnected) this.progress.append(bar, el("span"));
    bar.setAttribute("aria-label", text);
    bar.nextElementSibling?.replaceChildren(text);
  }

  /** Underlines the place of a complaint, if that is in this cell as it now stands. */
  mark({ type, message }: Complaint): void {
    if (type === "stopped" || !this.name || message.File !== this.name || this.isEdited) return;
    const [from, to] = [this.offset(message.Start), this.offset(message.End)];
    const text = [message.Cause, message.Hint].filter(Boolean).join("\n");
    this.setMarks([...this.marks, { from: from < to ? from : Math.max(0, from - 1), to, severity: type, message: text }]);
  }

  private offset({ Line, Column }: Position): number {
    const { doc } = this.editor.state;
    const line = doc.line(Math.min(Math.max(Line, 1), doc.lines));
    return line.from + Array.from(line.text).slice(0, Column - 1).join("").length;
  }

  private setMarks(marks: Diagnostic[]): void {
    if (marks.length + this.marks.length > 0) this.editor.dispatch(setDiagnostics(this.editor.state, marks));
    this.marks = marks;
  }

  private noteStaleness(): void {
    this.output.setStale(this.isEdited ? "edited since it ran" : this.name ? "" : "from an earlier session");
  }
}
