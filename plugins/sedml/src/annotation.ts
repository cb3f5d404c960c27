import type { XmlElement } from "@hypetri/io-formats/xml";

export const NAMESPACE = "urn:hypetri:sedml";

/** Marks a repeated task whose repeats all take the same random numbers, as the points of a scan do. */
export const SAME_RUNS = "sameRuns";

export function hasSameRuns(task: XmlElement): boolean {
  return task.child("annotation")?.child(SAME_RUNS)?.namespace === NAMESPACE;
}
