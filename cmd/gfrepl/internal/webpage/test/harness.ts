// Serves a built site on loopback, and drives it in Chromium.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join, resolve } from "node:path";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";

/** The folder that the site command wrote. */
export function siteFolder(): string {
  if (!process.env.SITE) throw new Error("set SITE to the folder that the site command wrote");
  return resolve(process.env.INIT_CWD ?? ".", process.env.SITE);
}

export interface Server {
  url: string;
  /** Each file that has been sent, by its path. */
  sent: Map<string, Buffer>;
  close(): void;
}

/** Starts a server as plain as can be: it uses a sub-path, compresses nothing, and sends no header but the type. */
export async function serve(edit = (_path: string, data: Buffer): Buffer => data): Promise<Server> {
  const base = "/courses/coding%20theory/";
  const types: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const sent = new Map<string, Buffer>();
  const folder = siteFolder();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const path = pathname.startsWith(base) ? pathname.slice(base.length) || "index.html" : "missing";
    readFile(join(folder, path)).then((data) => {
      sent.set(path, edit(path, data));
      response.writeHead(200, { "Content-Type": types[extname(path)] ?? "application/octet-stream" }).end(sent.get(path));
    }, () => response.writeHead(404).end());
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, sent, close: () => server.close().closeAllConnections() };
}

export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium")).find((path) => existsSync(path));
  const executablePath = process.env.CHROMIUM ?? onPath;
  if (!executablePath) throw new Error("install chromium, or set CHROMIUM to the browser's path");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Only a fault makes a wait this long, in milliseconds. */
export const forEver = 120_000;

export function named(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

export function cells(page: Page): Locator {
  return page.locator(".cell:visible");
}

export async function sources(page: Page): Promise<string[]> {
  await cells(page).first().waitFor();
  return cells(page).locator(".printed-source").allTextContents();
}

export async function choose(page: Page, name: string): Promise<void> {
  await page.getByText("More", { exact: true }).click();
  await named(page, name).click();
}

/** Types text in a cell at the end, presses Shift-Enter, and returns the cell. */
export async function start(page: Page, text: string): Promise<Locator> {
  await named(page, "Add a cell").click();
  const cell = cells(page).nth((await cells(page).count()) - 1);
  await page.keyboard.insertText(text);
  await page.keyboard.press("Shift+Enter");
  return cell;
}

/** Waits until nothing is running or waiting to be typeset. */
export async function settled(page: Page): Promise<void> {
  await page.locator("body:has(#stop:disabled):not(:has(.math.waiting))").waitFor();
}

export async function run(page: Page, text: string): Promise<Locator> {
  const cell = await start(page, text);
  await settled(page);
  return cell;
}

/** Runs text, and returns what it prints as the page shows it. */
export async function shown(page: Page, text: string): Promise<string> {
  return (await (await run(page, text)).locator(".printed").innerText()).trim();
}
