import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { type ConnectionOptions, createSecureContext } from "node:tls";
import { type Options, UsageError } from "@hypetri/core";
import { reasonOf } from "../waiting.ts";
import type { Address } from "./address.ts";

export const TLS_HINT =
  "Redis asks for a client's certificate unless told not to: give --queue-cert and --queue-key. " +
  "--queue-ca names the authority that signed the server's.";

function pemIn(path: Options[string] | undefined): Buffer | undefined {
  try {
    return typeof path === "string" ? readFileSync(path) : undefined;
  } catch (error) {
    throw new UsageError(`cannot read "${path as string}" (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** Throws a UsageError for files that are of no use. */
export function tlsFor({ host, secure }: Address, options: Options): ConnectionOptions | undefined {
  const [cert, key, ca] = [options.queueCert, options.queueKey ?? options.queueCert, options.queueCa].map(pemIn);
  if (!secure && (cert ?? key ?? ca)) throw new UsageError("certificates need TLS", "Begin the URL with rediss://.");
  if (key && !cert) throw new UsageError("--queue-key needs --queue-cert");
  if (!secure) return undefined;
  try {
    createSecureContext({ cert, key, ca });
  } catch (error) {
    const hint = "--queue-cert and --queue-key have to be PEM files that belong together, with no passphrase.";
    throw new UsageError(`the queue's certificate cannot be used: ${reasonOf(error)}`, hint);
  }
  return { cert, key, ca, servername: isIP(host) ? undefined : host };
}
