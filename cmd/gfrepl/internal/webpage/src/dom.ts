// Small helpers for the document. Strings given to them become text, never markup.

type Child = Node | string;

export function el<K extends keyof HTMLElementTagNameMap>(tag: K, className = "", ...children: Child[]): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Returns a button. If its text is a sign, or does not say what it acts on, give it a name. */
export function button(text: string, act: () => unknown, name = ""): HTMLButtonElement {
  const element = el("button", "", text);
  if (name) {
    element.title = name;
    element.setAttribute("aria-label", name);
  }
  element.onclick = act;
  return element;
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

const noticeTime = 9000;

/** Shows a message, with buttons if there are actions. One that has none goes by itself, unless it is lasting. */
export function notify(text: string, actions: Record<string, () => unknown> = {}, lasting = false): HTMLElement {
  const notices = byId("notices", HTMLElement);
  const notice = el("div", "notice", el("span", "", text));
  for (const [name, act] of Object.entries(actions)) {
    notice.append(button(name, () => {
      notice.remove();
      act();
    }));
  }
  if (!lasting && notice.childElementCount === 1) setTimeout(() => notice.remove(), noticeTime);
  notice.append(button("×", () => notice.remove(), "Dismiss"));
  for (const old of [...notices.children]) if (old.firstChild?.textContent === text) old.remove();
  notices.append(notice);
  return notice;
}

export function download(name: string, contents: BlobPart): void {
  const link = el("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.click();
  const timeToSave = 60_000;
  setTimeout(() => URL.revokeObjectURL(link.href), timeToSave);
}

export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page that came by plain HTTP has only the older way.
    document.addEventListener("copy", (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    }, { once: true });
    // eslint-disable-next-line @typescript-eslint/no-deprecated
    document.execCommand("copy");
  }
  notify("Copied.");
}

export function chooseFiles(accept: string, take: (files: File[]) => unknown): void {
  const input = Object.assign(el("input"), { type: "file", multiple: true, accept });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}

export function base64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
