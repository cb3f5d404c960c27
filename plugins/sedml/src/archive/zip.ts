// The directory is read here, since fflate's own readers trust the sizes that an archive states, or guess where a file ends.
import { fault, isModelError, ModelError } from "@hypetri/core";
import { Inflate } from "fflate";

/** Deflate packs about a thousandfold at most, so one slice overshoots a stated size by 16 MB at most. */
const SLICE_BYTES = 16 * 1024;
const [END, END_64_LOCATOR, DIRECTORY_ENTRY, FILE_HEADER] = [0x06054b50, 0x07064b50, 0x02014b50, 0x04034b50];
const IN_ZIP_64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** A file or a folder, as the archive's directory describes it. */
export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly checksum: number;
  readonly isEncrypted: boolean;
  readonly isLink: boolean;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function checksumOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function damaged(what = "is damaged or cut off"): ModelError {
  return new ModelError(fault(`the archive ${what}`, { code: "archive/damaged", hint: "Copy or download it again." }));
}

/** An offset that leads out of the file, or data that do not inflate, throw the engine's or fflate's own errors. */
function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw isModelError(error) ? error : damaged();
  }
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Archivers write UTF-8 whether or not they say so, and old ones a code page. */
function nameIn(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

/** Each of the numbers that is too large for its field stands in the extra field 1, in this order. */
function widened(view: DataView, start: number, end: number, numbers: readonly number[]): readonly number[] {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    let next = at - 4;
    return numbers.map((number) => (number === IN_ZIP_64 ? Number(view.getBigUint64((next += 8), true)) : number));
  }
  return numbers;
}

/** The entries in the directory's order, but no more than `most`. Nothing is unpacked. */
export function zipDirectory(bytes: Uint8Array, most: number): ZipEntry[] {
  return guarded(() => {
    const view = viewOf(bytes);
    const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
    let end = bytes.length - 22;
    while (long(end) !== END) end--;
    let [count, at] = [short(end + 10), long(end + 16)];
    if (end >= 20 && long(end - 20) === END_64_LOCATOR) {
      const end64 = Number(view.getBigUint64(end - 12, true));
      [count, at] = [32, 48].map((field) => Number(view.getBigUint64(end64 + field, true)));
    }
    const entries: ZipEntry[] = [];
    while (entries.length < Math.min(count, most)) {
      if (long(at) !== DIRECTORY_ENTRY) throw damaged();
      const extra = at + 46 + short(at + 28);
      const comment = extra + short(at + 30);
      const [size, packedSize, offset] = widened(view, extra, comment, [long(at + 24), long(at + 20), long(at + 42)]);
      entries.push({
        ...{ name: nameIn(bytes.subarray(at + 46, extra)), size, packedSize, offset },
        ...{ method: short(at + 10), checksum: long(at + 16), isEncrypted: (short(at + 8) & 1) === 1 },
        isLink: bytes[at + 5] === 3 && short(at + 40) >>> 12 === 0o12,
      });
      at = comment + short(at + 32);
    }
    // Entries that share their data would have it inflated over and over.
    if (entries.reduce((sum, { packedSize }) => sum + packedSize, 0) > bytes.length) throw damaged();
    return entries;
  });
}

/** An entry's content. It stops as soon as more comes out than the directory states. */
export function unpackEntry(bytes: Uint8Array, entry: ZipEntry): Uint8Array {
  const { name, size, packedSize, offset, method } = entry;
  if (entry.isEncrypted || (method !== STORED && method !== DEFLATED)) {
    const how = entry.isEncrypted ? "encrypted" : `packed by method ${method}, and only deflate is read`;
    const hint = "Unpack the archive, and zip it again with the usual settings and no password.";
    throw new ModelError(fault(`"${name}" in the archive is ${how}`, { code: "archive/unsupported", hint }));
  }
  return guarded(() => {
    const view = viewOf(bytes);
    if (view.getUint32(offset, true) !== FILE_HEADER) throw damaged();
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = bytes.subarray(start, start + packedSize);
    const content = new Uint8Array(size);
    let filled = 0;
    const add = (chunk: Uint8Array): void => {
      if (filled + chunk.length > size)
        throw damaged(`is damaged: "${name}" is larger than the ${size} bytes it states`);
      content.set(chunk, filled);
      filled += chunk.length;
    };
    if (method === STORED) add(packed);
    else {
      const inflate = new Inflate(add);
      // Past the stream's end fflate would copy all that it is given, again for each slice.
      for (let at = 0, idle = 0; at < packed.length && idle < 8; at += SLICE_BYTES) {
        const before = filled;
        inflate.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
        idle = filled > before ? 0 : idle + 1;
      }
    }
    if (filled < size || checksumOf(content) !== entry.checksum) throw damaged(`is damaged in "${name}"`);
    return content;
  });
}
