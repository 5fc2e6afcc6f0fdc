// The service worker. It keeps one build whole, so that the page opens with no network.

declare const self: ServiceWorkerGlobalScope;
declare const VERSION: string;
declare const FILES: string[];

// Other copies of the page may share this origin, and so its caches.
const prefix = `gfrepl ${self.registration.scope} `;
const cacheName = prefix + VERSION;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  // A path with the version in it never changes, so the copy that has just been downloaded will do.
  await cache.addAll(FILES.map((path) => new Request(path, { cache: path.startsWith(VERSION) ? "force-cache" : "reload" })));
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const url = new URL(request.url);
  url.search = url.hash = "";
  const kept = await caches.match(url.href === self.registration.scope ? "index.html" : url, { cacheName });
  // Some servers redirect index.html to its folder, and a browser will not show a redirected response.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", () => void self.skipWaiting());
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});

export {};
