// Worksheets in the browser's local storage, which is written at each keystroke and so survives a crash.

import type { Printed } from "./protocol";

/** Copies of the page under other paths share this origin's storage, so keys start with the path. */
export const place = `gfrepl ${new URL(".", location.href).pathname}`;

const version = 1;
/** The most characters of a cell's output that are kept for the next visit. */
const mostOutput = 150_000;

export interface Sheet {
  title: string;
  cells: string[];
}

/** What a cell printed, and its text at the time. */
export interface Result {
  source: string;
  printed: Printed[];
}

const [sheetPrefix, outputPrefix] = [`${place} sheet `, `${place} output `];

// A browser that is told to store nothing throws at the mere mention of its storage.
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function keys(prefix: string): string[] {
  return attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(prefix)).sort()) ?? [];
}

function read(key: string): unknown {
  return attempt(() => JSON.parse(localStorage.getItem(key) ?? "") as unknown);
}

function write(key: string, value: unknown): boolean {
  return attempt(() => {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  }) ?? false;
}

/** Returns an identifier that sorts after the earlier ones. */
export function newId(): string {
  return `${Date.now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1)).join()}`;
}

export function loadSheet(id: string): Sheet | undefined {
  const stored = read(sheetPrefix + id) as (Sheet & { version: number }) | null | undefined;
  return stored?.version === version ? { title: stored.title, cells: stored.cells } : undefined;
}

export function allSheets(): Map<string, Sheet> {
  const all = new Map<string, Sheet>();
  for (const id of keys(sheetPrefix).map((key) => key.slice(sheetPrefix.length))) {
    const sheet = loadSheet(id);
    if (sheet) all.set(id, sheet);
  }
  return all;
}

/** Stores a worksheet, at the cost of every stored output if there is no other room. */
export function saveSheet(id: string, sheet: Sheet): boolean {
  if (write(sheetPrefix + id, { version, ...sheet })) return true;
  for (const key of keys(outputPrefix)) localStorage.removeItem(key);
  return write(sheetPrefix + id, { version, ...sheet });
}

export function deleteSheet(id: string): void {
  for (const prefix of [sheetPrefix, outputPrefix]) attempt(() => localStorage.removeItem(prefix + id));
}

export function loadOutputs(id: string): Result[] {
  const stored = read(outputPrefix + id) as { version: number; cells: Result[] } | null | undefined;
  return stored?.version === version ? stored.cells : [];
}

export function saveOutputs(id: string, results: Result[]): void {
  const size = (p: Printed): number => p.text.length + (p.type === "item" ? (p.blocks?.length ?? 0) + (p.svg?.length ?? 0) : 0);
  const cells = results.map((result) => (result.printed.reduce((sum, p) => sum + size(p), 0) <= mostOutput ? result : { source: "", printed: [] }));
  if (!write(outputPrefix + id, { version, cells })) attempt(() => localStorage.removeItem(outputPrefix + id));
}

type Setting = "current" | "theme";

/** Returns this tab's choice, or else the latest that any tab made. */
export function setting(name: Setting): string | undefined {
  return attempt(() => sessionStorage.getItem(`${place} ${name}`) ?? localStorage.getItem(`${place} ${name}`)) ?? undefined;
}

export function remember(name: Setting, value: string): void {
  attempt(() => {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(`${place} ${name}`, value);
  });
}
