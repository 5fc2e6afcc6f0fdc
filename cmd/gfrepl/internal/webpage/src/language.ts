// Colouring, completion and help in the editor, from the declarations of the built-ins.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, type StringStream } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { EditorView, Tooltip } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import declared from "gfrepl-declarations";
import { el } from "./dom";
import type { Done } from "./protocol";

export const builtins = new Map(Object.entries(declared.builtins));
const keywords = new Set(declared.keywords);

function token(stream: StringStream): string | null {
  const isAttribute = /(^|[^.])\.$/.test(stream.string.slice(Math.max(0, stream.pos - 2), stream.pos));
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
  if (stream.match(/^'[\d? ]+'?/) || stream.match(/^(0x[\da-f]{2,}|\d+(\.\d+)?(e-?\d+)?)/i)) return "number";
  if (!stream.match(/^[\p{L}_][\p{L}\d_]*('(?![\d?]))*/u)) {
    stream.next();
    return null;
  }
  if (isAttribute) return null;
  if (keywords.has(stream.current())) return "keyword";
  return builtins.has(stream.current()) && !stream.match(/^\s*=(?!=)/, false) ? "builtin" : null;
}

export const language = StreamLanguage.define({ token, languageData: { commentTokens: { line: "#" } } });

export const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--comment)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.keyword, color: "var(--keyword)", fontWeight: "600" },
  { tag: tags.standard(tags.variableName), color: "var(--accent)" },
]);

function explanation(name: string): HTMLElement | null {
  const builtin = builtins.get(name);
  return builtin ? el("div", "explanation", el("code", "", builtin.signature), el("p", "", builtin.summary)) : null;
}

/** Asks the session what the text before the cursor may go on with. It has no answer while it is busy. */
export type Completer = (before: string) => Promise<Done | undefined>;

export async function complete(context: CompletionContext, ask: Completer): Promise<CompletionResult | null> {
  const line = context.matchBefore(/.*/)?.text ?? "";
  const isComment = /^([^"#]|"(\\.|[^"\\])*")*#/.test(line);
  if (isComment || (!context.explicit && !/([\p{L}_][\p{L}\d_]+|\p{L}\.\w*|[(=]")$/u.test(line))) return null;
  const typed = /(?<![.\w])[a-z_]\w*$/i.exec(line)?.[0];
  const { text, words = [] } = (await ask(context.state.sliceDoc(0, context.pos))) ?? {
    text: typed ?? "",
    words: typed ? [...builtins.keys(), ...keywords].filter((word) => word.startsWith(typed)) : [],
  };
  if (words.length === 1 && words[0] === text) return null;
  const from = context.pos - text.length;
  const isName = !/[."]/.test(context.state.sliceDoc(Math.max(0, from - 1), from));
  const options = words.map((label): Completion => ({ label, info: () => (isName ? explanation(label) : null) }));
  return { from, options, filter: false };
}

export function hover(view: EditorView, position: number): Tooltip | null {
  const word = view.state.wordAt(position);
  const dom = word && explanation(view.state.sliceDoc(word.from, word.to));
  return dom && { pos: word.from, end: word.to, create: () => ({ dom }) };
}

/** Returns the built-in at the cursor, or else the one whose arguments the cursor is among, or "". */
export function subjectAt(state: EditorState): string {
  const { head } = state.selection.main;
  const range = state.wordAt(head);
  const word = range ? state.sliceDoc(range.from, range.to) : "";
  if (builtins.has(word)) return word;
  const open: string[] = [];
  for (const [sign, name] of state.sliceDoc(0, head).matchAll(/([a-z_]\w*)?\(|\)/gi)) {
    if (sign === ")") open.pop();
    else open.push(name ?? "");
  }
  return open.findLast((name) => builtins.has(name)) ?? word;
}
