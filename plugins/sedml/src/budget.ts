import { counted, fault, ModelError } from "@hypetri/core";
import type { XmlElement } from "@hypetri/io-formats/xml";

const RESULT_BYTES = 2 ** 30;

/** What is kept of a simulation beside its rows, in numbers. It bounds the simulations at about a million. */
export const NUMBERS_PER_RUN = 128;

/** The numbers that a study may compute in all. They are counted before they are made, and never given back. */
export class Budget {
  readonly #bytes: number;
  #left: number;

  constructor(bytes = RESULT_BYTES) {
    [this.#bytes, this.#left] = [bytes, bytes / 8];
  }

  spend(numbers: number, element: XmlElement): void {
    if (numbers <= this.#left) return void (this.#left -= numbers);
    const message = `this <${element.name}> is too large: the results would pass the limit of ${counted(this.#bytes, "byte")}`;
    const hint = "Ask for fewer points or repeats, or raise the limit resultBytes.";
    throw new ModelError(fault(message, { code: "sedml/too-large", hint, span: element.tag }));
  }
}
