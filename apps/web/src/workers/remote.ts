/** Comlink carries the calls. This adds what it lacks: errors that keep their diagnostics, large nets, and an end. */
import { errorOf, failureOf } from "@hypetri/standard";
import { expose, transferHandlers, wrap, type TransferHandler } from "comlink";
import { pack, packInSlices, unpack } from "./packing.ts";

export type Service = Record<string, (...args: never[]) => unknown>;

// Cloning an error would drop its diagnostics.
transferHandlers.set("throw", {
  ...(transferHandlers.get("throw") as TransferHandler<unknown, unknown>),
  serialize: ({ value }: { value: unknown }) => [failureOf(value), []],
  deserialize(failure: ReturnType<typeof failureOf>) {
    throw errorOf(failure);
  },
});

/** In a worker: answers a `Remote`. Calls begin in the order in which they were made. */
export function serve(service: Service): void {
  let unpacking: Promise<never[]> = Promise.resolve([]);
  expose(async (method: string, args: never[]) => {
    unpacking = unpacking.catch(() => undefined).then(() => unpack(args));
    return pack(await service[method](...(await unpacking)));
  });
}

/** On the page: a worker's service. The worker may call the methods of `host`, in order with its answers. */
export class Remote<Methods extends Service> {
  private readonly worker: Worker;
  private readonly send: (method: keyof Methods, args: unknown[]) => Promise<unknown>;
  /** What rejects each call that has no answer yet. */
  private readonly waiting = new Set<(reason: unknown) => void>();
  /** Packing takes time, and no call may overtake another. */
  private packing: Promise<unknown> = Promise.resolve();
  private failure: Error | undefined;

  constructor(worker: Worker, host?: object) {
    this.worker = worker;
    this.send = wrap<(method: unknown, args: unknown[]) => unknown>(worker);
    if (host) expose(host, worker);
    worker.onerror = ({ message }) => this.end(new Error(`a worker stopped: ${message ?? "it could not start"}`));
  }

  get alive(): boolean {
    return this.failure === undefined;
  }

  call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Awaited<ReturnType<Methods[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.waiting.add(reject);
      const packed = this.packing.then(() => packInSlices(args));
      this.packing = packed.catch(() => undefined);
      packed
        .then((values) => this.send(method, values))
        .then((answer) => unpack(answer as Awaited<ReturnType<Methods[Name]>>))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Stops the worker in the middle of whatever it does. */
  end(reason: Error = new DOMException("Cancelled", "AbortError")): void {
    this.worker.terminate();
    this.failure = reason;
    for (const reject of this.waiting) reject(reason);
  }
}
