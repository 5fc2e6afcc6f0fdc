// The worker: it starts the WebAssembly of package webworker, and carries messages to and from it.

import initBrotli, { BrotliStreamResultCode, DecompressStream } from "brotli-dec-wasm/web";
import "go-runtime";
import type { Bytes, Report, Request } from "./protocol";

type Handler = (json: string, data: Bytes | undefined) => void;

declare const self: DedicatedWorkerGlobalScope & { gfrepl: { emit: Handler; listen: (handler: Handler) => void } };
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

function post(report: Report): void {
  self.postMessage(report);
}

// The decoder is read whole, since a plain server may not know the type of a .wasm file.
async function loadDecoder(): Promise<void> {
  await initBrotli({ module_or_path: await (await fetch("brotli.wasm")).arrayBuffer() });
}

/** Returns the WebAssembly, unpacked as it arrives. */
async function download(): Promise<Response> {
  const [response] = await Promise.all([fetch("interpreter.bin"), loadDecoder()]);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const brotli = new DecompressStream();
  const piece = 1 << 20;
  const unpack = new TransformStream<Uint8Array, Uint8Array>({
    transform(input, output) {
      for (let isFull = true; isFull; ) {
        const result = brotli.decompress(input, piece);
        output.enqueue(result.buf);
        input = input.subarray(result.input_offset);
        isFull = result.code === BrotliStreamResultCode.NeedsMoreOutput;
        result.free();
      }
    },
  });
  return new Response(response.body.pipeThrough(unpack), { headers: { "Content-Type": "application/wasm" } });
}

// Go writes why it died to the console.
let lastWords = "";
console.log = (line: string) => {
  lastWords ||= line;
};

async function start(): Promise<Handler> {
  const go = new Go();
  const { instance } = await WebAssembly.instantiateStreaming(download(), go.importObject);
  return new Promise((listen, reject) => {
    self.gfrepl = {
      listen,
      emit: (json, data) => post({ ...JSON.parse(json), ...(data && { data }) } as Report),
    };
    go.run(instance).then(() => post({ type: "crashed", text: lastWords }), reject);
  });
}

function crash(cause: unknown): void {
  post({ type: "crashed", text: lastWords || (cause instanceof Error ? cause.message : String(cause)) });
}

const started = start();
started.catch(() => undefined); // it is reported below, once the page is listening
let greeted = false;
self.onerror = (error) => crash(error);
self.onmessage = ({ data: request }: MessageEvent<Request & { id?: number; data?: Bytes }>) => {
  started
    .then((handle) => {
      if (!greeted) post({ type: "ready" });
      greeted = true;
      handle(JSON.stringify({ ...request, data: undefined }), request.data);
    })
    .catch(crash);
};
