// Starts the worker before the rest of the page has loaded, since the interpreter takes longest.

export interface Launched {
  url: URL;
  worker: Worker;
}

declare global {
  var launched: Launched;
}

const url = new URL("worker.js", (document.currentScript as HTMLScriptElement).src);
globalThis.launched = { url, worker: new Worker(url) };
