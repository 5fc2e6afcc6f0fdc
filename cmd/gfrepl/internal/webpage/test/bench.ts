// Measures a first visit: what it downloads, and how soon the first result comes. It fails if either is over its budget.

import { gzipSync } from "node:zlib";
import { forEver, launch, serve } from "./harness";

const [mostMegabytes, mostSeconds, visits] = [7, 2, 5];

/** Opens the page in a new browser, presses Run as soon as it can, and returns the seconds to the first typeset result. */
async function firstVisit(url: string): Promise<number> {
  const browser = await launch();
  const page = await browser.newPage();
  page.setDefaultTimeout(forEver);
  await page.addInitScript(() => {
    let isPressed = false;
    new MutationObserver((_, observer) => {
      if (!isPressed && document.querySelector(".cell")) {
        isPressed = true;
        document.getElementById("run")?.click();
      } else if (document.querySelector(".item .katex")) {
        observer.disconnect();
        requestAnimationFrame(() => performance.mark("result"));
      }
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(url);
  const time = await page.waitForFunction(() => performance.getEntriesByName("result")[0]?.startTime ?? 0, null, { polling: 200 });
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null); // all that it keeps for going offline counts too
  const seconds = (await time.jsonValue()) / 1000;
  await browser.close();
  return seconds;
}

const server = await serve();
const times: number[] = [];
while (times.length < visits) times.push(await firstVisit(server.url));
server.close();

const megabytes = (size: (data: Buffer) => number): number => [...server.sent.values()].reduce((sum, data) => sum + size(data), 0) / 1e6;
const compressed = megabytes((data) => Math.min(data.length, gzipSync(data).length));
const median = times.toSorted((a, b) => a - b)[visits >> 1] ?? Infinity;
console.log(`download:     ${compressed.toFixed(2)} MB compressed (at most ${mostMegabytes}); ${megabytes((data) => data.length).toFixed(2)} MB from a server that compresses nothing`);
console.log(`first result: ${median.toFixed(2)} s (at most ${mostSeconds}), the median of ${times.map((time) => time.toFixed(2)).join(", ")}`);
process.exitCode = compressed <= mostMegabytes && median <= mostSeconds ? 0 : 1;
