// The file of a shard or a checkpoint: a line that tells its kind, the SHA-256 of the rest, and a parcel.
import { type Parcel, UsageError } from "@hypetri/core";
import { sha256 } from "@noble/hashes/sha2.js";
import { decodeParcel, encodeParcel } from "../codec.ts";

const CHECKSUM_BYTES = 32;

export function isSealedAs(signature: string, bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(0, signature.length)) === signature;
}

export function seal(signature: string, content: Parcel): Uint8Array {
  const body = encodeParcel(content);
  const bytes = new Uint8Array(signature.length + CHECKSUM_BYTES + body.length);
  bytes.set(new TextEncoder().encode(signature));
  bytes.set(sha256(body), signature.length);
  bytes.set(body, signature.length + CHECKSUM_BYTES);
  return bytes;
}

export function unseal(signature: string, bytes: Uint8Array, name: string): Parcel {
  if (!isSealedAs(signature, bytes)) {
    throw new UsageError(
      isSealedAs("hypetri ", bytes)
        ? `${name} holds another kind of work, or is of a later version of Hypetri`
        : `${name} is neither a shard nor a checkpoint of Hypetri's`,
    );
  }
  const body = bytes.subarray(signature.length + CHECKSUM_BYTES);
  if (!sha256(body).every((byte, i) => bytes[signature.length + i] === byte)) {
    throw new UsageError(`${name} is damaged or cut short`, "Copy it again, or compute it anew.");
  }
  return decodeParcel(body);
}
