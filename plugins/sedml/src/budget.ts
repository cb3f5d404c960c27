import { counted, fault, ModelError, type SourceFile } from "@hypetri/core";
import type { XmlElement } from "@hypetri/io-formats/xml";

const RESULT_BYTES = 2 ** 30;

/** What is kept of a simulation beside its rows, in numbers. It bounds the simulations at about a million. */
export const NUMBERS_PER_RUN = 128;

/** What a bar, an error bar or a cell takes while it is drawn, and what a file takes. */
export const [NUMBERS_PER_MARK, NUMBERS_PER_OUTPUT] = [32, 10_000];

/** Of tags in a file. Each takes some 200 bytes once parsed, and a million of them pack into a few kilobytes. */
const MOST_TAGS = 4_000_000;

/** Refuses XML whose tree would not fit in memory. */
export function checkTags({ name, text }: SourceFile): void {
  for (let at = text.indexOf("<"), count = 0; at >= 0; at = text.indexOf("<", at + 1)) {
    if (++count <= MOST_TAGS) continue;
    throw new ModelError(
      fault(`"${name}" has more than the limit of ${counted(MOST_TAGS, "tag")}`, { code: "sedml/too-large" }),
    );
  }
}

/**
 * The numbers that a study may compute in all; its models and outputs count as numbers too. They are spent before they
 * are made, and never given back.
 */
export class Budget {
  readonly #bytes: number;
  #left: number;

  constructor(bytes = RESULT_BYTES) {
    [this.#bytes, this.#left] = [bytes, bytes / 8];
  }

  spend(numbers: number, element: XmlElement): void {
    if (numbers <= this.#left) return void (this.#left -= numbers);
    const message = `this <${element.name}> is too large: the results would pass the limit of ${counted(this.#bytes, "byte")}`;
    const hint = "Ask for fewer points, repeats or models, or raise the limit resultBytes.";
    throw new ModelError(fault(message, { code: "sedml/too-large", hint, span: element.tag }));
  }
}
