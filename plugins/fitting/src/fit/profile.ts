/** The profile likelihood (Raue et al. 2009): one parameter is walked away from its estimate while the others follow. */
import { plus } from "../numerics/matrix.ts";
import type { Landscape } from "../problem/landscape.ts";
import type { Optimum } from "./starts.ts";

/** The normal law's 97.5 % quantile. An interval ends where √(2 · rise in cost) reaches it. */
const ROOT_95 = 1.959963984540054;
export const RISE_95 = ROOT_95 ** 2 / 2;
/** The rise in that root which a step aims at, and the most that it may have. */
const AIM = 0.3;
const JUMP = 0.9;
const END_TOLERANCE = 1e-4;
/** As shares of the range. */
const LONGEST_STEP = 1 / 20;
const SHORTEST_STEP = 1e-12;
const MOST_STEPS = 200;

export interface ProfileTask {
  /** The best first, and then the other optima that lie within the threshold. */
  readonly optima: readonly Optimum[];
  /** Each coordinate's standard error by the curvature. */
  readonly errors: Float64Array;
}

/** One side of a profile. */
export interface Branch {
  readonly points: readonly Optimum[];
  /** The coordinate at which the interval ends. */
  readonly end: number;
  readonly reason: "threshold" | "bound" | "failure";
  /** Whether it leaves the threshold and comes back below it at another optimum. */
  readonly split: boolean;
  readonly evaluations: number;
}

class Walk {
  readonly points: Optimum[] = [];
  readonly #landscape: Landscape;
  readonly #held: number;
  readonly #least: number;

  constructor(landscape: Landscape, held: number, least: number) {
    [this.#landscape, this.#held, this.#least] = [landscape, held, least];
  }

  async from(origin: Optimum, direction: number, error: number): Promise<Pick<Branch, "end" | "reason">> {
    const [{ space }, held] = [this.#landscape, this.#held];
    const [bound, width] = [(direction < 0 ? space.lower : space.upper)[held], space.widths[held]];
    let [before, last] = [origin, origin];
    let step = Math.min(AIM * error, LONGEST_STEP * width);
    // A profile that really jumps has to be let across in the end.
    const cautious = step / 100;
    this.points.push(origin);
    for (let count = 0; count < MOST_STEPS && step > SHORTEST_STEP * width; count++) {
      const room = Math.abs(bound - last.x[held]);
      if (room === 0) return { end: bound, reason: "bound" };
      const next = await this.#at(step < room ? last.x[held] + direction * step : bound, last, before);
      const rise = next ? this.#root(next) - this.#root(last) : Infinity;
      if (!next || (rise > JUMP && step > cautious)) {
        step = Math.min(step, room) / 3;
        continue;
      }
      this.points.push(next);
      if (this.#root(next) > ROOT_95) return { end: await this.#crossing(last, next), reason: "threshold" };
      [before, last] = [last, next];
      step = Math.min(step * Math.min(Math.max(AIM / Math.abs(rise), 0.5), 3), LONGEST_STEP * width);
    }
    return { end: bound, reason: "failure" };
  }

  #root({ cost }: Optimum): number {
    return Math.sqrt(2 * Math.max(cost - this.#least, 0));
  }

  /** The profile at a coordinate, sought from the line through two of its points, and from `near` if that looks wrong. */
  async #at(at: number, near: Optimum, other: Optimum): Promise<Optimum | undefined> {
    const [landscape, held] = [this.#landscape, this.#held];
    const share = (at - near.x[held]) / (other.x[held] - near.x[held]);
    const guesses = Number.isFinite(share) ? [plus(near.x, plus(other.x, near.x, -1), share), near.x] : [near.x];
    let best: Optimum | undefined;
    for (const guess of guesses) {
      const found = (await landscape.descend(landscape.space.clamped(guess).with(held, at), held))?.point;
      if (found && !(best && best.cost <= found.cost)) best = { x: found.x, cost: found.cost };
      if (best && this.#root(best) - this.#root(near) < 2 * AIM) break;
    }
    return best;
  }

  /** By false position on the root, which is nearly linear; every third step bisects, in case that it is not. */
  async #crossing(inside: Optimum, outside: Optimum): Promise<number> {
    const held = this.#held;
    const between = (share: number): number => inside.x[held] + share * (outside.x[held] - inside.x[held]);
    const estimate = (): number => (ROOT_95 - this.#root(inside)) / (this.#root(outside) - this.#root(inside));
    for (let round = 1; round <= 24; round++) {
      const next = await this.#at(between(round % 3 === 0 ? 0.5 : estimate()), inside, outside);
      if (!next) break;
      this.points.push(next);
      if (this.#root(next) > ROOT_95) outside = next;
      else inside = next;
      if (Math.abs(this.#root(next) - ROOT_95) < END_TOLERANCE) break;
    }
    return between(estimate());
  }
}

/** Branch 2i goes down from the estimate of parameter i, and branch 2i + 1 goes up. */
export async function runBranch(landscape: Landscape, { optima, errors }: ProfileTask, index: number): Promise<Branch> {
  const [held, direction, before] = [index >> 1, index % 2 === 0 ? -1 : 1, landscape.evaluations];
  const walk = new Walk(landscape, held, optima[0].cost);
  let ending = await walk.from(optima[0], direction, errors[held]);
  const farthest = optima.reduce((one, other) => (direction * (other.x[held] - one.x[held]) > 0 ? other : one));
  const split = direction * (farthest.x[held] - ending.end) > 0;
  if (split) {
    await walk.from(farthest, -direction, errors[held]);
    ending = await walk.from(farthest, direction, errors[held]);
  }
  return { ...ending, points: walk.points, split, evaluations: landscape.evaluations - before };
}
