import type { Step } from "@hypetri/core";
import { DEFAULT_SETTINGS, VERSION } from "@hypetri/standard";
import { baseName, isAbsolute } from "./files.ts";
import type { Opened, Source } from "./open.ts";

type Hashed = { readonly file: string; readonly sha256: string };

/** What a report says of where its numbers came from. It names no folder. */
export type Provenance = {
  readonly version: string;
  readonly model?: Hashed;
  /** The other files that were read. */
  readonly files?: readonly Hashed[];
  readonly overrides?: Pick<Step, "set" | "valueSets" | "conditions" | "tables" | "make" | "startFrom">;
  readonly tolerances?: { readonly rtol: number | "automatic"; readonly atol: number | "automatic" };
};

/** An analysis chooses the tolerances that nobody gave, and a simulation chooses only the absolute one. */
export async function provenanceOf({ net, sources }: Opened, step: Step, isAnalysis: boolean): Promise<Provenance> {
  const [{ sha256 }, { bytesToHex }] = await Promise.all([
    import("@noble/hashes/sha2.js"),
    import("@noble/hashes/utils.js"),
  ]);
  const [model, ...files] = sources.map(({ role, path, bytes }: Source) => ({
    file: role === "beside" && !isAbsolute(path) ? path : baseName(path),
    sha256: bytesToHex(sha256(bytes)),
  }));
  const { set = {}, valueSets = {}, conditions, tables = {}, make = [], startFrom } = step;
  const names = Object.entries(tables).map(([table, path]) => [table, baseName(path)]);
  return {
    ...{ version: VERSION, model, files },
    overrides: { set, valueSets, tables: Object.fromEntries(names), make, conditions, startFrom },
    tolerances: {
      rtol: step.rtol ?? net.settings.rtol ?? (isAnalysis ? "automatic" : DEFAULT_SETTINGS.rtol),
      atol: step.atol ?? net.settings.atol ?? "automatic",
    },
  };
}
