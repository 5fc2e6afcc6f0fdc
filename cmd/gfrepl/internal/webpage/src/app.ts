// Joins the parts of the page, and says what each control does.

import { Desk } from "./desk";
import { byId, chooseFiles, copy, download, notify } from "./dom";
import { FilePanel } from "./filepanel";
import { folder } from "./folder";
import { Interpreter } from "./interpreter";
import { fragmentFor, joinCells, splitCells, textOf } from "./link";
import type { Done } from "./protocol";
import { Runner } from "./runner";
import { Side } from "./side";
import { remember } from "./storage";
import { typesetWaiting } from "./typeset";
import { workOffline } from "./updates";
import type { Worksheet } from "./worksheet";

export class App {
  private readonly interpreter: Interpreter = new Interpreter({
    files: () => folder.files,
    wrote: (name, data) => folder.put(name, data),
    ready: () => {
      this.showStatus();
      void workOffline(); // only now, so that the interpreter is not downloaded twice at once
    },
    lost: (why) => {
      for (const sheet of this.desk.opened) sheet.forget();
      if (!this.runner.isBusy) notify(why, {}, true);
      this.idleText = "Ready to restart";
      this.showStatus();
    },
  });
  private readonly runner: Runner = new Runner(this.interpreter, () => this.showStatus());
  private readonly files = new FilePanel(this.interpreter);
  private readonly desk: Desk = new Desk({
    run: (sheet, cell) => this.runner.run(sheet, [cell]),
    complete: (sheet, before) => this.complete(sheet, before),
    explain: (name) => void this.side.open("reference", name),
  }, () => this.showStatus());
  private readonly side: Side = new Side({
    attempt: (source, prompt) => this.attempt(source, prompt),
    open: (sheet) => {
      this.desk.open(sheet);
      this.side.makeWay();
      this.sheet.current.focus();
    },
  }, this.files.element, () => this.sheet.current.focus());
  private idleText = "Loading…";

  async start(): Promise<void> {
    for (const [id, act] of Object.entries(this.controls())) byId(id, HTMLElement).onclick = act;
    this.listen();
    await this.openLink();
    if (matchMedia("(pointer: fine)").matches) this.sheet.current.focus();
  }

  private get sheet(): Worksheet {
    return this.desk.current;
  }

  private controls(): Record<string, () => unknown> {
    return {
      "run": () => {
        this.side.makeWay();
        this.sheet.current.element.scrollIntoView({ block: "nearest" });
        this.sheet.runAndAdvance();
      },
      "run-all": () => {
        this.side.makeWay();
        this.runner.forget(this.sheet);
        this.runner.run(this.sheet, this.sheet.cells.filter((cell) => cell.source.trim()));
      },
      "stop": () => this.runner.stop(),
      "restart": () => this.runner.forget(this.sheet),
      "add-cell": () => this.sheet.append("").focus(),
      "share": () => this.share(),
      "copy-link": () => copy(byId("link", HTMLInputElement).value).then(() => byId("link-dialog", HTMLDialogElement).close()),
      "close-link": () => byId("link-dialog", HTMLDialogElement).close(),
      "new-sheet": () => {
        this.desk.open({ title: "Worksheet", cells: [""] });
        this.sheet.current.focus();
      },
      "open-sheet": () => chooseFiles(".gf,.txt", async (files) => {
        for (const file of files) this.desk.open({ title: file.name.replace(/\.gf$/, ""), cells: splitCells(await file.text()) });
      }),
      "delete-sheet": () => {
        this.runner.forget(this.sheet);
        this.desk.deleteCurrent();
      },
      "download-gf": () => download(this.fileName("gf"), joinCells(this.sheet.contents.cells) + "\n"),
      "download-tex": () => this.downloadLaTeX(),
      "print": () => print(),
      "theme": () => {
        const root = document.documentElement;
        root.dataset.theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
        remember("theme", root.dataset.theme);
      },
    };
  }

  private listen(): void {
    const menu = byId("menu", HTMLDetailsElement);
    addEventListener("click", (event) => {
      if (menu.firstElementChild?.contains(event.target as Node)) return;
      if (menu.open && menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
      menu.open = false;
    });
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || event.defaultPrevented || document.querySelector("dialog[open]")) return;
      if (menu.open) menu.open = false;
      else this.runner.stop();
    });
    // These listen on the way down, so that an editor does not take a file as text to insert.
    for (const type of ["dragover", "drop"] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        if (type === "drop") void this.files.add([...event.dataTransfer.files]).then(() => this.side.open("files"));
      }, { capture: true });
    }
    addEventListener("hashchange", () => void this.openLink());
    addEventListener("beforeprint", () => typesetWaiting(Infinity));
    addEventListener("beforeunload", (event) => {
      if ([...this.desk.opened].some((sheet) => !sheet.isSaved)) event.preventDefault();
    });
  }

  private showStatus(): void {
    const { isBusy } = this.runner;
    const stop = byId("stop", HTMLButtonElement);
    if (!isBusy && document.activeElement === stop) byId("run", HTMLElement).focus();
    stop.disabled = !isBusy;
    const ready = isBusy ? "Running…" : `Ready, in ${this.sheet.prompt.replace(/> $/, "")}`;
    byId("status", HTMLElement).textContent = this.interpreter.isReady ? ready : isBusy ? "Loading…" : this.idleText;
  }

  private async complete({ session }: Worksheet, text: string): Promise<Done | undefined> {
    if (this.runner.isBusy || !this.interpreter.isReady) return undefined;
    const answer = await this.interpreter.ask({ op: "complete", session, text });
    return answer instanceof Error ? undefined : answer;
  }

  /** Runs a transcript of the manual, in the field in which it was written. */
  private attempt(source: string, prompt: string): void {
    const isThere = prompt === this.sheet.prompt && !this.runner.isBusy;
    const cell = this.sheet.append(isThere ? source : `use ${prompt.replace(/> $/, "")}\n${source}`);
    this.side.makeWay();
    cell.element.scrollIntoView({ block: "center" });
    this.runner.run(this.sheet, [cell]);
  }

  private async openLink(): Promise<void> {
    try {
      const text = await textOf(location.hash);
      if (text === undefined) return;
      this.desk.open({ title: "From a link", cells: splitCells(text) });
      this.side.makeWay();
    } catch {
      notify("This link is damaged or cut short, so it was not opened.", {}, true);
    }
    history.replaceState(null, "", location.pathname + location.search); // a reload then shows the reader's changes
  }

  private async share(): Promise<void> {
    const link = byId("link", HTMLInputElement);
    link.value = new URL(await fragmentFor(joinCells(this.sheet.contents.cells)), location.href).href;
    byId("link-dialog", HTMLDialogElement).showModal();
    link.select();
  }

  private fileName(extension: string): string {
    return `${this.sheet.title.replace(/[^\p{L}\d._-]+/gu, "-") || "worksheet"}.${extension}`;
  }

  private async downloadLaTeX(): Promise<void> {
    const name = this.fileName("tex");
    const cells = this.sheet.cells.map((cell) => ({ source: cell.source, latex: cell.isEdited ? "" : cell.output.latex }));
    const answer = await this.interpreter.ask({ op: "document", cells });
    if (!(answer instanceof Error)) download(name, answer.text);
  }
}
