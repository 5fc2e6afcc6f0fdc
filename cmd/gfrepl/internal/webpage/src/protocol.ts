// What the page and the worker say to each other. The other side is package web.

export type Bytes = Uint8Array<ArrayBuffer>;

export type Request =
  | { op: "run"; session: string; name: string; text: string; script?: boolean }
  | { op: "complete"; session: string; text: string }
  | { op: "document"; cells: { source: string; latex: string }[] }
  | { op: "stop" }
  | { op: "forget"; session: string }
  | { op: "put"; name: string; data: Bytes }
  | { op: "remove"; name: string };

/** A line and a column, counted from 1 in code points. */
export interface Position {
  Line: number;
  Column: number;
}

export interface Item {
  type: "item";
  kind: string;
  text: string;
  latex?: string;
  blocks?: string;
  svg?: string;
  /** The file that a plot went to. */
  name?: string;
}

export interface Complaint {
  type: "warning" | "error" | "stopped";
  text: string;
  message: { File: string; Start: Position; End: Position; Cause: string; Hint: string };
}

export interface Progress {
  type: "progress";
  text: string;
  fraction?: number;
}

export interface Done {
  type: "done";
  text: string;
  words?: string[];
}

export type Printed = Item | Complaint;

export type Report =
  | ({ id: number } & (Printed | Progress | Done))
  | { type: "file"; name: string; data: Bytes }
  | { type: "ready" }
  | { type: "crashed"; text: string };
