// Uses the built page as a reader does.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { cells, choose, forEver, launch, named, run, serve, settled, shown, sources, start, type Server } from "./harness";

const [server, browser] = await Promise.all([serve(), launch()]);
after(async () => {
  server.close();
  await browser.close();
});

/** Tests a first visit. It fails too on a script error, a breach of the policy, a dialog or a request to another origin. */
function visit(name: string, use: (page: Page) => Promise<void>, options: BrowserContextOptions = {}, site = (): Server => server): void {
  void test(name, async () => {
    const context = await browser.newContext({ serviceWorkers: "block", permissions: ["clipboard-read", "clipboard-write"], ...options });
    context.setDefaultTimeout(forEver);
    const faults: string[] = [];
    const { url } = site();
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("dialog", (dialog) => faults.push(dialog.message()));
    context.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    try {
      const page = await context.newPage();
      await page.goto(url);
      await cells(page).first().waitFor();
      await use(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

async function downloaded(page: Page, act: () => Promise<void>): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFile(await download.path());
}

async function drop(page: Page, name: string, contents: Buffer | string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...Buffer.from(contents)]] as const);
  await page.locator(".cm-content").first().dispatchEvent("drop", { dataTransfer });
  await named(page, `Download ${name}`).waitFor();
}

const clipboard = (page: Page): Promise<string> => page.evaluate(() => navigator.clipboard.readText());

visit("the first worksheet runs, is typeset, and can be copied and downloaded", async (page) => {
  await named(page, "Run").click();
  await page.locator(".division .katex").first().waitFor();
  await named(page, "Copy text").first().click();
  assert.match(await clipboard(page), /^\(x \+ 1\)\(x\^2 \+ x \+ 1\)\(x\^4 \+ x \+ 1\)/);
  await named(page, "Copy LaTeX").first().click();
  assert.match(await clipboard(page), /\(x\^\{4\} \+ x \+ 1\)/);
  await named(page, "Run all").click();
  await settled(page);
  assert.equal(await page.locator(".complaint, .math.plain").count(), 0);
  assert.ok(await page.locator("img.plot").evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth > 0)));
  assert.equal(await cells(page).last().locator(".printed").innerText(), "true");
  assert.match(String(await downloaded(page, () => choose(page, "Download .gf"))), /^factor\(x\^15 - 1\)$[^]*^# %%$/m);
  assert.match(String(await downloaded(page, () => choose(page, "Download LaTeX"))), /^\\documentclass[^]*x\^\{4\}[^]*\\end\{document\}\n$/);
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.locator(".printed-source").first().isVisible());
  assert.ok(await named(page, "Run").isHidden());
});

visit("Stop keeps the variables", async (page) => {
  await run(page, "kept = 41");
  for (const work of [
    "while true {}",
    "for i in 1..10^9 { print(i) }",
    "simulate(golay(24), p=0.05, trials=10^12)",
    "is_prime(2^21701 - 1)",
    "mindist(code(random_matrix(150, 300)))",
    "H = random_matrix(300, 600); isd(H, random_word(300), 40)",
  ]) {
    const cell = await start(page, `kept += 1; ${work}`);
    await cell.locator("progress").waitFor();
    await named(page, "Stop").click();
    await settled(page);
    assert.equal(await cell.locator(".complaint.stopped").count(), 1, work);
  }
  assert.equal(await shown(page, "kept"), "47");
});

visit("errors and warnings are marked in place, and an error ends Run all", async (page) => {
  await choose(page, "New worksheet");
  const failed = await run(page, 'print("𝔽é"); nothing_here + 1');
  assert.equal(await failed.locator(".cm-lintRange-error").innerText(), "nothing_here");
  const warned = await run(page, "use GF(3)\n[1, 2, 0] * 2");
  assert.match(await warned.locator(".complaint.warning").innerText(), /repeats a list/);
  assert.ok(await warned.locator(".cm-lintRange-warning").first().isVisible());
  await named(page, "Run all").click();
  await settled(page);
  assert.equal(await warned.locator(".number").innerText(), "");
});

visit("deep recursion and too much memory are errors, and lose nothing", async (page) => {
  assert.equal(await shown(page, "fn depth(n) { if n == 0 { return 0 }; return depth(n - 1) + 1 }; depth(9000)"), "9000");
  assert.match(await shown(page, "depth(-1)"), /nest too deep/);
  assert.match(await shown(page, "hoard = []; while true { hoard += [zeros(20000, 20000)] }"), /memory/);
  assert.equal(await shown(page, "hoard = 0; depth(3)"), "3");
});

visit("a worker that dies is replaced, with the cells and files", async (page) => {
  await run(page, 'lost = 1; write("kept.txt", "still here")');
  const cell = await start(page, "while true {}");
  await cell.locator("progress").waitFor();
  await page.workers()[0]?.evaluate(() => setTimeout(() => new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1)));
  await cell.getByText("ran out of memory").waitFor();
  assert.equal(await shown(page, 'print(read("kept.txt"))'), "still here");
  assert.ok((await sources(page)).includes("while true {}"));
});

visit("work survives a reload, and a second tab does not overwrite it", async (page) => {
  await run(page, 'write("note.txt", "kept"); 6 * 7');
  await page.keyboard.type("half typed");
  await page.reload();
  assert.deepEqual((await sources(page)).slice(-2), ['write("note.txt", "kept"); 6 * 7', "half typed"]);
  assert.equal(await page.locator(".stale .item").innerText(), "42");
  const other = await page.context().newPage();
  await other.goto(server.url);
  await cells(other).first().waitFor();
  assert.equal(await shown(page, 'print(read("note.txt"))'), "kept");
  await run(other, "second = 2");
  await page.reload();
  assert.ok((await sources(page)).includes('print(read("note.txt"))'));
  await other.reload();
  assert.ok((await sources(other)).includes("second = 2"));
});

visit("stored work of version 1 opens", async (page) => {
  await page.evaluate(() => {
    const place = `gfrepl ${location.pathname}`;
    localStorage.setItem(`${place} sheet a`, '{"version":1,"title":"Old","cells":["1 + 1"]}');
    localStorage.setItem(`${place} output a`, '{"version":1,"cells":[{"source":"1 + 1","printed":[{"type":"item","kind":"result","text":"2\\n"}]}]}');
  });
  await page.reload();
  await page.getByLabel("Your worksheets").selectOption({ label: "Old" });
  assert.deepEqual(await sources(page), ["1 + 1"]);
  assert.equal(await cells(page).locator(".item").innerText(), "2");
});

visit("a link opens its code, runs nothing and overwrites nothing", async (page) => {
  await run(page, "mine = 1");
  const own = await sources(page);
  const code = '# α + 100%\nwrite("ran.txt", "yes")';
  await page.goto(`${server.url}#code=${encodeURIComponent(code)}`);
  await page.waitForURL(server.url);
  assert.deepEqual(await sources(page), [code]);
  assert.match(await shown(page, 'read("ran.txt")'), /^Error/);
  await page.getByLabel("Your worksheets").selectOption({ label: "Welcome" });
  assert.deepEqual(await sources(page), own);
  for (const damaged of ["#code=%E2%", "#zip=eJxLS0wu"]) {
    await page.goto(server.url + damaged);
    await page.getByText("This link is damaged").waitFor();
    await named(page, "Dismiss").click();
  }
  assert.deepEqual(await sources(page), own);
});

visit("Share makes a link, compressed if it is long", async (page) => {
  await choose(page, "New worksheet");
  for (const [text, kind] of [["f = (x + 1)^2 # ½", "#code="], ["g = f * f\n".repeat(200) + "1", "#zip="]] as const) {
    await run(page, text);
    await named(page, "Share").click();
    await named(page, "Copy the link").click();
    const link = await clipboard(page);
    assert.ok(link.startsWith(server.url + kind) && link.length < 300, link);
    const reader = await browser.newPage({ serviceWorkers: "block" });
    await reader.goto(link);
    await reader.waitForURL(server.url, { timeout: forEver });
    assert.deepEqual(await sources(reader), (await sources(page)).filter(Boolean));
    await reader.close();
  }
});

visit("files are dropped in and downloaded", async (page) => {
  await drop(page, "mine.gf", "fn twice(v) { return 2v }");
  assert.equal(await shown(page, 'import "mine.gf"; twice(21)'), "42");
  await run(page, 'key = mceliece(64, t=3); save(key, "my.key")');
  await drop(page, "again.key", await downloaded(page, () => named(page, "Download my.key").click()));
  assert.equal(await shown(page, 'load("again.key").public.G == key.public.G'), "true");
  await named(page, "Delete my.key").click();
  assert.match(await shown(page, 'load("my.key")'), /^Error/);
});

visit("keys come from the browser's secure source", async (page) => {
  await run(page, "1");
  await page.workers()[0]?.evaluate(() => {
    const original = crypto.getRandomValues.bind(crypto);
    crypto.getRandomValues = (array) => {
      Object.assign(globalThis, { wasAsked: true });
      return original(array);
    };
  });
  await run(page, "key = mceliece(64, t=3)");
  assert.ok(await page.workers()[0]?.evaluate(() => "wasAsked" in globalThis));
});

visit("markup in strings stays text", async (page) => {
  const markup = String.raw`</text><img src=x onerror=alert(1)><script>alert(2)</script> & $\href{x}{y}$`;
  await run(page, `s = ${JSON.stringify(markup)}`);
  for (const use of ["print(s)", "error(s)", "table([[s, x]])", "record(name=s)", "[x, s]"]) {
    assert.ok((await shown(page, use)).replaceAll("\\\\", "\\").includes(markup), use);
  }
  const plot = (await run(page, 'plot([1, 2], title="</text><b>&")')).locator("img.plot");
  const drawn = await plot.evaluate((image: HTMLImageElement) => image.decode().then(() => atob(image.src.replace(/.*,/, ""))));
  assert.match(drawn, /&lt;\/text&gt;&lt;b&gt;&amp;/);
  await drop(page, "<img src=x>.txt", "");
  await page.getByLabel("Title of the worksheet").fill(markup);
  await page.reload();
  await cells(page).first().waitFor();
  assert.equal(await page.locator("main :is(script, a, b, img[src=x])").count(), 0);
});

visit("the keyboard completes, explains and gets out of an editor", async (page) => {
  await run(page, "golden = golay(24)");
  await page.keyboard.type("gold");
  await page.getByRole("option", { name: "golden" }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.type(".k + rank(");
  assert.equal((await sources(page)).at(-1), "golden.k + rank(");
  await page.keyboard.press("F1");
  await page.getByRole("heading", { name: "rank", exact: true }).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "Evaluate this cell");
});

visit("the guides work at a phone's width", async (page) => {
  await run(page, "use GF(5)");
  await named(page, "Tutorial").click();
  await named(page, "Try it").first().click();
  await settled(page);
  assert.equal(await cells(page).last().locator("annotation").first().textContent(), "x^{4} \\allowbreak + x^{3} \\allowbreak + x^{2} \\allowbreak + 1");
  await named(page, "Reference").click();
  await page.getByRole("searchbox").fill("least integer not below");
  await page.getByRole("button", { name: /^ceil/ }).click();
  await page.getByText("ceil(v)").waitFor();
  await named(page, "Examples").click();
  await page.getByRole("button", { name: /^tour/ }).click();
  await named(page, "Run all").click();
  await page.locator(".item").getByText("decrypted").waitFor();
  await settled(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
}, { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });

let edition = "";
const fleeting = await serve((path, data) => (path === "offline.js" ? Buffer.from(String(data) + edition) : data));
after(() => fleeting.close());
visit("it offers a new version, and works offline", async (page) => {
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  edition = "// a later one";
  await page.evaluate(() => navigator.serviceWorker.ready.then((registration) => registration.update()));
  await Promise.all([page.waitForEvent("load"), named(page, "Reload").click()]);
  fleeting.close();
  await page.goto(`${fleeting.url}?from=mail#code=`);
  await page.waitForURL(`${fleeting.url}?from=mail`);
  assert.equal(await shown(page, "hamming(3).k"), "4");
  await named(page, "Tutorial").click();
  await named(page, "Try it").first().waitFor();
}, { serviceWorkers: "allow" }, () => fleeting);
