import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";

const MOST_BYTES = 512 * 2 ** 20;

/** A request that gets an error status and a sentence. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  // The schema validator compiles its schemas to functions, and the kernel its rates to WebAssembly.
  "Content-Security-Policy":
    "default-src 'self' blob: data:; script-src 'self' blob: 'unsafe-eval'; style-src 'self' 'unsafe-inline'; " +
    "base-uri 'none'; form-action 'none'; object-src 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

function sameSecret(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

/**
 * The path after the token. Throws a Refusal for another host's name (DNS rebinding), another site's page, or a request
 * without the token.
 */
export function admit({ headers, socket, url = "" }: IncomingMessage, token: string): string {
  const hosts = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? ""))
    throw new Refusal(403, "The workbench answers only on this computer's own address.");
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(403, "The workbench answers only its own page.");
  }
  const [, given = "", path = ""] = /^\/([^/]*)\/([^?]*)/.exec(url) ?? [];
  if (!sameSecret(given, token)) throw new Refusal(403, "Open the whole address that hypetri open printed.");
  return path;
}

/** Throws a Refusal for one that may not fit in memory. */
export function bodyOf(request: IncomingMessage): Promise<Buffer> {
  const length = request.headers["content-length"];
  if (length === undefined) throw new Refusal(411, "A save has to state its length.");
  if (Number(length) > MOST_BYTES) throw new Refusal(413, `A model can have up to ${MOST_BYTES / 2 ** 20} MB.`);
  return buffer(request);
}
