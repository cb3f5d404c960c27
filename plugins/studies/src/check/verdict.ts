import { counted, printable } from "@hypetri/core";

/** How one stored file compares with that of the rerun. */
export interface FileVerdict {
  readonly path: string;
  readonly outcome: "identical" | "within tolerance" | "within sampling error" | "different" | "not compared";
  readonly detail?: string;
}

/** Whether an archive's results came out again. */
export interface Verdict {
  /** `agree` only when numbers were compared and none differ. */
  readonly outcome: "agree" | "differ" | "unknown";
  /** Why the numbers need not be the very same. Without any, they had to be. */
  readonly reasons: readonly string[];
  /** As a part of each column's largest value. */
  readonly tolerance: number;
  readonly files: readonly FileVerdict[];
}

export function verdictOf(files: readonly FileVerdict[], reasons: readonly string[], tolerance: number): Verdict {
  const isAny = files.some(({ outcome }) => outcome !== "not compared");
  const outcome = files.some((file) => file.outcome === "different") ? "differ" : isAny ? "agree" : "unknown";
  return { outcome, reasons, tolerance, files };
}

/** A verdict for people to read. */
export function describeVerdict({ outcome, reasons, tolerance, files }: Verdict): string {
  const compared = files.filter((file) => file.outcome !== "not compared");
  const isExact = compared.every((file) => file.outcome === "identical");
  const count = counted(compared.length, "file");
  const last = {
    agree: `The results agree${isExact ? " exactly" : ""} (${count} compared).`,
    differ: `The results differ (${compared.filter((file) => file.outcome === "different").length} of ${count}).`,
    unknown: "Nothing was compared: the archive holds no table that the rerun's can be checked against.",
  }[outcome];
  const allowed = `Since ${reasons.join(", and ")}, a value may be off by ${tolerance} of its column's largest, or by sampling error.`;
  const lines = [
    ...files.map(({ path, outcome: found, detail }) => `${path}: ${found}${detail ? ` (${detail})` : ""}`),
    ...(isExact || reasons.length === 0 ? [] : [allowed]),
    last,
  ];
  return `${lines.map(printable).join("\n")}\n`;
}
