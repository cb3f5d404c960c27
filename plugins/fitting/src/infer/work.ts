import type { CreateWork } from "@hypetri/core";
import type { SearchInput } from "../fit/search.ts";
import { searchWork } from "../fit/work.ts";
import { Random } from "../numerics/random.ts";
import { problemKind } from "../problem/kinds.ts";
import { Landscape } from "../problem/landscape.ts";
import type { TableProblem } from "../tables/problem.ts";
import { createDrawer, type Gate } from "./abc-draw.ts";
import { type Round, runStretch } from "./chain.ts";
import { type Batch, createWeigher } from "./particles.ts";
import { RandomProblem } from "./random-problem.ts";

type Sampling =
  | ({ readonly task: "chains"; readonly round: Round } & Pick<SearchInput, "problem"> & Partial<SearchInput>)
  | { readonly task: "abc"; readonly problem: TableProblem; readonly gate: Gate }
  | { readonly task: "particles"; readonly problem: TableProblem; readonly batch: Batch };

/** Each kind of task has random streams of its own. */
const STREAMS = { chains: 1, abc: 2, particles: 3 };

export const inferWork: CreateWork<SearchInput | Sampling> = async (net, input, context) => {
  if (!("task" in input)) return searchWork(net, input, context);
  const randomFor = (stage: number, index: number): Random =>
    new Random(context.seed, STREAMS[input.task], stage, index);
  if (input.task === "chains") {
    const kind = await problemKind(input.kind ?? "tables");
    const landscape = new Landscape(await kind.open(net, input.problem, context), context);
    return (index) => runStretch(landscape, input.round, index, randomFor(input.round.number, index));
  }
  const prepared = await RandomProblem.open(net, input.problem, context);
  const [compute, { number }] =
    input.task === "abc"
      ? [createDrawer(prepared, input.gate), input.gate]
      : [createWeigher(prepared, input.batch), input.batch];
  return (index) => compute(randomFor(number, index));
};
