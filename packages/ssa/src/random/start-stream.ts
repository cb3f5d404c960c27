import { smallMemory } from "@hypetri/kernel";
import { RandomStream } from "./random-stream.ts";

/** No run has an index as high as this. */
const BEYOND_THE_RUNS = 2 ** 52;

let stream: RandomStream | undefined;

/**
 * The numbers from which run `index` of `seed` draws its constants and initial markings. They are independent of those
 * of its firings, and the same under every method. Use them at once: the next call takes the stream over.
 * @internal
 */
export function startStream(seed: number, index: number): () => number {
  stream ??= new RandomStream(smallMemory());
  stream.reset(seed, BEYOND_THE_RUNS + index);
  return stream.uniform;
}
