import type { AnalysisContext, DistributeOptions, Parcel } from "@hypetri/core";
import type { Point } from "../numerics/minimise.ts";
import type { Landscape } from "../problem/landscape.ts";
import { type Determinacy, determinacyAt } from "./determinacy.ts";
import { type Branch, type ProfileTask, RISE_95 } from "./profile.ts";
import { defaultStarts, type Optimum, ranked, SAME_COST, type Start } from "./starts.ts";

/** What a worker is given: the problem, and a task if it is to compute profiles rather than starts. */
export interface SearchInput {
  readonly kind: "tables" | "petab" | "petab-posterior";
  readonly problem: Parcel;
  readonly profiles?: ProfileTask;
}

export interface Search extends Determinacy {
  readonly best: Point;
  /** By rising cost. */
  readonly starts: readonly Start[];
  readonly branches?: readonly Branch[];
  readonly evaluations: number;
}

/** More than any time limit lets finish. */
const ENDLESS = 1e9;
const MOST_PROFILE_ROUNDS = 4;

export async function searchStarts(
  input: SearchInput,
  parameters: number,
  context: AnalysisContext,
  { starts = defaultStarts(parameters), ...how }: DistributeOptions & { readonly starts?: number },
): Promise<Start[]> {
  return ranked(await context.distribute<Start>(starts, input, how));
}

/** The best of the optima within the threshold, and those that reach farthest along each coordinate. */
function outposts(best: Optimum, starts: readonly Start[]): Optimum[] {
  const near = [best, ...starts.filter(({ cost }) => cost < best.cost + RISE_95)];
  const farthest = (i: number, direction: number): Optimum =>
    near.reduce((one, other) => (direction * (other.x[i] - one.x[i]) > 0 ? other : one));
  const ends = [...best.x.keys()].flatMap((i) => [farthest(i, -1), farthest(i, 1)]);
  return [...new Set([best, ...ends])].map(({ x, cost }) => ({ x, cost }));
}

/** Runs the starts and then any profiles. A profile that finds a better optimum has them all done again from there. */
export async function search(
  input: SearchInput,
  landscape: Landscape,
  context: AnalysisContext,
  onNews: DistributeOptions["onNews"],
): Promise<Search> {
  const { space } = landscape;
  const { starts: count, timeLimit: seconds } = context.options as { starts?: number; timeLimit?: number };
  const starts = await searchStarts(input, space.widths.length, context, {
    starts: count ?? (seconds && ENDLESS),
    seconds,
    onNews,
  });
  let evaluations = starts.reduce((sum, start) => sum + start.evaluations, 0);
  let from: Optimum = starts[0];
  for (let round = 1; ; round++) {
    const best = (await landscape.descend(from.x))?.point;
    if (!best) throw new Error(`the best point cannot be evaluated again: ${landscape.failure}`);
    const determinacy = determinacyAt(best, space);
    let branches: Branch[] | undefined;
    if (context.options.intervals) {
      const profiles = { optima: outposts(best, starts), errors: determinacy.errors };
      branches = await context.distribute<Branch>(2 * best.x.length, { ...input, profiles });
      evaluations += branches.reduce((sum, branch) => sum + branch.evaluations, 0);
      from = branches.flatMap(({ points }) => points).reduce((one, other) => (other.cost < one.cost ? other : one));
      if (from.cost < best.cost - SAME_COST && round < MOST_PROFILE_ROUNDS) continue;
    }
    return { ...determinacy, best, starts, branches, evaluations: evaluations + landscape.evaluations };
  }
}
