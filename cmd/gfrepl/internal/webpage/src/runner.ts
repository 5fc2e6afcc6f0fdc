// Runs cells one at a time, in the order in which they were asked for.

import type { Cell } from "./cell";
import { notify } from "./dom";
import type { Interpreter } from "./interpreter";
import type { Worksheet } from "./worksheet";

/** How long a Stop may go unanswered, in milliseconds, before the reader is given the choice. */
const patience = 750;

interface Job {
  sheet: Worksheet;
  cell: Cell;
}

export class Runner {
  private queue: Job[] = [];
  private running: Job | undefined;
  private overdue: { timer: number; notice?: HTMLElement } | undefined;

  constructor(private readonly interpreter: Interpreter, private readonly changed: () => void) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  run(sheet: Worksheet, cells: Cell[]): void {
    for (const cell of cells) {
      if (this.queue.some((job) => job.cell === cell)) continue;
      if (cell !== this.running?.cell) cell.state = "queued";
      this.queue.push({ sheet, cell });
    }
    if (!this.running) void this.work();
  }

  stop(): void {
    this.cancel(() => true);
    if (!this.running || this.overdue) return;
    this.interpreter.tell({ op: "stop" });
    const { cell } = this.running;
    this.overdue = { timer: window.setTimeout(() => this.offerToEnd(cell), patience) };
  }

  /** Stops whatever belongs to a worksheet, and drops its variables. */
  forget(sheet: Worksheet): void {
    this.cancel((job) => job.sheet === sheet);
    if (this.running?.sheet === sheet) this.stop();
    this.interpreter.tell({ op: "forget", session: sheet.session });
    sheet.forget();
    this.changed();
  }

  // A step such as one multiplication of huge integers never lets the worker hear the Stop.
  private offerToEnd(cell: Cell): void {
    cell.showProgress({ type: "progress", text: "stopping" });
    if (!this.overdue || !this.interpreter.isReady) return;
    this.overdue.notice = notify("This step cannot be interrupted. The run stops when it ends, and keeps the variables.", {
      "Stop now and lose them": () => this.interpreter.end("The interpreter was ended, so the variables are gone."),
    });
  }

  private cancel(which: (job: Job) => boolean): void {
    for (const { cell } of this.queue.filter(which)) if (cell.state === "queued") cell.state = "idle";
    this.queue = this.queue.filter((job) => !which(job));
  }

  private async work(): Promise<void> {
    while ((this.running = this.queue.shift())) {
      const { sheet, cell } = this.running;
      this.changed();
      const failed = sheet.cells.includes(cell) && !(await this.execute(sheet, cell));
      cell.state = "idle";
      // A Stop has emptied the queue already, so what is in it then was asked for afterwards.
      if (failed && !this.overdue) this.cancel((job) => job.sheet === sheet && job.cell !== cell);
      clearTimeout(this.overdue?.timer);
      this.overdue?.notice?.remove();
      this.overdue = undefined;
    }
    this.changed();
  }

  /** Runs a cell, and resolves to whether it had no error. */
  private async execute(sheet: Worksheet, cell: Cell): Promise<boolean> {
    const { session } = sheet;
    const name = cell.begin(++sheet.runs);
    const done = await this.interpreter.ask({ op: "run", session, name, text: cell.source }, (report) => {
      if (report.type === "progress") {
        if (!this.overdue) cell.showProgress(report);
        return;
      }
      cell.output.add(report);
      if (report.type !== "item") for (const other of sheet.cells) other.mark(report);
    });
    if (done instanceof Error) cell.output.addFailure(done.message);
    else if (session === sheet.session) sheet.prompt = done.text;
    cell.end();
    sheet.saveOutputs();
    return !cell.output.printed.some(({ type }) => type === "error");
  }
}
