// Solves equations that depend on each other. Newton's method is damped by the natural monotonicity test (Deuflhard,
// Newton Methods for Nonlinear Problems). Fast transitions find their equilibrium by pseudo-transient continuation
// (Kelley and Keyes, SIAM J. Numer. Anal. 35, 1998), which follows their flow and so ends where they would.
import { type Program, ValueFlag } from "@hypetri/kernel";
import { DenseLu } from "./dense-lu.ts";
import type { Lag } from "./lag.ts";
import type { Partials } from "./partials.ts";
import type { RuledPlace } from "./plain-net.ts";
import type { Direction, Pools } from "./pools.ts";

/** A correction has converged at this part of its marking, or at the other of the largest that the marking has been. */
const CONVERGED = 1e-13;
const VANISHING = 1e-20;
/** A residual this small beside its terms is rounding. */
const ROUNDING = 1e-14;
const MOST_ITERATIONS = 200;
const MOST_HALVINGS = 200;
/** The Jacobian is renewed when the corrections shrink more slowly than this. */
const SLOW = 0.05;
/** Pseudo-time steps grow by this factor, up to so many times the quickest relaxation. */
const GROWTH = 3;
const LONGEST = 1e12;
const MOST_PSEUDO_STEPS = 600;
/** How far below 0 rounding may leave a marking, relative to the others. */
const NEGATIVE = 1e-13;

export type Outcome = "solved" | "singular" | "diverged";

export interface BlockParts {
  readonly equations: readonly RuledPlace[];
  readonly pools: readonly Pools[];
  /** The delayed places that both read the unknowns and are read by the equations. */
  readonly lags: readonly Lag[];
}

export class Block {
  readonly parts: BlockParts;
  /** Set when fast transitions have moved the marking to one of many equilibria. */
  wasAmbiguous = false;
  private readonly program: Program;
  private readonly partials: Partials;
  /** The pivots of the pools come first. */
  private unknowns: readonly Direction[] = [];
  private pivots = 0;
  /** For each place, the unknowns that move it. */
  private movers = new Map<number, [unknown: number, factor: number][]>();
  /** The places that follow pivots, and their pools. */
  private followers: number[] = [];
  private totals = new Float64Array(0);
  private lu = new DenseLu(0);
  private isFactored = false;
  private jacobian = new Float64Array(0);
  private vectors = this.newVectors(0);

  constructor(program: Program, partials: Partials, parts: BlockParts) {
    this.program = program;
    this.partials = partials;
    this.parts = parts;
  }

  /** Solves at an instant, from whatever the program holds. */
  settle(): Outcome {
    this.arrange();
    if (this.pivots === 0) return this.search();
    if (!this.relax()) return "diverged";
    // The markings have changed their order of size.
    this.arrange();
    this.polish();
    return "solved";
  }

  /**
   * Solves while time passes. The program holds a guess for each unknown, and `carried` the pools; at a pivot it has
   * the marking that the slow transitions alone would have led to.
   */
  follow(carried: (place: number) => number): boolean {
    const { followers, totals, unknowns, pivots } = this;
    if (pivots === 0) return this.search() === "solved";
    for (let i = 0; i < followers.length; i++) totals[i] = carried(followers[i]);
    if (this.newton() === "solved" && this.lowest() >= 0) return true;
    for (let i = 0; i < pivots; i++) this.program.values[unknowns[i].pivot] = carried(unknowns[i].pivot);
    if (!this.relax()) return false;
    this.polish();
    return true;
  }

  private newVectors(size: number): Record<"at" | "step" | "next" | "residual" | "terms" | "peaks", Float64Array> {
    const [at, step, next, residual, terms, peaks] = Array.from({ length: 6 }, () => new Float64Array(size));
    return { at, step, next, residual, terms, peaks };
  }

  private arrange(): void {
    const { values } = this.program;
    const { pools, equations } = this.parts;
    for (const pool of pools) pool.choosePivots();
    const directions = pools.flatMap((pool) => pool.directions);
    this.pivots = directions.length;
    this.unknowns = [
      ...directions,
      ...equations.map(({ place, transition }) => ({
        pivot: place,
        followers: [],
        inflows: [[transition, 1] as const],
      })),
    ];
    const size = this.unknowns.length;
    if (size !== this.vectors.at.length)
      [this.lu, this.jacobian, this.vectors] = [
        new DenseLu(size),
        new Float64Array(size * size),
        this.newVectors(size),
      ];
    this.isFactored = false;
    this.movers = new Map();
    this.unknowns.forEach(({ pivot, followers }, unknown) => {
      for (const [place, factor] of [[pivot, 1] as const, ...followers])
        this.movers.set(place, [...(this.movers.get(place) ?? []), [unknown, factor]]);
      const sizes = followers.map(([place, factor]) => Math.abs(values[place] / factor));
      this.vectors.peaks[unknown] = Math.max(Math.abs(values[pivot]), ...sizes) || 0;
    });
    this.followers = [...new Set(directions.flatMap(({ followers }) => followers.map(([place]) => place)))];
    this.totals = Float64Array.from(this.followers, (place) => values[place] - this.shareOfPivots(place));
  }

  private shareOfPivots(place: number): number {
    let sum = 0;
    for (const [unknown, factor] of this.movers.get(place) ?? [])
      sum += factor * this.program.values[this.unknowns[unknown].pivot];
    return sum;
  }

  private remember(): void {
    const { unknowns, vectors } = this;
    for (let i = 0; i < unknowns.length; i++) vectors.at[i] = this.program.values[unknowns[i].pivot];
  }

  /** Goes a part of the step from the remembered point, and computes the residual there. Returns whether it is finite. */
  private moveBy(part: number): boolean {
    const { unknowns, followers, totals } = this;
    const { values, rate } = this.program;
    const { at, step, residual } = this.vectors;
    for (let i = 0; i < unknowns.length; i++) values[unknowns[i].pivot] = part === 0 ? at[i] : at[i] + part * step[i];
    for (let i = 0; i < followers.length; i++) values[followers[i]] = totals[i] + this.shareOfPivots(followers[i]);
    for (const lag of this.parts.lags) lag.apply();
    let isFinite = true;
    for (let i = 0; i < unknowns.length; i++) {
      let sum = 0;
      for (const inflow of unknowns[i].inflows) sum += inflow[1] * rate(inflow[0]);
      isFinite &&= Number.isFinite((residual[i] = sum));
    }
    return isFinite;
  }

  /** Computes the Jacobian, and the size of each residual's terms. */
  private differentiate(): void {
    const { unknowns, jacobian, movers } = this;
    const { terms } = this.vectors;
    jacobian.fill(0);
    unknowns.forEach(({ inflows }, row) => {
      terms[row] = 0;
      for (const [transition, weight] of inflows) {
        for (const [index, partial] of this.partials.of(transition)) {
          const term = Math.abs(weight * partial * this.program.values[index]);
          if (term < Infinity) terms[row] += term;
          for (const [unknown, factor] of movers.get(index) ?? [])
            jacobian[row * unknowns.length + unknown] += weight * partial * factor;
        }
      }
    });
  }

  /** Factors M/h - J, where the mass matrix M has a 1 for each pivot and a 0 for each algebraic rule. */
  private factor(pseudoStep = Infinity): boolean {
    const { lu, jacobian, unknowns } = this;
    for (let i = 0; i < jacobian.length; i++) lu.entries[i] = -jacobian[i];
    for (let i = 0; i < this.pivots; i++) lu.entries[i * unknowns.length + i] += 1 / pseudoStep;
    const isRegular = lu.factor();
    this.isFactored = isRegular && pseudoStep === Infinity;
    return isRegular;
  }

  /** Solves for a correction, and gives its size in units of what counts as converged. */
  private correction(into: Float64Array): number {
    const { at, peaks, residual } = this.vectors;
    for (let i = 0; i < into.length; i++) into[i] = residual[i];
    this.lu.solve(into);
    let size = 0;
    for (let i = 0; i < into.length; i++)
      size = Math.max(size, Math.abs(into[i]) / (CONVERGED * Math.abs(at[i]) + VANISHING * peaks[i] + 1e-150));
    return size;
  }

  private isRounding(): boolean {
    const { residual, terms } = this.vectors;
    return residual.every((value, i) => Math.abs(value) <= ROUNDING * terms[i]);
  }

  private newton(): Outcome {
    const { step, next, at, peaks } = this.vectors;
    this.remember();
    if (!this.moveBy(0)) return "diverged";
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const isFresh = !this.isFactored;
      if (isFresh) {
        this.differentiate();
        if (!this.factor()) return "singular";
        if (this.isRounding()) return "solved";
      }
      if (this.correction(step) <= 1) return "solved";
      // An unknown that starts at 0 has no size but that of its first step.
      for (let i = 0; i < at.length; i++) peaks[i] ||= Math.abs(step[i]);
      const length = Math.hypot(...step);
      const contraction = (part: number): number => {
        if (!this.moveBy(part)) return Infinity;
        return this.correction(next) <= 1 ? 0 : Math.hypot(...next) / length;
      };
      let [part, rate] = [1, contraction(1)];
      for (let halving = 0; isFresh && !(rate < 1) && halving < MOST_HALVINGS; halving++)
        rate = contraction((part /= 2));
      if (!(rate < 1)) {
        this.moveBy(0);
        if (isFresh) return "diverged";
      } else this.remember();
      if (rate === 0) return "solved";
      if (!(rate < SLOW)) this.isFactored = false;
    }
    return "diverged";
  }

  /** Newton's method from the guess, and then from points around it. */
  private search(): Outcome {
    const { values } = this.program;
    this.remember();
    const first = this.vectors.at.slice();
    let outcome = this.newton();
    for (const offset of outcome === "solved" ? [] : [1e-3, 1, -1e-3, -2]) {
      this.unknowns.forEach(({ pivot }, i) => {
        const guess = Number.isFinite(first[i]) ? first[i] : 0;
        values[pivot] = guess + offset * (1 + i / 7) * (Math.abs(guess) || 1);
      });
      this.isFactored = false;
      const again = this.newton();
      if (again === "solved") return again;
      if (again === "diverged") outcome = again;
    }
    if (outcome !== "solved") this.unknowns.forEach(({ pivot }, i) => (values[pivot] = first[i]));
    return outcome;
  }

  /** The most negative amount among the pools' places beyond rounding, or 0. */
  private lowest(): number {
    const { values, layout } = this.program;
    let lowest = 0;
    for (const { places } of this.parts.pools) {
      let [least, largest] = [0, 0];
      for (const place of places) {
        largest = Math.max(largest, Math.abs(values[place]));
        if (!(layout.placeFlags[place] & ValueFlag.SIGNED)) least = Math.min(least, values[place]);
      }
      if (least < -NEGATIVE * largest) lowest = Math.min(lowest, least);
    }
    return lowest;
  }

  /** Lets the fast transitions flow until they rest. Returns whether they do. */
  private relax(): boolean {
    const { step, residual } = this.vectors;
    const { pivots, jacobian, unknowns } = this;
    this.remember();
    const first = this.vectors.at.slice();
    if (!this.moveBy(0)) return false;
    let pseudoStep = 0;
    for (let count = 0; count < MOST_PSEUDO_STEPS; count++) {
      this.differentiate();
      let quickest = 0;
      for (let i = 0; i < pivots * unknowns.length; i++) quickest = Math.max(quickest, Math.abs(jacobian[i]));
      pseudoStep ||= 0.1 / quickest < Infinity ? 0.1 / quickest : 1;
      const [flow, floor, rests] = [residual.slice(0, pivots), this.lowest(), this.isRounding()];
      const size = !rests && this.factor(pseudoStep) ? this.correction(step) : NaN;
      if (rests || (size <= 1 && pseudoStep * quickest >= LONGEST)) {
        const moved = first.some((value, i) => Math.abs(value - this.vectors.at[i]) > 1e-6 * Math.abs(value));
        this.wasAmbiguous ||=
          moved && this.parts.pools.some(({ transitions }) => transitions.length > 1) && !this.factor();
        this.isFactored = false;
        return true;
      }
      // Too long a step turns against a flow that grows, and leads to an equilibrium that is unstable.
      const isAgainst = pivots === unknowns.length && this.isAgainst(flow);
      if (size >= 0 && !isAgainst && this.moveBy(1) && this.lowest() >= floor) {
        this.remember();
        pseudoStep = Math.min(GROWTH * pseudoStep, (2 * LONGEST) / quickest, Number.MAX_VALUE);
      } else {
        this.moveBy(0);
        pseudoStep /= 2;
      }
    }
    return false;
  }

  /** Whether the step runs against the flow, in a direction in which that flow grows. */
  private isAgainst(flow: Float64Array): boolean {
    const { step } = this.vectors;
    return flow.some(
      (value, i) => value * step[i] < 0 && this.jacobian[i * flow.length + i] > 0 && this.isLeading(flow, i),
    );
  }

  private isLeading(flow: Float64Array, index: number): boolean {
    return flow.every((value) => Math.abs(value) <= Math.abs(flow[index]));
  }

  /** Takes the last digits, where there is only one equilibrium nearby. */
  private polish(): void {
    this.remember();
    const [first, floor] = [this.vectors.at.slice(), this.lowest()];
    if (this.newton() === "solved" && this.lowest() >= floor) return;
    this.vectors.at.set(first);
    this.moveBy(0);
    this.isFactored = false;
  }
}
