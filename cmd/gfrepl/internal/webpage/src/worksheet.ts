// A worksheet: its cells, its session, and its copy in storage.

import { Cell } from "./cell";
import { el, notify } from "./dom";
import type { Done } from "./protocol";
import * as storage from "./storage";

export interface SheetActions {
  run(sheet: Worksheet, cell: Cell): void;
  complete(sheet: Worksheet, before: string): Promise<Done | undefined>;
  explain(name: string): void;
  /** Its title or identifier has changed. */
  renamed(): void;
}

const firstPrompt = "GF(2)> ";

export class Worksheet {
  readonly element = el("div");
  readonly cells: Cell[] = [];
  title: string;
  session = storage.newId();
  prompt = firstPrompt;
  runs = 0;
  current: Cell;
  isSaved = true;
  /** What this tab last saw in storage. */
  private stored: string;

  constructor(public id: string, sheet: storage.Sheet, private readonly actions: SheetActions) {
    this.title = sheet.title;
    this.stored = JSON.stringify(storage.loadSheet(id) ?? null);
    const [first = "", ...rest] = sheet.cells;
    this.current = this.insert(0, this.create(first));
    for (const source of rest) this.insert(this.cells.length, this.create(source));
    this.select(this.current);
  }

  get contents(): storage.Sheet {
    return { title: this.title, cells: this.cells.map((cell) => cell.source) };
  }

  /** Shows what the cells printed on an earlier visit. */
  restoreOutputs(): void {
    storage.loadOutputs(this.id).forEach((result, i) => this.cells[i]?.restore(result));
  }

  save(): void {
    const found = storage.loadSheet(this.id);
    const isForked = found !== undefined && JSON.stringify(found) !== this.stored;
    if (isForked) {
      this.id = storage.newId();
      this.title += " (copy)";
      notify("Another tab has changed this worksheet, so this one goes on as a copy.");
    }
    const { contents, isSaved: wasSaved } = this;
    this.isSaved = storage.saveSheet(this.id, contents);
    if (this.isSaved) this.stored = JSON.stringify(contents);
    else if (wasSaved) notify("This browser will not keep your work. Download the worksheet before you leave.", {}, true);
    if (isForked) this.actions.renamed();
  }

  saveOutputs(): void {
    if (JSON.stringify(storage.loadSheet(this.id)) === this.stored) storage.saveOutputs(this.id, this.cells.map((cell) => cell.result));
  }

  /** Starts a new session. */
  forget(): void {
    [this.session, this.prompt, this.runs] = [storage.newId(), firstPrompt, 0];
    for (const cell of this.cells) cell.forget();
  }

  /** Returns a cell at the end with this text: the last one if that is empty. */
  append(source: string): Cell {
    const last = this.cells.at(-1);
    if (!source || last?.source !== "") return this.add(this.cells.length, this.create(source));
    last.source = source;
    this.select(last);
    return last;
  }

  /** Runs the current cell, and makes the next one current. */
  runAndAdvance(): void {
    const cell = this.current;
    this.actions.run(this, cell);
    const next = this.cells[this.cells.indexOf(cell) + 1];
    if (next) this.select(next);
    else if (cell.source.trim()) this.append("");
  }

  private select(cell: Cell): void {
    this.current.element.classList.remove("current");
    this.current = cell;
    cell.element.classList.add("current");
  }

  private insert(index: number, cell: Cell): Cell {
    this.element.insertBefore(cell.element, this.cells[index]?.element ?? null);
    this.cells.splice(index, 0, cell);
    return cell;
  }

  private add(index: number, cell: Cell): Cell {
    this.select(this.insert(index, cell));
    this.save();
    this.saveOutputs();
    return cell;
  }

  private takeOut(cell: Cell): number {
    const index = this.cells.indexOf(cell);
    this.cells.splice(index, 1);
    cell.element.remove();
    return index;
  }

  private remove(cell: Cell): void {
    const index = this.takeOut(cell);
    (this.cells[index] ?? this.cells.at(-1) ?? this.append("")).focus();
    this.save();
    this.saveOutputs();
    if (cell.source.trim()) notify("The cell was deleted.", { Undo: () => this.add(Math.min(index, this.cells.length), cell).focus() });
  }

  private create(source: string): Cell {
    const neighbour = (by: number): Cell | undefined => this.cells[this.cells.indexOf(cell) + by];
    const cell: Cell = new Cell(source, {
      select: () => this.select(cell),
      changed: () => this.save(),
      complete: (before) => this.actions.complete(this, before),
      explain: (name) => this.actions.explain(name),
      insertBelow: () => this.add(this.cells.indexOf(cell) + 1, this.create("")).focus(),
      remove: () => this.remove(cell),
      move: (by) => {
        if (neighbour(by)) this.add(this.takeOut(cell) + by, cell).focus();
      },
      step: (by) => {
        neighbour(by)?.focus();
        return neighbour(by) !== undefined;
      },
      run: (andAdvance) => {
        this.select(cell);
        if (!andAdvance) {
          this.actions.run(this, cell);
          return;
        }
        this.runAndAdvance();
        this.current.focus();
      },
    });
    return cell;
  }
}
