import type { Term } from "@hypetri/core";
import { type Effect, slotsOf, TermEmitter } from "@hypetri/kernel";
import { F64, type FunctionBody, I32, type Local, MemoryArray, type ModuleBuilder, select } from "@hypetri/kernel/wasm";
import type { InlineDraws } from "@hypetri/ssa";
import type { ClockHost } from "../clocks/clock.ts";
import { type Bounds, BoundsEmitter } from "./emit-bounds.ts";
import { changeAt, emitInverse, emitStep, stepFactor, type Stretch } from "./emit-step.ts";
import { type NetTerms, netTermsOf } from "./net-terms.ts";
import { SteadyTerms } from "./steady-terms.ts";
import { boundTerm, type StopLevel } from "./stop-levels.ts";

/** Why the generated loop returns. A transition that it has drawn and must not fire is returned as itself. */
export const Exit = { LIMIT: -1, BUDGET: -2, NEAR_EDGE: -3, TOO_MANY_STEPS: -4, NEGATIVE_RATE: -5 } as const;

/** The numbers that the loop keeps in memory between calls. */
export const Register = {
  STEP_SIZE: 0,
  BUDGET: 1,
  WATCHES_SIGNS: 2,
  FIRINGS: 3,
  STEPS: 4,
  REJECTED: 5,
  COUNT: 6,
} as const;

/** So many steps without a firing are a sign of stiffness, or of a rate that is not finite. */
const MOST_STEPS = 250;
/** The squared error norm from which a step is shortened although it was accepted. */
const NEARLY_REJECTED = 0.05;
/** A level that this much more of the step would bring to its edge has to be looked at closely. */
const LOOK_AHEAD = 1e-6;

export interface LoopMemory {
  readonly registers: Float64Array;
  /** For each moving place: its absolute tolerance, its largest size, and the range in which no switch changes. */
  readonly atol: Float64Array;
  readonly peaks: Float64Array;
  /** The ranges of the stop levels follow those of the places. */
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** Writes the body of `advance(limit)`: Haseltine and Rawlings's method from one firing to the next, in variables. */
export class LoopWriter {
  private readonly module: ModuleBuilder;
  private readonly body: FunctionBody;
  private readonly host: ClockHost;
  private readonly net: NetTerms;
  private readonly places: number[];
  private readonly values: MemoryArray<F64>;
  private readonly memory: Record<keyof LoopMemory, MemoryArray<F64>>;
  private readonly time: Local<F64>;
  private readonly state: Local<F64>[];
  private readonly registers: Local<F64>[];
  private readonly draws: InlineDraws;
  private readonly steady: SteadyTerms;
  private steadyValues: readonly F64[] = [];
  /** The propensities that vary; and the places' slopes followed by the sum of those, if there are any. */
  private readonly varying: readonly Term[];
  private readonly slopes: readonly Term[];
  private readonly stopLevels: readonly StopLevel[];
  /** The same with their steady parts taken out. */
  private readonly movingLevels: readonly Term[];
  private exit: (code: I32 | number, condition?: I32) => void = () => undefined;

  constructor(
    module: ModuleBuilder,
    body: FunctionBody,
    host: ClockHost,
    memory: LoopMemory,
    stopLevels: readonly StopLevel[],
  ) {
    const { program } = host;
    const array = ({ byteOffset }: Float64Array): MemoryArray<F64> => new MemoryArray(F64, byteOffset);
    this.module = module;
    this.body = body;
    this.host = host;
    this.places = [...host.flow.integrator.places];
    this.net = netTermsOf(program, host.flow.integrator.places);
    this.values = array(program.values);
    this.memory = {
      registers: array(memory.registers),
      atol: array(memory.atol),
      peaks: array(memory.peaks),
      low: array(memory.low),
      high: array(memory.high),
    };
    this.time = body.let(this.values.at(program.layout.time));
    this.state = this.places.map((place) => body.let(this.values.at(place)));
    this.registers = Array.from(memory.registers, (_, index) => body.let(this.memory.registers.at(index)));
    this.draws = host.random.inline(body);
    const steady = (this.steady = new SteadyTerms(program));
    this.varying = this.net.firings.filter(({ varies }) => varies).map(({ propensity }) => steady.without(propensity));
    const hazard = this.varying.length > 0 ? [program.terms.apply("add", this.varying)] : [];
    this.slopes = [...this.net.slopes.map((slope) => steady.without(slope)), ...hazard];
    this.stopLevels = stopLevels;
    this.movingLevels = stopLevels.map(({ term }) => steady.without(term));
  }

  write(limit: F64, wakes: Uint8Array): I32 {
    const { body, registers } = this;
    const result = body.local(I32);
    body.loop((run) => {
      this.exit = (code, condition) => {
        result.set(code);
        run.break(condition);
      };
      this.exit(Exit.BUDGET, registers[Register.BUDGET].le(0));
      const steady = this.steadyPropensities();
      this.steadyValues = this.evaluate(this.steady.parts);
      this.moveToFiring(limit, body.let(steady.reduce((sum: F64, part) => (part ? sum.add(part) : sum), F64.of(0))));
      this.fire(this.choose(steady), wakes);
    });
    this.draws.save();
    registers.forEach((register, index) => this.memory.registers.set(body, index, register));
    this.places.forEach((place, i) => this.values.set(body, place, this.state[i]));
    this.values.set(body, this.host.program.layout.time, this.time);
    return result;
  }

  private evaluate(terms: readonly Term[], time: F64 = this.time, state: readonly F64[] = this.state): Local<F64>[] {
    const slot = (index: number): F64 =>
      state[this.places.indexOf(index)] ?? this.steadyValues[index - this.steady.firstSlot] ?? this.values.at(index);
    return new TermEmitter(this.module, this.body, { slot, time: () => time })
      .emitAll(terms)
      .map((value) => this.body.let(value));
  }

  private count(register: number, amount = 1): void {
    this.registers[register].set(this.registers[register].add(amount));
  }

  /** For each firing, its propensity unless that varies. */
  private steadyPropensities(): (F64 | undefined)[] {
    const { firings } = this.net;
    const signed = firings.filter(({ rate, propensity }) => rate !== propensity).map(({ rate }) => rate);
    if (signed.length > 0) {
      this.body.if(this.registers[Register.WATCHES_SIGNS].ne(0), () => {
        for (const rate of this.evaluate(signed)) this.exit(Exit.NEGATIVE_RATE, rate.lt(0));
      });
    }
    const steady = this.evaluate(firings.filter(({ varies }) => !varies).map(({ propensity }) => propensity));
    return firings.map(({ varies }) => (varies ? undefined : steady.shift()));
  }

  private moveToFiring(limit: F64, steadyHazard: F64): void {
    const { body, time, state } = this;
    const proposed = this.registers[Register.STEP_SIZE];
    const slopesAt = (at: F64, point: readonly F64[]): Local<F64>[] => this.evaluate(this.slopes, at, point);
    this.exit(Exit.TOO_MANY_STEPS, steadyHazard.lt(Infinity).not());
    const remaining = body.let(this.draws.exponential());
    const slopes = slopesAt(time, state);
    const tries = body.local(I32, 0);
    body.loop((steps) => {
      this.exit(Exit.LIMIT, time.ge(limit));
      tries.set(tries.add(1));
      this.exit(Exit.TOO_MANY_STEPS, tries.gt(MOST_STEPS));
      const isLast = body.let(proposed.ge(limit.sub(time)));
      const size = body.let(proposed.lesser(limit.sub(time)));
      const stretches = emitStep(body, slopesAt, time, size, state, slopes);
      const norm = body.let(this.squaredNorm(stretches));
      const next = size.mul(stepFactor(norm));
      body.if(norm.le(1).not(), () => {
        proposed.set(select<F64>(norm.gt(1), next, size.mul(0.2)));
        this.count(Register.REJECTED);
        steps.continue();
      });
      // Whether to leave depends on the whole step, not on the draw, so the draw may be forgotten.
      state.forEach((start, i) => this.exit(Exit.NEAR_EDGE, this.staysInRange(start, stretches[i], i).not()));
      this.watchStopLevels(size, stretches);
      this.count(Register.STEPS);
      const { peaks } = this.memory;
      state.forEach((start, i) => peaks.set(body, i, start.abs().greater(peaks.at(i))));

      const varying = stretches[state.length] as Stretch | undefined;
      const rise = body.let(varying ? varying.rise.add(steadyHazard.mul(size)) : steadyHazard.mul(size));
      body.if(rise.gt(remaining), () => {
        const tolerance = 0.1 * Math.sqrt(this.host.task.rtol);
        const part = varying
          ? emitInverse(body, { ...varying, rise }, remaining, tolerance)
          : body.let(remaining.div(rise));
        state.forEach((marking, i) => marking.set(marking.add(changeAt(stretches[i], part))));
        time.set(time.add(part.mul(size)).lesser(limit));
        // A step that holds a firing is long enough, and a longer one would only risk a rejection.
        body.if(norm.gt(NEARLY_REJECTED), () => proposed.set(next.lesser(proposed)));
        steps.break();
      });
      const grown = body.let(next);
      proposed.set(select<F64>(isLast, grown.greater(proposed), grown));
      remaining.set(remaining.sub(rise));
      state.forEach((marking, i) => marking.set(marking.add(stretches[i].rise)));
      slopes.forEach((slope, i) => slope.set(stretches[i].endSlope));
      time.set(select(isLast, limit, time.add(size)));
    });
  }

  /** The mean square of the errors in units of their tolerances. The hazard's is that of a probability. */
  private squaredNorm(stretches: readonly Stretch[]): F64 {
    const { rtol } = this.host.task;
    const squares = stretches.map(({ rise, error }, i) => {
      const start = this.state[i] as F64 | undefined;
      const scale = start
        ? start.abs().greater(start.add(rise).abs()).mul(rtol).add(this.memory.atol.at(i))
        : rise.abs().add(1).mul(rtol);
      const ratio = this.body.let(error.div(scale));
      return ratio.mul(ratio);
    });
    return squares.reduce((sum, square) => sum.add(square), F64.of(1e-20)).mul(1 / Math.max(squares.length, 1));
  }

  /** The dense output strays from its chord by at most a quarter of its bend, and not at all while it is monotone. */
  private boundsOf(start: F64, { rise, a, b, c }: Stretch): Bounds {
    const { body } = this;
    const end = body.let(start.add(rise.mul(1 + LOOK_AHEAD)));
    const bend = body.let(a.abs().add(b.abs()).add(c.abs()));
    const stray = body.let(select(rise.abs().gt(bend), F64.of(0), bend.mul(0.25)));
    return [body.let(start.lesser(end).sub(stray)), body.let(start.greater(end).add(stray))];
  }

  private isInRange([low, high]: Bounds, index: number): I32 {
    return low.ge(this.memory.low.at(index)).and(high.le(this.memory.high.at(index)));
  }

  private staysInRange(start: F64, stretch: Stretch, index: number): I32 {
    const isWatched = this.host.program.switches.some(
      ({ places }, item) => places[0] === this.places[index] && !this.stopLevels.some((level) => level.index === item),
    );
    if (isWatched) return this.isInRange(this.boundsOf(start, stretch), index);
    return start.add(stretch.rise.mul(1 + LOOK_AHEAD)).ge(this.memory.low.at(index));
  }

  /** Leaves the step to the general engine if a level of the stop condition may turn anywhere in it. */
  private watchStopLevels(size: F64, stretches: readonly Stretch[]): void {
    const { module, body, time, state, places } = this;
    const emitter = new BoundsEmitter(module, body, this.host.program.terms, (leaf) => {
      if (leaf.op === "time") return [time, body.let(time.add(size.mul(1 + LOOK_AHEAD)))];
      const i = leaf.op === "slot" ? places.indexOf(leaf.index) : -1;
      if (i >= 0) return this.boundsOf(state[i], stretches[i]);
      const [value] = this.evaluate([leaf]);
      return [value, value];
    });
    this.movingLevels.forEach((level, i) =>
      this.exit(Exit.NEAR_EDGE, this.isInRange(emitter.emit(level), places.length + i).not()),
    );
  }

  /** The index among the firings; past them when none is enabled. */
  private choose(steady: readonly (F64 | undefined)[]): I32 {
    const { body } = this;
    const varying = this.evaluate(this.varying);
    let total = F64.of(0);
    const sums = steady.map((propensity) => (total = body.let(total.add(propensity ?? (varying.shift() as F64)))));
    const point = body.let(this.draws.uniform().mul(total));
    return body.let(sums.reduce((index, sum) => index.add(sum.le(point)), I32.of(0)));
  }

  private valueAfter(term: Term, effects: readonly Effect[]): F64 {
    const after = this.host.program.terms.substitute(
      term,
      (leaf) => (leaf.op === "slot" && effects.find(({ slot }) => slot === leaf.index)?.update) || leaf,
    );
    return this.evaluate([after])[0];
  }

  /** Whether the stop condition would hold after these effects. The engine then fires, and ends the run. */
  private stopsAfter(effects: readonly Effect[]): I32 {
    const { program } = this.host;
    return this.valueAfter(boundTerm(program, program.lowered.stopCondition as number), effects).ne(0);
  }

  private isWellInRange(value: F64, index: number): I32 {
    return value.gt(this.memory.low.at(index)).and(value.lt(this.memory.high.at(index)));
  }

  private fire(chosen: I32, wakes: Uint8Array): void {
    const { body, places } = this;
    const { firings } = this.net;
    const counts = new MemoryArray(F64, this.host.program.firings.byteOffset);
    this.count(Register.BUDGET, -1);
    body.switch(chosen, firings.length, (index) => {
      const { transition, effects } = firings[index];
      if (wakes[transition] === 1) return this.exit(transition);
      if (wakes[transition]) this.exit(transition, this.stopsAfter(effects));
      const updates = this.evaluate(effects.map(({ update }) => update));
      effects.forEach(({ slot }, effect) => {
        const i = places.indexOf(slot);
        if (i >= 0) this.exit(transition, this.isWellInRange(updates[effect], i).not());
      });
      this.stopLevels.forEach(({ term }, i) => {
        if (!slotsOf([term]).some((read) => effects.some(({ slot }) => slot === read))) return;
        this.exit(transition, this.isWellInRange(this.valueAfter(term, effects), places.length + i).not());
      });
      effects.forEach(({ slot }, effect) => {
        if (places.includes(slot)) this.state[places.indexOf(slot)].set(updates[effect]);
        else this.values.set(body, slot, updates[effect]);
      });
      if (this.host.countsEach) counts.set(body, transition, counts.at(transition).add(1));
      this.count(Register.FIRINGS);
    });
  }
}
