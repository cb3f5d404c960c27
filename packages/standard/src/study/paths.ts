import { fault, ModelError } from "@hypetri/core";

/** An output's path in its plain form. Throws a ModelError for one that could lead out of the output folder. */
export function outputPath(written: string): string {
  const refuse = (reason: string): never => {
    const hint = "Give a path below the output folder, such as data/result.csv.";
    throw new ModelError(fault(`cannot write "${written}": ${reason}`, { code: "study/output-path", hint }));
  };
  const given = written.replaceAll("\\", "/");
  const parts = given.split("/").filter((part) => part !== "" && part !== ".");
  // Windows drops the dots and blanks at the end of a name.
  if (/^(\/|[a-z]:)/i.test(given) || parts.some((part) => /^[. ]+$/.test(part))) {
    refuse("it lies outside the output folder");
  }
  if (parts.length === 0 || given.endsWith("/") || /\p{Cc}/u.test(given)) refuse("this is not the name of a file");
  return parts.join("/");
}

/** Gives each path once. Case does not tell them apart, as on the disks of macOS and Windows. */
export class OutputNames {
  readonly #uses = new Map<string, number>();

  /** The path itself, or with a number before its extension. */
  take(path: string): string {
    const key = path.toLowerCase();
    const uses = (this.#uses.get(key) ?? 0) + 1;
    this.#uses.set(key, uses);
    return uses === 1 ? path : this.take(path.replace(/(\.[^./]*)?$/, `-${uses}$1`));
  }
}
