// The list of files, and the ways of adding to it.

import { button, chooseFiles, download, el, notify } from "./dom";
import { folder } from "./folder";
import type { Interpreter } from "./interpreter";
import type { Bytes } from "./protocol";

/** The page, its storage and the worker each hold a copy of a file. */
const mostMegabytes = 256;

function size(bytes: number): string {
  return bytes < 1e3 ? `${bytes} bytes` : bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export class FilePanel {
  readonly element = el("div");
  private readonly list = el("ul", "files");

  constructor(private readonly interpreter: Interpreter) {
    this.element.append(
      el("p", "", "Drop files anywhere on the page, for ", el("code", "", "read"), ", ", el("code", "", "load"), " and ", el("code", "", "import"),
        ". What ", el("code", "", "save"), " and ", el("code", "", "write"), " make appears here. Files stay in this browser."),
      button("Add files", () => chooseFiles("", (files) => this.add(files))),
      this.list);
    folder.addEventListener("change", () => this.refresh());
    this.refresh();
  }

  async add(files: File[]): Promise<void> {
    for (const file of files) {
      try {
        if (file.size > mostMegabytes * 2 ** 20) throw new Error(`it is larger than ${mostMegabytes} MB`);
        const old = folder.files.get(file.name);
        this.put(file.name, new Uint8Array(await file.arrayBuffer()));
        if (old) notify(`${file.name} was replaced.`, { Undo: () => this.put(file.name, old) });
      } catch (error) {
        notify(`${file.name} was not added: ${(error as Error).message}`, {}, true);
      }
    }
  }

  private put(name: string, data: Bytes): void {
    folder.put(name, data);
    this.interpreter.tell({ op: "put", name, data });
  }

  private remove(name: string, data: Bytes): void {
    folder.remove(name);
    this.interpreter.tell({ op: "remove", name });
    this.element.querySelector("button")?.focus();
    notify(`${name} was deleted.`, { Undo: () => this.put(name, data) });
  }

  private refresh(): void {
    const files = [...folder.files].sort(([a], [b]) => a.localeCompare(b));
    this.list.replaceChildren(...files.map(([name, data]) =>
      el("li", "", el("code", "", name), el("span", "size", size(data.length)),
        button("Download", () => download(name, data), `Download ${name}`),
        button("×", () => this.remove(name, data), `Delete ${name}`))));
  }
}
