import { ModelError, UsageError, type Diagnostic } from "@hypetri/core";
import { pack, packInSlices, unpack } from "./packing.ts";

type Service = Record<string, (...args: never[]) => unknown>;

/** An error as data: cloning one would drop its diagnostics. */
interface Failure {
  readonly name: string;
  readonly message: string;
  readonly hint?: string;
  readonly diagnostics?: readonly Diagnostic[];
}

interface Request {
  readonly id: number;
  readonly method: string;
  readonly args: never[];
}

type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly failure: Failure });

/** In a worker: answers a `Caller`. Calls begin in the order in which they were made. */
export function serveCalls(service: Service): void {
  let unpacking: Promise<never[]> = Promise.resolve([]);
  self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Request>) => {
    try {
      unpacking = unpacking.catch(() => undefined).then(() => unpack(args));
      const value = pack(await service[method](...(await unpacking)));
      self.postMessage({ id, value } satisfies Reply);
    } catch (error) {
      const { name, message, hint, diagnostics } = error as Failure;
      self.postMessage({ id, failure: { name, message, hint, diagnostics } } satisfies Reply);
    }
  };
}

/** In a worker: tells its `Caller` something unasked. */
export function tellCaller<News>(news: News, transfer: Transferable[] = []): void {
  self.postMessage({ news }, { transfer });
}

function errorOf({ name, message, hint, diagnostics }: Failure): Error {
  if (diagnostics) return new ModelError(diagnostics);
  return name === "UsageError" ? new UsageError(message, hint) : new Error(message);
}

/** On the page: calls the methods of a worker's service. */
export class Caller<Methods extends Service, News = never> {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  private lastId = 0;
  /** Packing takes time, and no call may overtake another. */
  private sending = Promise.resolve();
  private failure: Error | undefined;

  constructor(worker: Worker, onNews?: (news: News) => void) {
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Reply | { readonly news: News }>) => {
      if ("news" in data) onNews?.(data.news);
      else if ("failure" in data) this.waiting.get(data.id)?.reject(errorOf(data.failure));
      else this.waiting.get(data.id)?.resolve(unpack(data.value));
    };
    worker.onerror = ({ message }) => this.end(new Error(`a worker stopped: ${message ?? "it could not start"}`));
  }

  get alive(): boolean {
    return this.failure === undefined;
  }

  call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Awaited<ReturnType<Methods[Name]>>> {
    const id = ++this.lastId;
    const answer = new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.waiting.set(id, { resolve, reject });
      this.sending = this.sending
        .then(async () => this.worker.postMessage({ id, method, args: await packInSlices(args) }))
        .catch(reject);
    });
    return answer.finally(() => this.waiting.delete(id)) as Promise<Awaited<ReturnType<Methods[Name]>>>;
  }

  /** Stops the worker in the middle of whatever it does. */
  end(reason: Error = new DOMException("Cancelled", "AbortError")): void {
    this.worker.terminate();
    this.failure = reason;
    for (const call of this.waiting.values()) call.reject(reason);
  }
}
