/** Told from the start of a text, with no parser loaded. */
export function looksLikeSedml(start: string): boolean {
  return /^\s*</.test(start) && /<([\w.-]+:)?sedML[\s>]/.test(start);
}
