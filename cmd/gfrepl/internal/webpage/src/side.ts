// The panel beside the worksheet. On a narrow screen it covers it.

import { byId, el } from "./dom";
import { builtins } from "./language";
import { Library, type Contents, type LibraryActions } from "./library";

export class Side {
  private readonly element = byId("side", HTMLElement);
  private readonly panel = byId("panel", HTMLElement);
  private readonly tabs = [...document.querySelectorAll<HTMLElement>("[data-panel]")];
  private library: Library | undefined;
  private shown = "";

  constructor(
    private readonly actions: Omit<LibraryActions, "follow">,
    private readonly files: HTMLElement,
    private readonly closed: () => void,
  ) {
    for (const tab of this.tabs) {
      const name = tab.dataset.panel ?? "";
      tab.onclick = () => (this.shown === name ? this.close() : void this.open(name));
    }
    byId("close-side", HTMLElement).onclick = () => this.close();
    this.element.onkeydown = (event) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      this.close();
    };
  }

  async open(name: string, query = ""): Promise<void> {
    if (name === "files") this.show(name, "Files", this.files);
    else if (name === "tutorial") await this.follow("tutorial.md");
    else if (name === "examples") await this.browse(name, (library) => ["Examples", library.examples()]);
    else await this.browse(name, (library) => ["Reference", library.reference(query)]);
  }

  /** Closes the panel if the worksheet cannot be seen beside it. */
  makeWay(): void {
    if (getComputedStyle(this.element).position === "fixed") this.close(false);
  }

  private close(andReturn = true): void {
    this.mark("");
    if (andReturn) this.closed();
  }

  private async follow(href: string): Promise<void> {
    const [page = "", place = ""] = href.replace(".md", "").split("#");
    if (page === "reference") {
      await this.open(page, builtins.has(place) ? place : place.toUpperCase()); // GF and I have anchors in lower case
      return;
    }
    await this.browse(page === "tutorial" ? page : "manual", (library) => [library.title(page), library.page(page)]);
    this.panel.querySelector(`[data-anchor="${CSS.escape(place)}"]`)?.scrollIntoView();
  }

  private async browse(name: string, view: (library: Library) => [string, HTMLElement]): Promise<void> {
    try {
      this.library ??= new Library((await (await fetch(new URL("library.json", launched.url))).json()) as Contents, {
        ...this.actions,
        follow: (href) => void this.follow(href),
      });
    } catch {
      this.show(name, "Not loaded", el("p", "", "The guides could not be loaded. Try again when you are online."));
      return;
    }
    this.show(name, ...view(this.library));
  }

  private show(name: string, title: string, contents: HTMLElement): void {
    this.mark(name);
    byId("side-title", HTMLElement).textContent = title;
    this.panel.replaceChildren(contents);
    this.panel.scrollTop = 0;
    // A search box that took the focus on a phone would raise the keyboard over the list.
    const search = matchMedia("(pointer: fine)").matches ? contents.querySelector("input") : null;
    (search ?? this.element).focus({ preventScroll: true });
  }

  private mark(name: string): void {
    this.shown = name;
    this.element.hidden = name === "";
    for (const tab of this.tabs) tab.setAttribute("aria-expanded", String(tab.dataset.panel === name));
  }
}
