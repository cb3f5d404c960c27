// Pseudo-arclength continuation (Keller 1977). A point holds the state and then the varied value.
import { type EquationDerivatives, isModelError, isUsageError, type ModelValues, type ValueRange } from "@hypetri/core";
import type { Eigenvalue } from "../linear/dense-eigenvalues.ts";
import { largest } from "../linear/vectors.ts";
import { drainsEmptyPlace } from "../search/held.ts";
import type { Search } from "../search/search.ts";
import { eigenvaluesAt, modulus } from "../spectrum.ts";

export interface Solved {
  readonly point: Float64Array;
  readonly tangent: Float64Array;
}

export interface Node extends Solved {
  readonly eigenvalues: readonly Eigenvalue[];
}

/** Why a branch was followed no further. */
export type Ending = "range" | "closed" | "empty" | "unbounded" | "stuck";

/** A step of length 1 covers at most this part of the range, and changes no marking by more than that part of it. */
const [OF_RANGE, OF_MARKING] = [0.01, 0.1];
/** Markings count as no smaller than this part of their scale. */
const FLOOR = 1e-3;
const LEAST_STEP = 1e-7;
/** A turn that steps this short do not resolve is a corner. */
const CORNER_STEP = 1e-4;
const LEAST_COSINE = 0.99;
const MOST_CORRECTIONS = 10;
const CORRECTED = 1e-8;
const MOST_NODES = 5000;
/** A branch that is upright at this multiple of all markings known before goes to infinity. */
const RUNAWAY = 100;

export function valueOf({ point }: Pick<Solved, "point">): number {
  return point[point.length - 1];
}

export function stateOf({ point }: Pick<Solved, "point">): Float64Array {
  return point.subarray(0, -1);
}

/** The real part of the least damped oscillation, as a part of its eigenvalue. */
function dampingOf({ eigenvalues }: Node): number {
  const ratios = eigenvalues.filter(({ im }) => im > 0).map((value) => value.re / modulus(value));
  return ratios.reduce((least, ratio) => (Math.abs(ratio) < Math.abs(least) ? ratio : least), -1);
}

export class Tracer {
  readonly search: Search;
  private readonly values: ModelValues;
  private readonly range: ValueRange;
  private readonly by: EquationDerivatives;

  /** The equations' scale and time have to be set. */
  constructor(search: Search, values: ModelValues, range: ValueRange) {
    [this.search, this.values, this.range] = [search, values, range];
    this.by = search.balance.equations.by([range.name]);
  }

  /** The point of the branch on the plane through `guess` that lies across `normal`; without one, at the guess's value. */
  async correct(guess: Float64Array, normal?: Float64Array): Promise<Solved | undefined> {
    const { balance, pause } = this.search;
    const { size, scale, signed } = balance;
    const weights = this.weightsAt(guess);
    const row = weights.map((weight, i) => (normal ? normal[i] * weight * weight : Number(i === size)));
    const point = guess.slice();
    const state = stateOf({ point });
    for (let iteration = 0, last = Infinity; iteration < MOST_CORRECTIONS; iteration++) {
      await pause();
      if (!this.setValue(point[size])) return undefined;
      const column = new Float64Array(size);
      this.by.slopes(balance.time, state, column.slice(), column);
      balance.writeSums(this.by.initialState(), column);
      balance.linearise(state);
      const solver = balance.factor(state, 0, { column, row, size: 1 / weights[size] });
      const step = new Float64Array(size + 1);
      step.set(balance.residual(state));
      if (!solver?.solve(step)) return undefined;
      for (let i = 0; i < size + (normal ? 1 : 0); i++) point[i] += step[i];
      // Round-off below 0 would put roots and powers out of their domain.
      state.forEach((value, i) => value < 0 && value > -1e-12 * scale[i] && !signed[i] && (state[i] = 0));
      const length = largest(size + 1, (i) => Math.abs(step[i]) * weights[i]);
      if (length <= CORRECTED || (length > last / 2 && length <= 1e3 * CORRECTED)) {
        const tangent = step.fill(0).fill(1, size);
        if (!solver.solve(tangent) || !this.setValue(point[size])) return undefined;
        const longest = largest(size + 1, (i) => Math.abs(tangent[i]) * weights[i]);
        return { point, tangent: tangent.map((part) => part / longest) };
      }
      if (!(length < 2 * last)) return undefined;
      last = length;
    }
    return undefined;
  }

  /** Of the point that was corrected last. */
  async nodeOf(solved: Solved): Promise<Node> {
    const { balance, pause } = this.search;
    return { ...solved, eigenvalues: await eigenvaluesAt(balance, stateOf(solved), pause) };
  }

  /** Whether the branch passes through a point between two of its own. */
  async passes(a: Solved, b: Solved, point: Float64Array): Promise<boolean> {
    const [value, part] = [valueOf({ point }), (valueOf({ point }) - valueOf(a)) / (valueOf(b) - valueOf(a))];
    if (!(part >= 0 && part <= 1)) return false;
    const guess = a.point.map((from, i) => from + part * (b.point[i] - from)).fill(value, point.length - 1);
    const there = this.lengthOf(guess, point) < 2 ? await this.correct(guess) : undefined;
    return there !== undefined && this.lengthOf(there.point, point) < 1e-4;
  }

  /** Follows the branch from a node along its tangent. The nodes begin with that one. */
  async follow(first: Node): Promise<{ nodes: Node[]; ending: Ending }> {
    const { balance, model } = this.search;
    const { size, scale, signed } = balance;
    const nodes = [first];
    let obstacle: Ending = "stuck";
    for (let length = 0.25; length >= LEAST_STEP && nodes.length < MOST_NODES;) {
      const last = nodes[nodes.length - 1];
      const { point, tangent } = last;
      const end = tangent[size] > 0 ? this.range.to : this.range.from;
      if (point[size] === end) return { nodes, ending: "range" };
      if (
        Math.abs(tangent[size]) * this.weightsAt(point)[size] < 0.1 &&
        scale.some((most, i) => Math.abs(point[i]) > RUNAWAY * most)
      )
        return { nodes, ending: "unbounded" };
      const toEnd = Math.abs((end - point[size]) / tangent[size]);
      const guess = point.map((value, i) => value + Math.min(length, toEnd) * tangent[i]);
      if (toEnd <= length) guess[size] = end;
      let solved = await this.correct(guess, toEnd <= length ? undefined : tangent);
      if (solved && toEnd <= length && tangent[size] < 0)
        solved = { ...solved, tangent: solved.tangent.map((part) => -part) };
      const isNear =
        solved &&
        valueOf(solved) >= this.range.from &&
        valueOf(solved) <= this.range.to &&
        this.lengthOf(guess, solved.point) <= Math.max(length / 2, 10 * CORNER_STEP);
      const state = stateOf(solved ?? last);
      if (state.some((value, i) => value < 0 && !signed[i])) obstacle = "empty";
      else if (
        solved &&
        isNear &&
        (length < CORNER_STEP || this.cosine(last, solved) > LEAST_COSINE) &&
        !drainsEmptyPlace(model, balance, state)
      ) {
        const next = await this.nodeOf(solved);
        const [before, after] = [dampingOf(last), dampingOf(next)];
        // An oscillation that is about to grow may do so only briefly.
        if (length < 0.05 || Math.abs(after - before) <= 0.01 + Math.min(Math.abs(before), Math.abs(after))) {
          if (nodes.length > 2 && (await this.passes(last, next, first.point)))
            return { nodes: [...nodes, first], ending: "closed" };
          nodes.push(next);
          [length, obstacle] = [Math.min(1, 1.5 * length), "stuck"];
          continue;
        }
      }
      length = Math.min(length, toEnd) / 2;
    }
    const nearlyEmpty = stateOf(nodes[nodes.length - 1]).some(
      (value, i) => value < 1e-7 * scale[i] && nodes[nodes.length - 1].tangent[i] < 0,
    );
    return { nodes, ending: nearlyEmpty ? "empty" : obstacle };
  }

  /** In steps. */
  lengthOf(a: Float64Array, b: Float64Array): number {
    const weights = this.weightsAt(a);
    return largest(a.length, (i) => Math.abs(a[i] - b[i]) * weights[i]);
  }

  /** Returns false for a value that the net refuses. */
  setValue(value: number): boolean {
    const { values, range, search } = this;
    try {
      search.model.setValues({ ...values, set: { ...values.set, [range.name]: value } });
    } catch (error) {
      if (isModelError(error) || isUsageError(error)) return false;
      throw error;
    }
    search.balance.origin = search.balance.equations.initialState();
    return true;
  }

  private weightsAt(point: Float64Array): Float64Array {
    const { scale, size } = this.search.balance;
    const { from, to, log } = this.range;
    return point.map((value, i) => {
      if (i < size) return 1 / (OF_MARKING * (Math.abs(value) + FLOOR * scale[i]));
      if (log) return 1 / (Math.abs(value) * Math.min(OF_MARKING, OF_RANGE * Math.log(to / from)));
      return 1 / Math.min(OF_RANGE * (to - from), OF_MARKING * (Math.abs(value) + FLOOR * (to - from)));
    });
  }

  private cosine(a: Solved, b: Solved): number {
    const weights = this.weightsAt(a.point);
    const product = (u: Solved, v: Solved): number =>
      weights.reduce((sum, weight, i) => sum + u.tangent[i] * weight * v.tangent[i] * weight, 0);
    return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
  }
}
