// Runs every example in the built worker, and compares its text with the .out file that `go test` checks natively.

import katex from "katex";
import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { after, test } from "node:test";
import type { Contents } from "../src/library";
import type { Printed, Report, Request } from "../src/protocol";
import { katexOptions } from "../src/typeset";
import { launch, serve } from "./harness";

const examples = new URL("../../../../../examples/", import.meta.url);
const [server, browser] = await Promise.all([serve(), launch()]);
after(async () => {
  server.close();
  await browser.close();
});

const page = await browser.newPage({ serviceWorkers: "block" });
await page.goto(server.url);
const worker = await page.evaluateHandle(() => new Worker(launched.url));
const library = await page.evaluate(async () => (await fetch(new URL("library.json", launched.url))).json() as Promise<Contents>);

function ask(request: Request): Promise<Printed[]> {
  return worker.evaluate((worker, request) => new Promise<Printed[]>((resolve, reject) => {
    const printed: Printed[] = [];
    worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
      if (report.type === "done") resolve(printed);
      else if (report.type === "crashed") reject(new Error(report.text));
      else if (report.type === "item" || "message" in report) printed.push(report);
    };
    worker.postMessage(request);
  }), request);
}

const formulas = new Set<string>();

// The page's order is that of `go test`, in which one script may read what another wrote.
for (const { name, cells } of library.examples) {
  void test(name, async () => {
    const printed: Printed[] = [];
    for (const text of ["seed(1)", ...cells]) printed.push(...(await ask({ op: "run", session: name, name, text, script: true })));
    await worker.evaluate((worker, session) => worker.postMessage({ op: "forget", session } satisfies Request), name);
    assert.equal(printed.map(({ text }) => text).join(""), await readFile(new URL(`${name}.out`, examples), "utf8"));
    for (const block of printed.flatMap((item) => (item.type === "item" && item.blocks?.trim().split("\n")) || [])) {
      JSON.parse(block, (key, value: unknown) => (key === "tex" ? formulas.add((value as string[]).join("\\allowbreak ")) : value));
    }
  });
}

void test("the page has every example, and KaTeX can set all of their mathematics", async () => {
  const scripts = (await readdir(examples, { recursive: true })).filter((path) => path.endsWith(".gf"));
  assert.equal(library.examples.length, scripts.length);
  assert.ok(formulas.size > 100);
  for (const tex of formulas) katex.renderToString(tex, katexOptions());
});
