// The page's end of the worker. It outlives a worker that crashes.

import type { Bytes, Done, Printed, Progress, Report, Request } from "./protocol";

export type Listener = (report: Printed | Progress) => void;

export interface Watcher {
  /** Returns the files that a new worker starts with. */
  files(): Iterable<[string, Bytes]>;
  wrote(name: string, data: Bytes): void;
  ready(): void;
  /** Every variable has been lost. */
  lost(why: string): void;
}

export class Interpreter {
  isReady = false;
  private worker: Worker | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, { listen: Listener | undefined; finish: (done: Done | Error) => void }>();

  constructor(private readonly watcher: Watcher) {
    this.adopt(launched.worker);
  }

  tell(request: Request & { id?: number }): void {
    (this.worker ?? this.adopt(new Worker(launched.url))).postMessage(request);
  }

  /** Resolves to the answer, or to why the worker ended without one. */
  ask(request: Request, listen?: Listener): Promise<Done | Error> {
    const id = ++this.lastId;
    return new Promise((finish) => {
      this.waiting.set(id, { listen, finish });
      this.tell({ ...request, id });
    });
  }

  /** Ends the worker. The next request starts another. */
  end(why: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    for (const { finish } of this.waiting.values()) finish(new Error(why));
    this.waiting.clear();
    this.watcher.lost(why);
  }

  private adopt(worker: Worker): Worker {
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (this.worker === worker) this.receive(data);
    };
    worker.onerror = (event) => {
      if (this.worker === worker) this.crashed(event.message || "its script is missing");
    };
    this.tell({ op: "stop" }); // the worker says that it is ready when it is first spoken to
    for (const [name, data] of this.watcher.files()) this.tell({ op: "put", name, data });
    return worker;
  }

  private crashed(cause: string): void {
    if (!this.isReady) {
      this.end(`The interpreter could not be loaded: ${cause}. Run tries again.`);
      return;
    }
    const what = /memory|allocat/i.test(cause) ? "ran out of memory" : `crashed (${cause})`;
    this.end(`The interpreter ${what}, so the variables are gone. Your cells and files are kept.`);
  }

  private receive(report: Report): void {
    switch (report.type) {
      case "ready":
        this.isReady = true;
        this.watcher.ready();
        break;
      case "crashed":
        this.crashed(report.text);
        break;
      case "file":
        this.watcher.wrote(report.name, report.data);
        break;
      case "done":
        this.waiting.get(report.id)?.finish(report);
        this.waiting.delete(report.id);
        break;
      default:
        this.waiting.get(report.id)?.listen?.(report);
    }
  }
}
