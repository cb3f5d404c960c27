import type { CreateWork } from "@hypetri/core";
import { problemKind } from "../problem/kinds.ts";
import { Landscape } from "../problem/landscape.ts";
import { tellingAdvances } from "./best-so-far.ts";
import { runBranch } from "./profile.ts";
import type { SearchInput } from "./search.ts";
import { runStart } from "./starts.ts";

export const searchWork: CreateWork<SearchInput> = async (net, { kind, problem, profiles }, context) => {
  const objective = await (await problemKind(kind)).open(net, problem, context);
  const landscape = new Landscape(tellingAdvances(objective, context), context);
  return (index) =>
    profiles ? runBranch(landscape, profiles, index) : runStart(objective, landscape, context.seed, index);
};
