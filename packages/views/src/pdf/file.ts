/** The numbered objects of a PDF file (ISO 32000-1), and the table by which readers find them. */
import { strToU8, zlibSync } from "fflate";

/** Without an exponent, which PDF does not know. */
export function numbers(...values: readonly number[]): string {
  return values.map((value) => Number(value.toFixed(6))).join(" ");
}

export function hex(codes: Iterable<number>, digits: number): string {
  return `<${Array.from(codes, (code) => code.toString(16).padStart(digits, "0")).join("")}>`;
}

/** In hexadecimal, so that no text can end the string that it is in. */
export function utf16(text: string): string {
  return hex(
    Array.from({ length: text.length }, (_, i) => text.charCodeAt(i)),
    4,
  );
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

export class PdfFile {
  readonly #objects: Uint8Array[] = [];

  /** The reference that an object will get if `later` others are added before it. */
  next(later = 0): string {
    return `${this.#objects.length + 1 + later} 0 R`;
  }

  /** Adds a dictionary, perhaps with a stream that has been deflated, and gives its reference. */
  add(entries: string, deflated?: Uint8Array): string {
    const [reference, head] = [this.next(), `${this.#objects.length + 1} 0 obj\n<< ${entries}`];
    const pieces = deflated
      ? [
          strToU8(`${head} /Filter /FlateDecode /Length ${deflated.length} >>\nstream\n`),
          deflated,
          strToU8("\nendstream"),
        ]
      : [strToU8(`${head} >>`)];
    this.#objects.push(joined([...pieces, strToU8("\nendobj\n")]));
    return reference;
  }

  addStream(content: string | Uint8Array, entries = ""): string {
    return this.add(entries, zlibSync(typeof content === "string" ? strToU8(content) : content));
  }

  finish(root: string, info: string): Uint8Array {
    // The second line tells programs that move files that this one is binary.
    const head = strToU8("%PDF-1.4\n%\u00e2\u00e3\n");
    const size = this.#objects.length + 1;
    let [at, table] = [head.length, `xref\n0 ${size}\n0000000000 65535 f \n`];
    for (const { length } of this.#objects) {
      table += `${String(at).padStart(10, "0")} 00000 n \n`;
      at += length;
    }
    const trailer = `trailer\n<< /Size ${size} /Root ${root} /Info ${info} >>\nstartxref\n${at}\n%%EOF\n`;
    return joined([head, ...this.#objects, strToU8(table + trailer)]);
  }
}
