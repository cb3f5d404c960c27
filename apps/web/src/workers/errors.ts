export { diagnosticsOf } from "@hypetri/lab";

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}
