/** The entry that makes a COMBINE archive one of ours. */
export const RECORD_FILE = "hypetri-archive.json";

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

/** Whether the directory at a zip file's end lists that entry, in any folder. */
export function holdsRecord(bytes: Uint8Array): boolean {
  return isZip(bytes) && new TextDecoder("latin1").decode(bytes.subarray(-(2 ** 21))).includes(RECORD_FILE);
}
