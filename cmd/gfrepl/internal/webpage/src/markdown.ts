// Sets the manual's Markdown as nodes.

import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { button, el } from "./dom";

export interface ManualActions {
  /** Runs the inputs of a transcript, which began at this prompt. */
  attempt(source: string, prompt: string): void;
  follow(href: string): void;
}

/** Returns the name by which links know a heading. */
export function anchor(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\d _-]/gu, "").replaceAll(" ", "-");
}

function transcript(text: string, actions: ManualActions): HTMLElement {
  const listing = el("pre");
  const inputs: string[] = [];
  let firstPrompt = "";
  for (const line of text.split("\n")) {
    const [, prompt, input] = /^((?:GF\(|Z[/(]).*?> | *\.\.\.> )(.*)$/.exec(line) ?? [];
    if (prompt === undefined || input === undefined) {
      listing.append(line + "\n");
      continue;
    }
    firstPrompt ||= prompt;
    inputs.push(input);
    listing.append(el("span", "prompt", prompt), el("span", "input", input), "\n");
  }
  return el("div", "transcript", listing, button("Try it", () => actions.attempt(inputs.join("\n"), firstPrompt)));
}

function link(href: string, children: (Node | string)[], actions: ManualActions): HTMLElement {
  if (!/^([\w-]+\.md)?(#[\w-]+)?$/.test(href)) return el("span", "", ...children);
  const element = Object.assign(el("a", "", ...children), { href: "#" });
  element.onclick = (event) => {
    event.preventDefault();
    actions.follow(href);
  };
  return element;
}

export function markdown(text: string, actions: ManualActions): (Node | string)[] {
  const all = (tokens: Token[] = []): (Node | string)[] => tokens.flatMap((token) => one(token as MarkedToken));
  const row = (tag: "th" | "td", cells: Tokens.TableCell[]): HTMLElement => el("tr", "", ...cells.map((cell) => el(tag, "", ...all(cell.tokens))));
  function one(token: MarkedToken): (Node | string)[] {
    switch (token.type) {
      case "heading": {
        const heading = el(token.depth <= 2 ? "h3" : "h4", "", ...all(token.tokens));
        heading.dataset.anchor = anchor(token.text);
        return token.depth === 1 ? [] : [heading];
      }
      case "paragraph":
        return [el("p", "", ...all(token.tokens))];
      case "strong":
      case "em":
      case "blockquote":
        return [el(token.type, "", ...all(token.tokens))];
      case "code":
        return [token.lang === "gfrepl" ? transcript(token.text, actions) : el("pre", "", token.text)];
      case "codespan":
        return [el("code", "", token.text)];
      case "list":
        return [el(token.ordered ? "ol" : "ul", "", ...token.items.map((item) => el("li", "", ...all(item.tokens))))];
      case "table":
        return [el("table", "", row("th", token.header), ...token.rows.map((cells) => row("td", cells)))];
      case "link":
        return [link(token.href, all(token.tokens), actions)];
      case "text":
        return token.tokens ? all(token.tokens) : [token.text];
      case "escape":
        return [token.text];
      case "image":
        return [];
      default:
        return token.raw.startsWith("<!--") ? [] : [token.raw];
    }
  }
  return all(Lexer.lex(text));
}
