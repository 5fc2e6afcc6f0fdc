// A worksheet as one text, and that text in a link.

import { base64 } from "./dom";

/** The comment that parts two cells in a .gf file or a link. */
const cellBreak = "# %%";
/** Links longer than this are compressed. */
const longLink = 600;
/** A short link could otherwise unpack to enough text to stall the page. */
const mostBytes = 2_000_000;

export function joinCells(cells: string[]): string {
  return cells.filter((cell) => cell.trim() !== "").join(`\n${cellBreak}\n`);
}

export function splitCells(text: string): string[] {
  return text.replace(/\r\n?/g, "\n").replace(/\n$/, "").split(`\n${cellBreak}\n`);
}

export async function fragmentFor(text: string): Promise<string> {
  const bytes = new TextEncoder().encode(text);
  // Mail and Markdown end a link at a bracket or a quote, and drop a full stop from its end.
  const plain = "#code=" + encodeURIComponent(new TextDecoder().decode(bytes))
    .replace(/[!'()*]|[._~-]$/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  if (plain.length <= longLink) return plain;
  const packed = await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return "#zip=" + base64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(encoded: string): Promise<string> {
  const packed = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      if ((size += chunk.length) > mostBytes) throw new Error("too long");
      stream.enqueue(chunk);
    },
  });
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).text();
}

/** Returns the text in a link, or undefined if it is not that kind of link. It throws if the link is damaged. */
export async function textOf(fragment: string): Promise<string | undefined> {
  const [, kind, encoded = ""] = /^#(code|zip)=(.*)$/s.exec(fragment) ?? [];
  if (!kind) return undefined;
  return kind === "zip" ? unpack(encoded) : decodeURIComponent(encoded);
}
