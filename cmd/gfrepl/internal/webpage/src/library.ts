// The tutorial, the examples and the searchable reference.

import { button, el } from "./dom";
import { builtins } from "./language";
import { anchor, markdown, type ManualActions } from "./markdown";
import type { Sheet } from "./storage";

/** The library.json that the site command writes. */
export interface Contents {
  examples: { name: string; title: string; cells: string[] }[];
  manual: Record<string, string>;
}

export interface LibraryActions extends ManualActions {
  open(sheet: Sheet): void;
}

/** A built-in's entry, or a section of the manual. */
interface Entry {
  title: string;
  about: string;
  text: string;
  href: string;
}

const mostFound = 60;

function choice(title: Node | string, about: string, choose: () => void): HTMLElement {
  const element = button("", choose);
  element.append(el("span", "name", title), " ", el("span", "about", about));
  return el("li", "", element);
}

/** Returns a search box, and under it what show makes of the query. */
function searchable(label: string, query: string, show: (query: string) => (Node | string)[]): HTMLElement {
  const input = Object.assign(el("input"), { type: "search", placeholder: label, value: query, autocapitalize: "off", spellcheck: false });
  input.setAttribute("aria-label", label);
  const found = el("div", "manual");
  const refresh = (): void => {
    const shown = show(input.value.trim());
    found.replaceChildren(...(shown.length > 0 ? shown : [el("p", "", "Nothing matches.")]));
  };
  input.oninput = refresh;
  refresh();
  return el("div", "", input, found);
}

function matches(text: string, query: string): boolean {
  const lower = text.toLowerCase();
  return query.toLowerCase().split(/\s+/).every((word) => lower.includes(word));
}

function titleOf(page: string): string {
  return /^# (.*)/.exec(page)?.[1] ?? "";
}

export class Library {
  private readonly entries: Entry[] = [];

  constructor(private readonly contents: Contents, private readonly actions: LibraryActions) {
    const { reference = "", ...pages } = contents.manual;
    for (const [, text = "", title = ""] of reference.matchAll(/^(### (\w+)\n[^]*?)(?=^##+ |$(?![^]))/gm)) {
      this.entries.push({ title, text, about: builtins.get(title)?.summary ?? "", href: `reference.md#${title}` });
    }
    for (const [name, page] of Object.entries(pages)) {
      for (const text of page.split(/^(?=##+ )/m)) {
        const title = /^#+ (.*)/.exec(text)?.[1] ?? name;
        this.entries.push({ title, text, about: `in “${titleOf(page)}”`, href: `${name}.md#${anchor(title)}` });
      }
    }
  }

  page(name: string): HTMLElement {
    const follow = (href: string): void => this.actions.follow(href.startsWith("#") ? `${name}.md${href}` : href);
    return el("div", "manual", ...markdown(this.contents.manual[name] ?? "", { ...this.actions, follow }));
  }

  title(name: string): string {
    return titleOf(this.contents.manual[name] ?? "");
  }

  examples(): HTMLElement {
    return searchable("Search the examples", "", (query) => {
      const lists = new Map<string, HTMLElement>();
      for (const { name, title, cells } of this.contents.examples) {
        if (!matches([name, ...cells].join("\n"), query)) continue;
        const group = name.includes("/") ? name.replace(/\/.*/, "") : "Start here";
        const list = lists.get(group) ?? el("ul", "choices");
        list.append(choice(el("code", "", name), title, () => this.actions.open({ title: name, cells })));
        lists.set(group, list);
      }
      return [...lists].flatMap(([group, list]) => [el("h3", "", group), list]);
    });
  }

  reference(start: string): HTMLElement {
    return searchable("Search the reference", start, (query) => (query ? this.search(query) : this.overview()));
  }

  private overview(): (Node | string)[] {
    const { reference = "", ...pages } = this.contents.manual;
    const areas = [...reference.matchAll(/^\| (.+) \| (\[.*) \|$/gm)].map(([, area = "", links = ""]) =>
      `## ${area}\n\n${links.replace(/\[(\w+)\]\([^)]*\)/g, "[`$1`](reference.md#$1)")}`);
    const links = Object.entries(pages).map(([name, page]) => `- [${titleOf(page)}](${name}.md)`);
    return markdown([...areas, "## The manual", links.join("\n")].join("\n\n"), this.actions);
  }

  private search(query: string): (Node | string)[] {
    const exact = this.entries.find(({ href }) => href === `reference.md#${query}`);
    const rank = ({ title, about }: Entry): number => (matches(title, query) ? 0 : matches(about, query) ? 1 : 2);
    const found = this.entries.filter((entry) => entry !== exact && matches(entry.text, query)).sort((a, b) => rank(a) - rank(b));
    const choices = found.slice(0, mostFound).map(({ title, about, href }) =>
      choice(builtins.has(title) ? el("code", "", title) : title, about, () => this.actions.follow(href)));
    const list = choices.length > 0 ? [el("ul", "choices", ...choices)] : [];
    return exact ? [...markdown(exact.text, this.actions), ...list.flatMap((rest) => [el("h3", "", "See also"), rest])] : list;
  }
}
