import { setImmediate as nextTurn } from "node:timers/promises";
import { type Options, UsageError } from "@hypetri/core";
import { Redis } from "ioredis";
import { BEAT_MS, RECONNECT_MS } from "../protocol.ts";
import { reasonOf, unlessAborted } from "../waiting.ts";
import { type Address, addressOf, PASSWORD_HINT } from "./address.ts";
import { TLS_HINT, tlsFor } from "./tls.ts";

const CONNECT_MS = 10_000;

const NETWORK_FAULTS = new Map([
  ["ECONNREFUSED", "the connection was refused"],
  ["ECONNRESET", "the connection was broken off"],
  ["ENOTFOUND", "there is no such host"],
  ["EAI_AGAIN", "the host's name could not be looked up"],
  ["EHOSTUNREACH", "there is no route to the host"],
  ["ETIMEDOUT", "it does not answer"],
]);

/** The two connections of a client or worker to Redis. They come back by themselves, and commands wait until then. */
export class Link {
  readonly redis: Redis;
  /** For what would hold up other commands: blocking reads, or subscriptions. */
  readonly listener: Redis;
  readonly #address: Address;
  #unsettledUntil = 0;

  private constructor(options: Options) {
    const address = addressOf(options.queue as string);
    const { host, port, db, username, password } = address;
    this.#address = address;
    this.redis = new Redis({
      ...{ host, port, db, username, password },
      tls: tlsFor(address, options),
      protocol: 2,
      lazyConnect: true,
      connectTimeout: CONNECT_MS,
      disconnectTimeout: BEAT_MS,
      keepAlive: RECONNECT_MS,
      maxRetriesPerRequest: null,
      retryStrategy: (attempts) => Math.min(50 * attempts, BEAT_MS),
    });
    this.listener = this.redis.duplicate();
    for (const connection of [this.redis, this.listener]) connection.on("error", () => undefined);
  }

  /** Rejects with a UsageError that says why Redis cannot be used. `warn` hears of later outages. */
  static async open(options: Options, warn: (message: string) => void, signal: AbortSignal): Promise<Link> {
    const link = new Link(options);
    try {
      await unlessAborted(link.#connect(), signal);
      await unlessAborted(link.#checkEviction(warn), signal);
    } catch (error) {
      link.close();
      signal.throwIfAborted();
      throw link.refusal(error);
    }
    link.#watch(warn);
    return link;
  }

  /** How messages name the server. */
  get name(): string {
    return `Redis at ${this.#address.shown}`;
  }

  /** False during an outage and shortly after, when the others may not be back yet. */
  get settled(): boolean {
    return performance.now() >= this.#unsettledUntil;
  }

  /** An error's text, fit to be shown. A server may quote the command that it refuses, password and all. */
  explain(error: unknown): string {
    const { password } = this.#address;
    // OpenSSL's message is a trace through its sources, beside which it gives the reason alone.
    const { code = "", reason } = error as NodeJS.ErrnoException & { reason?: string };
    const text = NETWORK_FAULTS.get(code) ?? reason ?? reasonOf(error);
    const short = text.replace(/(, with args beginning| script: |\n)[^]*/, "").replace(/\.$/, "");
    return password ? short.replaceAll(password, "***") : short;
  }

  /** The error for the user. It has no cause, since errors of ioredis carry their command's arguments. */
  refusal(error: unknown): UsageError {
    const text = reasonOf(error);
    if (text.startsWith("NOAUTH")) return new UsageError(`${this.name} asks for a password`, PASSWORD_HINT);
    if (text.startsWith("WRONGPASS")) return new UsageError(`${this.name} refused the user or password`, PASSWORD_HINT);
    if ((error as Error).name === "ReplyError") return new UsageError(`${this.name} refused: ${this.explain(error)}`);
    const isOfTls = this.#address.secure && /certificate|ssl|tls|ECONNRESET|EPIPE|is closed/i.test(text);
    return new UsageError(
      `cannot reach ${this.name}: ${this.explain(error)}`,
      isOfTls
        ? TLS_HINT
        : "Check that redis-server runs there and listens on that address, and whether it wants TLS (rediss://).",
    );
  }

  /** Puts the commands of two calls on the wire at once and in order. The first has a turn to issue its own. */
  together(first: () => Promise<unknown>, second: () => Promise<unknown>): Promise<unknown> {
    const { stream } = this.redis;
    stream.cork();
    const last = nextTurn().then(() => {
      const answer = second();
      stream.uncork();
      return answer;
    });
    return Promise.all([first(), last]);
  }

  close(): void {
    this.redis.removeAllListeners("reconnecting").disconnect();
    this.listener.disconnect();
  }

  #connect(): Promise<unknown> {
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MS);
      // These say why; connect() rejects only with "Connection is closed".
      for (const connection of [this.redis, this.listener]) connection.once("error", reject);
      Promise.all([this.redis.connect(), this.listener.connect()]).then(resolve, reject);
    }).finally(() => clearTimeout(timer));
  }

  async #checkEviction(warn: (message: string) => void): Promise<void> {
    const memory = await this.redis.info("memory").catch(() => "");
    const policy = /^maxmemory_policy:(\S+)/m.exec(memory)?.[1] ?? "noeviction";
    if (policy === "noeviction" || !/^maxmemory:[1-9]/m.test(memory)) return;
    warn(
      `${this.name} has the eviction policy ${policy}, so when it is full it drops tasks and results, ` +
        "which are then done again; set maxmemory-policy to noeviction",
    );
  }

  #watch(warn: (message: string) => void): void {
    this.redis.on("reconnecting", () => {
      if (this.#unsettledUntil < Infinity) warn(`lost the connection to ${this.name}; waiting for it to come back`);
      this.#unsettledUntil = Infinity;
    });
    this.redis.on("ready", () => {
      this.#unsettledUntil = performance.now() + RECONNECT_MS;
      warn(`${this.name} is back`);
    });
  }
}
