/** How deep brackets, calls and elements may nest in a model. Real ones stay below 100. @internal */
export const MAX_NESTING = 400;

/** The largest model file, after unzipping. The largest published networks have a few megabytes. */
export const MAX_FILE_BYTES = 100 * 1024 * 1024;

/** Whether the engine ran out of stack, which Firefox tells by an `InternalError`. @internal */
export function isStackOverflow(error: unknown): boolean {
  if (error instanceof RangeError) return /call stack/i.test(error.message);
  return error instanceof Error && error.name === "InternalError" && /recursion/i.test(error.message);
}
