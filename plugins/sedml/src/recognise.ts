/** Whether the directory at a zip file's end lists a manifest or SED-ML. Workbooks and zipped models are zip files too. */
export function looksLikeArchive(bytes: Uint8Array, start: string): boolean {
  if (!start.startsWith("PK\x03\x04")) return false;
  return /(?<!META-INF\/)manifest\.xml|\.sedml/i.test(new TextDecoder("latin1").decode(bytes.subarray(-(2 ** 21))));
}

/** Told from the start of a text, with no parser loaded. */
export function looksLikeSedml(start: string): boolean {
  return /^\s*</.test(start) && /<([\w.-]+:)?sedML[\s>]/.test(start);
}
