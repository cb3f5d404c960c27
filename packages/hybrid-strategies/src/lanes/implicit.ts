// The numerical differentiation formulas of orders 1 to 5, in backward differences on a grid that is even until it is
// rescaled (Shampine and Reichelt 1997). Every step factors a fresh Jacobian, which costs little beside the directions.
// Their equations are linear, so once the markings have converged, one solve with those factors settles them all.

import { F64, type FunctionBody, I32, type ModuleBuilder, V128 } from "@hypetri/kernel/wasm";
import { Factors } from "./factors.ts";
import { combination, type Lanes, pairAt } from "./lanes.ts";

const HIGHEST_ORDER = 5;
const KAPPA = [0, -0.185, -1 / 9, -0.0823, -0.0415, 0];
const HARMONIC = [0, 1, 3 / 2, 11 / 6, 25 / 12, 137 / 60];
const LEADING = KAPPA.map((kappa, order) => (1 - kappa) * HARMONIC[order]);
const ERROR_CONSTANT = KAPPA.map((kappa, order) => kappa * HARMONIC[order] + 1 / (order + 1));

/** A step aims at an error this many times below the tolerance. Another order has to promise more. */
const MARGIN = 5;
const OTHER_ORDER_MARGIN = 1.5 * MARGIN;
const LEAST_GROWTH = 1.1;
const MAX_GROWTH = 10;
const MAX_SHRINKAGE = 0.1;
const MAX_ITERATIONS = 4;
/** In tolerances: an update of the markings that needs no further look, and the error that an iteration may leave. */
const SETTLED = 1e-3;
const LEFT_OVER = 0.03;

interface Code {
  predict(order: number): void;
  /** Factors the Jacobian at `next`, and corrects the markings. Gives the size of that update, or -1 without factors. */
  lead(time: number, gamma: number): number;
  /** Corrects all lanes. Gives the size of the markings' update. */
  correct(time: number, gamma: number): number;
  norm(address: number): number;
  accept(order: number): void;
  rescale(order: number): void;
}

/** Steps for stiff equations on all lanes, with their choice of size and order. */
export class ImplicitSteps {
  /** The size that the next attempt should have. */
  stepSize = 0;
  iterations = 0;
  private readonly lanes: Lanes;
  private readonly power: (base: number, exponent: number) => number;
  private readonly code: Code;
  /** The state, and then its backward differences. */
  private readonly differences: readonly Float64Array[];
  /** What the history adds to the step's equation; the corrections of the prediction in all, and the last one. */
  private readonly known: Float64Array;
  private readonly correction: Float64Array;
  private readonly update: Float64Array;
  /** The Jacobian's entries, and then the markings' slopes. */
  private readonly linear: Float64Array;
  /** Entry 8 i + j is the share of the old difference j in the new difference i. */
  private readonly rescaling: Float64Array;
  private readonly samples = new Float64Array(HIGHEST_ORDER + 1);
  private spacing = 0;
  private order = 0;
  /** Applied at the next attempt, as the dense output needs the history as it is. */
  private nextOrder = 0;
  private evenSteps = 0;

  /** Gives nothing when the factors are too large to be written out. */
  static of(lanes: Lanes, power: ImplicitSteps["power"]): ImplicitSteps | undefined {
    const linearisation = lanes.equations.linearisation();
    const factors = Factors.of(linearisation.pattern, (bytes) => lanes.program.memory.allocate(bytes));
    return factors && new ImplicitSteps(lanes, power, linearisation, factors);
  }

  private constructor(
    lanes: Lanes,
    power: ImplicitSteps["power"],
    linearisation: ReturnType<Lanes["equations"]["linearisation"]>,
    factors: Factors,
  ) {
    const { memory } = lanes.program;
    [this.lanes, this.power] = [lanes, power];
    this.differences = [lanes.state, ...Array.from({ length: HIGHEST_ORDER + 1 }, () => lanes.array())];
    [this.known, this.correction, this.update] = [lanes.array(), lanes.array(), lanes.array()];
    this.linear = memory.float64(linearisation.pattern.column.length + lanes.size);
    this.rescaling = memory.float64(8 * (HIGHEST_ORDER + 1));
    this.code = lanes.instantiate<Code>((module) => {
      this.addHistory(module);
      this.addCorrector(module, linearisation.emit, factors);
    });
  }

  /** Takes the history from the dense output of an explicit step of length h, which is a quartic. */
  begin(h: number, valueAt: (back: number, at: number) => number): void {
    const { differences, samples } = this;
    this.order = this.nextOrder = 4;
    this.stepSize = this.spacing = h / 4;
    this.evenSteps = 0;
    for (let at = 0; at < differences[0].length; at++) {
      samples[0] = differences[0][at];
      for (let i = 1; i <= 4; i++) samples[i] = valueAt(i * this.spacing, at);
      for (let j = 1; j <= 4; j++) {
        for (let i = 0; i <= 4 - j; i++) samples[i] -= samples[i + 1];
        differences[j][at] = samples[0];
      }
      differences[5][at] = 0;
    }
  }

  /** Tries a step of length h to `time`, and proposes the next `stepSize`. */
  attempt(time: number, h: number, rejections: number): boolean {
    const { code } = this;
    const order = (this.order = this.nextOrder);
    if (h !== this.spacing) this.rescale(h);
    code.predict(order);
    const size = this.solve(time, h / LEADING[order]);
    const error = ERROR_CONSTANT[order] * size;
    if (error <= 1) {
      code.accept(order);
      this.planNextStep(error);
      return true;
    }
    const factor = error > 1 ? this.power(MARGIN * error, -1 / (order + 1)) : 0.25;
    this.stepSize = h * Math.max(MAX_SHRINKAGE, Math.min(factor, rejections > 0 ? 0.5 : 1));
    // Repeated failures show that the history is rough.
    if (rejections > 1 && order > 1) this.nextOrder--;
    return false;
  }

  /** One entry of the dense output, `back` before the end of the last step. */
  valueAt(back: number, at: number): number {
    const { differences } = this;
    const x = back / this.spacing;
    let value = 0;
    for (let j = this.order; j > 0; j--) value = ((value + differences[j][at]) * (j - 1 - x)) / j;
    return differences[0][at] + value;
  }

  /** Gives the size of the whole correction, or NaN if the iteration fails. */
  private solve(time: number, gamma: number): number {
    const { code } = this;
    let last = code.lead(time, gamma);
    for (let iteration = 0; iteration < MAX_ITERATIONS && last >= 0; iteration++) {
      this.iterations++;
      const update = code.correct(time, gamma);
      const size = code.norm(this.correction.byteOffset);
      if (update <= SETTLED) return size;
      const rate = update / last;
      if (!(rate < 0.9)) break;
      // The directions converge at the markings' rate, and begin one iteration later.
      const ofAll = iteration === 0 ? size : code.norm(this.update.byteOffset);
      if (rate * Math.max(update, ofAll) <= LEFT_OVER * (1 - rate)) return size;
      last = update;
    }
    return NaN;
  }

  private planNextStep(error: number): void {
    const { code, order, differences, power } = this;
    this.stepSize = this.spacing;
    const isDue = ++this.evenSteps > order;
    if (!isDue && error < 0.6) return;
    let factor = power(MARGIN * error, -1 / (order + 1));
    if (isDue && (this.evenSteps - order) % 3 === 1) {
      const growthAt = (other: number, difference: Float64Array): number =>
        power(OTHER_ORDER_MARGIN * ERROR_CONSTANT[other] * code.norm(difference.byteOffset), -1 / (other + 1));
      const lower = order > 1 ? growthAt(order - 1, differences[order]) : 0;
      const higher = order < HIGHEST_ORDER ? growthAt(order + 1, differences[order + 2]) : 0;
      if (Math.max(lower, higher) > factor) {
        this.nextOrder += lower >= higher ? -1 : 1;
        factor = Math.max(lower, higher);
        this.evenSteps = 0;
      }
    }
    if (factor >= LEAST_GROWTH || factor < 0.9) this.stepSize *= Math.min(factor, MAX_GROWTH);
  }

  /** Moves the history to another spacing: each old basis polynomial is sampled on the new grid, and differenced. */
  private rescale(h: number): void {
    const { order, rescaling, samples } = this;
    const ratio = h / this.spacing;
    // Multiplying by a linear factor acts on the differences by Leibniz's rule, which loses no digits at a small ratio.
    samples[0] = 1;
    for (let j = 1; j <= order; j++) {
      samples[j] = 0;
      for (let i = j; i > 0; i--)
        rescaling[8 * i + j] = samples[i] = ((j - 1 - i * ratio) * samples[i] + i * ratio * samples[i - 1]) / j;
      samples[0] = 0;
    }
    this.code.rescale(order);
    this.spacing = h;
    this.evenSteps = 0;
  }

  private addHistory(module: ModuleBuilder): void {
    const { lanes, differences, known, correction } = this;
    const forEachOrder = (name: string, write: (body: FunctionBody, order: number) => void): unknown =>
      module.procedure({ parameters: [I32], name, exported: true }, (body, order) =>
        body.switch(order.sub(1), HIGHEST_ORDER, (index) => write(body, index + 1)),
      );
    forEachOrder("predict", (body, order) =>
      lanes.sweep(body, (pair) => {
        const terms = differences.slice(0, order + 1).map((difference): V128 => body.let(pair.get(difference)));
        const weights = HARMONIC.map((sum) => sum / LEADING[order]);
        pair.set(
          lanes.next,
          terms.reduceRight((sum, term) => sum.add(term)),
        );
        pair.set(known, combination(terms, weights));
        pair.set(correction, V128.of(0));
      }),
    );
    forEachOrder("accept", (body, order) =>
      lanes.emitArrival(body, (pair) => {
        const sum = body.let(pair.get(correction));
        if (order < HIGHEST_ORDER) pair.set(differences[order + 2], sum.sub(pair.get(differences[order + 1])));
        for (let j = order + 1; j > 0; j--) {
          if (j > order && order === HIGHEST_ORDER) continue;
          if (j <= order) sum.set(sum.add(pair.get(differences[j])));
          pair.set(differences[j], sum);
        }
        return sum.add(pair.get(lanes.state));
      }),
    );
    forEachOrder("rescale", (body, order) =>
      lanes.sweep(body, (pair) => {
        const old = differences.slice(1, order + 1).map((difference) => body.let(pair.get(difference)));
        for (let i = 1; i <= order; i++) {
          const from = this.rescaling.byteOffset + 8 * (8 * i + i);
          const shares = old.map((_, j) => V128.loadSplat(from + 8 * j));
          pair.set(differences[i], combination(old.slice(i - 1), shares));
        }
      }),
    );
  }

  private addCorrector(
    module: ModuleBuilder,
    emitLinearisation: (module: ModuleBuilder, body: FunctionBody, target: Float64Array) => void,
    factors: Factors,
  ): void {
    const { lanes, known, correction, update, linear } = this;
    const { next, size, width } = lanes;
    const forEachPlace = (body: FunctionBody, write: (row: I32, place: I32) => void): void =>
      body.for(0, 8 * size, (place) => write(body.let(place.mul(width)), place), 8);
    const markingsUpdate = module.function({ parameters: [], result: F64, name: "markingsUpdate" }, (body) => {
      const sum = body.local(F64);
      forEachPlace(body, (row, place) => {
        const relative = lanes.markingSize(row).mul(F64.load(lanes.rtol.byteOffset));
        const tolerance = F64.load(place, lanes.atol.byteOffset).add(relative).add(1e-100);
        const scaled = body.let(F64.load(row, update.byteOffset).div(tolerance));
        sum.set(sum.add(scaled.mul(scaled)));
      });
      return sum.div(size).sqrt();
    });

    module.function({ parameters: [F64, F64], result: F64, name: "lead", exported: true }, (body, time, gamma) => {
      lanes.emitTime(body, time);
      emitLinearisation(module, body, linear);
      body.if(factors.emitFactoring(module, body, linear, gamma).not(), () => body.return(F64.of(-1)));
      forEachPlace(body, (row, place) => {
        const slope = F64.load(place, linear.byteOffset + linear.byteLength - 8 * size);
        pairAt(body, row).set(update, V128.of(0).withLane(0, gamma.mul(slope).sub(F64.load(row, known.byteOffset))));
      });
      factors.emitSolving(module, body, update, 16);
      forEachPlace(body, (row) => {
        const pair = pairAt(body, row);
        pair.set(correction, pair.get(update));
        pair.set(next, pair.get(next).add(pair.get(update)));
      });
      return markingsUpdate();
    });
    module.function({ parameters: [F64, F64], result: F64, name: "correct", exported: true }, (body, time, step) => {
      const gamma = body.let(V128.splat(step));
      body.fill(update.byteOffset, 0, update.byteLength);
      lanes.emitSlopes(module, body, time, update);
      lanes.sweep(body, (pair) =>
        pair.set(update, gamma.mul(pair.get(update)).sub(pair.get(known)).sub(pair.get(correction))),
      );
      factors.emitSolving(module, body, update, 8 * width);
      lanes.sweep(body, (pair) => {
        for (const array of [correction, next]) pair.set(array, pair.get(array).add(pair.get(update)));
      });
      return markingsUpdate();
    });
    module.function({ parameters: [I32], result: F64, name: "norm", exported: true }, (_, address) =>
      lanes.norm(module, address),
    );
  }
}
