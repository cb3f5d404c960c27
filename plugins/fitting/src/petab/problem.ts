import type { ProblemKind } from "../problem/objective.ts";
import type { PetabProblem } from "./study.ts";

/** A problem in PEtab 1 or 2. Workers load its likelihood alone, and none of the readers. */
export const petab: ProblemKind<PetabProblem> = {
  read: async (net, context) => (await import("./read/read.ts")).readProblem(net, context),
  open: async (_net, problem, context) => (await import("./objective.ts")).PetabObjective.of(problem, context),
};
