import type { InputFile } from "@hypetri/core";
import type { SearchInput } from "../fit/search.ts";
import type { ProblemKind } from "./objective.ts";

export async function problemKind(_kind: SearchInput["kind"]): Promise<ProblemKind> {
  return (await import("../tables/kind.ts")).tables;
}

export async function kindOf(_files: readonly InputFile[]): Promise<SearchInput["kind"]> {
  return "tables";
}
