// Moves all markings through one step. While the step is short beside the fastest relaxation, that is the explicit
// method of Bogacki and Shampine (Appl. Math. Lett. 2, 1989). Beyond, it is damped Chebyshev steps (van der Houwen and
// Sommeijer, ZAMM 60, 1980) with one Richardson extrapolation, whose cost grows only with the root of the stiffness.
import type { Program } from "@hypetri/kernel";
import type { StepState } from "../step-state.ts";
import type { Combination, Field } from "./field.ts";
import type { ImplicitSteps } from "./implicit-steps.ts";
import type { Slopes } from "./slopes.ts";

/** With this much, a Chebyshev step leaves a hundredth of a stiff mode at most: each firing stirs those up anew. */
const DAMPING = 14;
/** A step of s stages is stable up to a stiffness of this times s². */
const REACH = 0.37;

/** How a step is solved. Its stiffness is its length times the Jacobian's spectral radius. */
export type Gear =
  { kind: "explicit" } | { kind: "stabilised"; stiffness: number } | { kind: "implicit"; steps: ImplicitSteps };

export class FlowSolver {
  evaluations = 0;
  /** The slopes at the end of the last step, which is where the next one begins. */
  private readonly endSlope: Float64Array;
  /** Half the second derivatives there, once the next forecast has asked for them. */
  private endBend: Combination = [];
  private readonly scratch: readonly Float64Array[];
  private readonly program: Program;
  private readonly field: Field;
  private readonly slopes: Slopes;
  private readonly state: StepState;
  /** Finds the fractions of what slides, at the program's values. */
  private readonly balance: () => void;

  constructor(program: Program, field: Field, slopes: Slopes, state: StepState, balance: () => void) {
    this.program = program;
    this.field = field;
    this.slopes = slopes;
    this.state = state;
    this.balance = balance;
    this.endSlope = field.array();
    this.scratch = Array.from({ length: 4 }, () => field.array());
  }

  /** Forgets the last step, because the program's values do not continue it. */
  interrupt(): void {
    this.endBend = [];
  }

  evaluate(time: number, target: Float64Array): void {
    this.program.time = time;
    this.balance();
    this.slopes.evaluate(target);
    this.evaluations++;
  }

  /** Says where the markings will go if nothing fires. It leaves the program's markings changed. */
  forecast(gear: Gear): void {
    const { field, state, endSlope } = this;
    const { values } = this.program;
    const { start, slope, bend, time, length } = state;
    const [probe, midway] = this.scratch;
    if (this.endBend.length === 0) this.slopes.settle();
    if (gear.kind !== "explicit") {
      this.solveStiff(gear, false);
      const parabola = (ofStart: number, ofMidway: number, ofEnd: number, unit: number): Combination => [
        [ofStart / unit, start],
        [ofMidway / unit, midway],
        [ofEnd / unit, values],
      ];
      field.combine(slope, parabola(-3, 4, -1, length));
      return field.combine(bend, parabola(2, -4, 2, length * length));
    }
    if (this.endBend.length === 0) {
      this.evaluate(time, endSlope);
      field.combine(values, [[1, start], [length / 2, endSlope]]); // prettier-ignore
      this.evaluate(time + length / 2, probe);
      this.endBend = [[1 / length, probe], [-1 / length, endSlope]]; // prettier-ignore
    }
    field.combine(slope, [[1, endSlope]]);
    field.combine(bend, this.endBend);
  }

  /** Takes the step with its firings' effects. Gives an estimate of the error of a method of one order less. */
  solve(gear: Gear): Combination {
    this.slopes.settle();
    this.slopes.gatherForcing();
    if (gear.kind === "explicit") return this.solveExplicitly();
    this.interrupt();
    return this.solveStiff(gear, true);
  }

  // prettier-ignore
  private solveExplicitly(): Combination {
    const { field, endSlope } = this;
    const { values } = this.program;
    const { early, late } = this.slopes;
    const { start, time, length: h } = this.state;
    const [k1, k2, k3] = this.scratch;
    field.combine(values, [[1, start]]);
    this.evaluate(time, k1);
    field.combine(values, [[1, start], [h / 2, k1], [h / 2, early]]);
    this.evaluate(time + h / 2, k2);
    field.combine(values, [[1, start], [(3 * h) / 4, k2], [(3 * h) / 8, early], [(3 * h) / 8, late]]);
    this.evaluate(time + (3 * h) / 4, k3);
    field.combine(values, [[1, start], [(2 * h) / 9, k1], [h / 3, k2], [(4 * h) / 9, k3], [h / 2, early], [h / 2, late]]);
    this.evaluate(time + h, endSlope);
    this.endBend = [[1 / h, endSlope], [-1 / h, k2]];
    // Eight times the method's own estimate, which makes it the third term of Taylor's series.
    return [[(-5 * h) / 9, k1], [(2 * h) / 3, k2], [(8 * h) / 9, k3], [-h, endSlope]];
  }

  // prettier-ignore
  private solveStiff(gear: Exclude<Gear, { kind: "explicit" }>, forced: boolean): Combination {
    const { field } = this;
    const { values } = this.program;
    const [error, midway] = this.scratch;
    field.combine(values, [[1, this.state.start]]);
    if (gear.kind === "implicit") {
      gear.steps.solve(forced, midway, error);
      // The solver keeps its own error small. What is left is how far a parabola strays from its solution.
      return [[8, error], [1, this.state.start], [-6, midway], [-3, values]];
    }
    const ofWhole = this.chebyshev(0, 1, gear.stiffness, forced);
    field.combine(values, [[1, this.state.start]], error);
    this.chebyshev(0, 1 / 2, gear.stiffness, forced);
    field.combine(midway, [[1, values]]);
    const ofHalves = this.chebyshev(1 / 2, 1 / 2, gear.stiffness, forced) / 2;
    const weight = ofHalves / (ofWhole - ofHalves);
    field.combine(error, [[weight, values], [-weight, error]]);
    field.combine(values, [[1, values], [1, error]]);
    field.combine(midway, [[1, midway], [1 / 2, error]]);
    return [[1, error]];
  }

  /** One step of first order from the program's markings, over a part of the whole step. Gives its error constant. */
  private chebyshev(from: number, part: number, stiffness: number, forced: boolean): number {
    const { values } = this.program;
    const { early, late } = this.slopes;
    const { time, length } = this.state;
    const [, , slope, older] = this.scratch;
    const stages = Math.max(Math.ceil(Math.sqrt((stiffness * part) / REACH)), 3);
    const w0 = 1 + DAMPING / (stages * stages);
    // Chebyshev's polynomials at w0, with their first two derivatives.
    const [t, derivative, second] = [[1, w0], [0, 1], [0, 0]]; // prettier-ignore
    for (let j = 2; j <= stages; j++) {
      t.push(2 * w0 * t[j - 1] - t[j - 2]);
      derivative.push(2 * t[j - 1] + 2 * w0 * derivative[j - 1] - derivative[j - 2]);
      second.push(4 * derivative[j - 1] + 2 * w0 * second[j - 1] - second[j - 2]);
    }
    const w1 = t[stages] / derivative[stages];
    for (let j = 1; j <= stages; j++) {
      const at = from + (part * w1 * derivative[j - 1]) / t[j - 1];
      const back = j === 1 ? 0 : t[j - 2] / t[j];
      const pace = (part * length * w1 * (j === 1 ? 1 : 2) * t[j - 1]) / t[j];
      const force = forced ? pace : 0;
      this.evaluate(time + at * length, slope);
      // prettier-ignore
      const next: Combination = [
        [1 + back, values], [-back, j === 1 ? values : older], [pace, slope],
        [force * (1 - at), forced ? early : values], [force * at, forced ? late : values],
      ];
      this.field.combine(values, next, older);
    }
    return 1 - (w1 * w1 * second[stages]) / t[stages];
  }
}
