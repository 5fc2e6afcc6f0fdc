// A cell's CodeMirror.

import { acceptCompletion, autocompletion, completionStatus, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { EditorView, highlightSpecialChars, hoverTooltip, keymap, placeholder, type KeyBinding } from "@codemirror/view";
import { colours, complete, hover, language, subjectAt, type Completer } from "./language";

export interface EditorActions {
  run(andAdvance: boolean): void;
  /** Moves to the cell above or below, and returns whether there is one. */
  step(by: 1 | -1): boolean;
  explain(name: string): void;
  changed(): void;
  complete: Completer;
}

const theme = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55", fontVariantLigatures: "none" },
  ".cm-content": { padding: "0.6rem 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 0.8rem" },
  ".cm-placeholder": { color: "var(--faint)" },
  "&.cm-focused .cm-matchingBracket": { backgroundColor: "var(--accent-wash)", outline: "1px solid var(--rule)" },
  ".cm-lintRange": { backgroundImage: "none", textDecoration: "underline wavy", textUnderlineOffset: "3px", textDecorationSkipInk: "none" },
  ".cm-lintRange-error": { textDecorationColor: "var(--error)", backgroundColor: "var(--error-wash)" },
  ".cm-lintRange-warning": { textDecorationColor: "var(--warning)", backgroundColor: "var(--warning-wash)" },
  ".cm-tooltip": {
    maxWidth: "min(30rem, 90vw)", color: "var(--ink)", background: "var(--paper)", fontFamily: "var(--sans)",
    border: "1px solid var(--rule)", borderRadius: "6px", boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", minWidth: "10rem" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.15rem 0.6rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--paper)" },
  ".explanation": { padding: "0.4rem 0.6rem", whiteSpace: "normal" },
  ".explanation code": { fontFamily: "var(--mono)", color: "var(--accent)" },
  ".explanation p": { margin: "0.3rem 0 0" },
});

// Nothing is selected at first, so that Enter after a whole name starts a line. Tab then takes the first choice.
function takeCompletion(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

function keys(actions: EditorActions): KeyBinding[] {
  const always = (key: string, act: (view: EditorView) => void): KeyBinding => ({
    key,
    run: (view) => {
      act(view);
      return true;
    },
  });
  const leave = (key: string, by: 1 | -1): KeyBinding => ({
    key,
    run: ({ state }) => state.selection.main.empty && state.selection.main.head === (by < 0 ? 0 : state.doc.length) && actions.step(by),
  });
  return [
    always("Shift-Enter", () => actions.run(true)),
    always("Mod-Enter", () => actions.run(false)),
    always("F1", (view) => actions.explain(subjectAt(view.state))),
    { key: "Tab", run: takeCompletion },
    leave("ArrowUp", -1),
    leave("ArrowDown", 1),
  ];
}

export function createEditor(holder: HTMLElement, source: string, actions: EditorActions): EditorView {
  // In a shadow root CodeMirror adopts its styles. Elsewhere it would write a style element, which the policy forbids.
  const root = holder.attachShadow({ mode: "open" });
  return new EditorView({
    doc: source,
    root,
    parent: root,
    extensions: [
      keymap.of([...keys(actions), ...defaultKeymap, ...historyKeymap]),
      theme, language, syntaxHighlighting(colours), history(), bracketMatching(), highlightSpecialChars(),
      autocompletion({ override: [(context) => complete(context, actions.complete)], selectOnOpen: false, icons: false, interactionDelay: 0 }),
      hoverTooltip(hover),
      placeholder("Type mathematics, or help"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Code" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) actions.changed();
      }),
    ],
  });
}
