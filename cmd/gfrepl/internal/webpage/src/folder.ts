// The files that sessions read and write, kept in IndexedDB between visits.

import { notify } from "./dom";
import type { Bytes } from "./protocol";
import { place } from "./storage";

const storeName = "files";

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("storage failed"));
  });
}

class Folder extends EventTarget {
  readonly files = new Map<string, Bytes>();
  private database: IDBDatabase | undefined;

  async load(): Promise<void> {
    try {
      const opening = indexedDB.open(place, 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore(storeName);
      this.database = await result(opening);
      const store = this.database.transaction(storeName).objectStore(storeName);
      const [names, contents] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
      names.forEach((name, i) => this.files.set(name as string, contents[i] as Bytes));
    } catch {
      this.database = undefined; // the reader is told when a file is first not kept
    }
  }

  put(name: string, data: Bytes): void {
    this.files.set(name, data);
    this.keep((store) => store.put(data, name));
  }

  remove(name: string): void {
    this.files.delete(name);
    this.keep((store) => store.delete(name));
  }

  private keep(change: (store: IDBObjectStore) => void): void {
    this.dispatchEvent(new Event("change"));
    const warn = (): unknown => notify("This browser will not keep your files. Download those you need before you leave.", {}, true);
    try {
      if (!this.database) throw new Error("no storage");
      const transaction = this.database.transaction(storeName, "readwrite");
      transaction.onabort = warn;
      change(transaction.objectStore(storeName));
      transaction.commit();
    } catch {
      warn();
    }
  }
}

export const folder = new Folder();
