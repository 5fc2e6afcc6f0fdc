import { notify } from "./dom";

/** Installs the service worker, and offers a newer build when one has been downloaded. */
export async function workOffline(): Promise<void> {
  if (!("serviceWorker" in navigator)) return; // a page that came by plain HTTP has none
  const registration = await navigator.serviceWorker.register("offline.js").catch(() => undefined);
  const offer = (): void => {
    const waiting = registration?.waiting;
    if (!waiting || !navigator.serviceWorker.controller) return;
    notify("A new version of gfrepl is ready. Your cells and files are kept.", {
      Reload: () => {
        navigator.serviceWorker.oncontrollerchange = () => location.reload();
        waiting.postMessage("take over");
      },
    });
  };
  const watch = (): void => registration?.installing?.addEventListener("statechange", offer);
  registration?.addEventListener("updatefound", watch);
  watch();
  offer();
}
