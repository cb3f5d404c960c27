import { isModelError, type Diagnostic } from "./diagnostic.ts";

/** The diagnostic, with this code unless it has one. Each stage passes what leaves it through here. @internal */
export function withCode(code: string, diagnostic: Diagnostic): Diagnostic {
  return diagnostic.code === undefined ? { ...diagnostic, code } : diagnostic;
}

/** Like `withCode`, for whatever was thrown: `catch (error) { throw errorWithCode("read", error); }`. @internal */
export function errorWithCode(code: string, error: unknown): unknown {
  if (!isModelError(error)) return error;
  // In place, since an error may carry more than its diagnostics.
  return Object.assign(error, { diagnostics: error.diagnostics.map((diagnostic) => withCode(code, diagnostic)) });
}
