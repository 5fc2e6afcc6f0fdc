// The reader's worksheets, and which of them is in view.

import { byId, notify } from "./dom";
import * as storage from "./storage";
import { welcome } from "./welcome";
import { Worksheet, type SheetActions } from "./worksheet";

export class Desk {
  /** Those that have been in view. They keep their variables. */
  readonly opened = new Set<Worksheet>();
  current: Worksheet;
  private readonly title = byId("title", HTMLInputElement);
  private readonly chooser = byId("sheets", HTMLSelectElement);
  private readonly actions: SheetActions;

  constructor(actions: Omit<SheetActions, "renamed">, private readonly changed: () => void) {
    this.actions = { ...actions, renamed: () => this.label() };
    this.current = this.find(storage.setting("current")) ?? this.latest();
    this.present();
    this.chooser.onchange = () => this.show(this.find(this.chooser.value) ?? this.current);
    this.title.oninput = () => {
      this.current.title = this.title.value;
      this.current.save();
      this.label();
    };
    addEventListener("storage", () => this.label());
  }

  /** Shows these cells as a worksheet of their own: a new one, unless one has just this text. */
  open(sheet: storage.Sheet): void {
    const written = ({ cells }: storage.Sheet): string => JSON.stringify(cells.filter(Boolean));
    const same = [...this.all()].find(([, other]) => written(other) === written(sheet));
    this.show(this.find(same?.[0]) ?? this.create(sheet));
  }

  deleteCurrent(): void {
    const deleted = this.current;
    storage.deleteSheet(deleted.id);
    this.opened.delete(deleted);
    this.show(this.latest());
    notify(`“${deleted.title}” was deleted.`, {
      Undo: () => {
        this.opened.add(deleted);
        deleted.save();
        this.show(deleted);
      },
    });
  }

  private all(): Map<string, storage.Sheet> {
    return new Map([...storage.allSheets(), ...[...this.opened].map((sheet) => [sheet.id, sheet.contents] as const)]);
  }

  private latest(): Worksheet {
    return this.find([...this.all().keys()].at(-1)) ?? this.create(welcome);
  }

  private find(id = ""): Worksheet | undefined {
    const found = [...this.opened].find((sheet) => sheet.id === id);
    const stored = storage.loadSheet(id);
    if (found ?? !stored) return found;
    const sheet = new Worksheet(id, stored, this.actions);
    sheet.restoreOutputs();
    this.opened.add(sheet);
    return sheet;
  }

  private create({ title, cells }: storage.Sheet): Worksheet {
    const taken = new Set([...this.all().values()].map((sheet) => sheet.title));
    let unique = title;
    for (let n = 2; taken.has(unique); n++) unique = `${title} ${n}`;
    const sheet = new Worksheet(storage.newId(), { title: unique, cells }, this.actions);
    sheet.save();
    this.opened.add(sheet);
    return sheet;
  }

  private show(sheet: Worksheet): void {
    this.current = sheet;
    this.present();
    scrollTo(0, 0);
    this.changed();
  }

  // The others stay in the document, hidden, so that a run in one of them goes on being typeset.
  private present(): void {
    const holder = byId("cells", HTMLElement);
    for (const element of holder.children) (element as HTMLElement).hidden = true;
    holder.prepend(this.current.element);
    this.current.element.hidden = false;
    this.label();
  }

  private label(): void {
    const { id, title } = this.current;
    if (storage.setting("current") !== id) storage.remember("current", id);
    if (this.title.value !== title) this.title.value = title;
    document.title = `${title} · gfrepl`;
    this.chooser.replaceChildren(...[...this.all()].map(([key, sheet]) => new Option(sheet.title || "Untitled", key, false, key === id)));
    this.chooser.hidden = this.chooser.length < 2;
  }
}
