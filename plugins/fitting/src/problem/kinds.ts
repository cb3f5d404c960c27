import type { InputFile } from "@hypetri/core";
import type { SearchInput } from "../fit/search.ts";
import { isProblemFile } from "../petab/unpack.ts";
import type { ProblemKind } from "./objective.ts";

export async function problemKind(kind: SearchInput["kind"]): Promise<ProblemKind> {
  if (kind === "petab") return (await import("../petab/problem.ts")).petab;
  if (kind === "petab-posterior") return (await import("../petab/posterior.ts")).petabPosterior;
  return (await import("../tables/kind.ts")).tables;
}

export async function kindOf(files: readonly InputFile[]): Promise<"tables" | "petab"> {
  return files.length > 0 && isProblemFile(files[0]) ? "petab" : "tables";
}
