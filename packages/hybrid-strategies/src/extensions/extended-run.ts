import { fault, ModelError, type OdeStepper, type OdeSystem, type Tolerances, warning } from "@hypetri/core";
import { type Program, rounded, ValueFlag } from "@hypetri/kernel";
import type { Companion } from "../engine/companion.ts";
import type { Jumps, Trajectory } from "../engine/trajectory.ts";
import { Dependents, describe, poolsOf } from "./dependents.ts";
import { History } from "./history.ts";
import { Kinks } from "./kinks.ts";
import { Lag } from "./lag.ts";
import { Partials } from "./partials.ts";
import { forgetOldPast, PieceStepper, type SteppedRun } from "./piece-stepper.ts";
import type { PlainNet } from "./plain-net.ts";
import { ReducedSystem } from "./reduced-system.ts";
import { DependentSlopes } from "./slopes.ts";

/** A solution that differs from the last by this part is the same. */
const SAME = 1e-12;
/** Solutions and thresholds that go on changing each other for so many rounds will not agree. */
const MOST_ROUNDS = 1000;

/** Keeps the delayed places, the algebraic rules and the fast transitions of one trajectory. */
export class ExtendedRun implements Companion, Jumps, SteppedRun {
  readonly program: Program;
  readonly system: ReducedSystem;
  readonly lags: readonly Lag[];
  readonly histories: ReadonlyMap<number, History>;
  readonly kinks: Kinks;
  readonly end: number;
  haltsAt = Infinity;
  private readonly host: Trajectory;
  private readonly plain: PlainNet;
  private readonly partials: Partials;
  private readonly slopes: DependentSlopes;
  private readonly dependents: Dependents;
  /** The places that the dependents write. */
  private readonly written: readonly number[];
  /** The histories of all sources, moving or not, and the sources that have jumped in this instant. */
  private readonly pasts = new Map<number, History>();
  private readonly jumped = new Set<number>();
  /** The sources whose jumps the solver's current step may already have reached. */
  private readonly urgent: ReadonlySet<number>;
  private isStale = false;
  private isWriting = false;
  private settledAt = NaN;
  private rounds = 0;
  private warned = false;
  private nextEcho = Infinity;

  constructor(host: Trajectory, plain: PlainNet) {
    const { program, flow, task } = host;
    const isMoving = (place: number): boolean => (program.layout.placeFlags[place] & ValueFlag.MOVING) !== 0;
    [this.host, this.plain, this.program] = [host, plain, program];
    this.end = task.times[task.times.length - 1];
    for (const { source } of plain.delayed) this.pasts.set(source, new History());
    this.lags = plain.delayed
      .toSorted((a, b) => a.source - b.source)
      .map((delayed) => new Lag(program, delayed, this.pasts.get(delayed.source) as History));
    this.histories = new Map([...this.pasts].filter(([place]) => isMoving(place)));
    this.urgent = new Set(this.lags.flatMap(({ source, place }) => (isMoving(place) ? source : [])));
    this.kinks = new Kinks(this.lags.filter(({ source }) => isMoving(source)));
    const pools = poolsOf(program, plain.fast);
    this.partials = new Partials(program);
    this.dependents = new Dependents(program, this.partials, { equations: plain.equations, pools, lags: this.lags });
    const dropped = [...plain.equations, ...this.lags].map(({ place }) => place);
    this.written = [...dropped, ...pools.flatMap(({ places }) => places)];
    this.system = new ReducedSystem(program, this.dependents, flow.integrator.places, dropped);
    this.slopes = new DependentSlopes(program, flow, this.system, this.end);
    flow.latches.surfaces.dependentSlope = this.slopes.of;
    host.jumps = this;
  }

  get nextTime(): number {
    return Math.min(this.nextEcho, this.haltsAt);
  }

  /** Echoes are taken in `settle`, before anything fires. */
  makeDue(): boolean {
    return false;
  }

  createStepper(system: OdeSystem, tolerances: Tolerances, create: (system: OdeSystem) => OdeStepper): OdeStepper {
    return this.written.some((place) => this.system.componentOf[place] >= 0)
      ? new PieceStepper(this, system, tolerances, create)
      : create(system);
  }

  watches(place: number): boolean {
    return this.dependents.reads.has(place);
  }

  start(): void {
    const { program, plain, lags } = this;
    const { values } = program;
    this.kinks.start();
    this.slopes.outdate();
    for (const lag of lags) lag.start(this.end);
    // A marking that is not what its formula gives has been set from outside.
    const isOwn = ({ place, transition }: PlainNet["starts"][number]): boolean => {
      const difference = Math.abs(program.rate(transition));
      const isWhole = !(program.layout.placeFlags[place] & ValueFlag.CONTINUOUS);
      return !(difference > (isWhole ? 0.5 : SAME * Math.abs(values[place])));
    };
    this.agree();
    const starts = plain.starts.filter(isOwn);
    if (starts.length > 0) {
      this.agree(
        new Dependents(program, this.partials, { equations: [...plain.equations, ...starts], pools: [], lags }),
      );
      for (const { place } of starts)
        if (!(program.layout.placeFlags[place] & ValueFlag.CONTINUOUS)) values[place] = Math.round(values[place]);
    }
    this.agree(this.dependents);
    this.jumped.clear();
    // The start is where motion begins, and so an edge in the history of what moves.
    for (const [place, history] of this.histories) history.jump(0, values[place]);
    [this.isStale, this.settledAt, this.haltsAt, this.rounds] = [false, NaN, Infinity, 0];
  }

  changed(index: number): void {
    if (this.pasts.has(index)) this.jumped.add(index);
    if (!this.isWriting && this.dependents.reads.has(index)) this.isStale = true;
  }

  settle(): boolean {
    const goesOn = this.catchUp();
    this.rounds = goesOn ? this.rounds + 1 : 0;
    if (this.rounds > MOST_ROUNDS) throw this.disagreement();
    return goesOn;
  }

  /** Notes this instant's jumps, takes its echoes, and solves if either calls for it. Returns whether it has solved. */
  private catchUp(): boolean {
    const { program, host, lags, jumped } = this;
    const { time, values } = program;
    if (!this.isStale && jumped.size === 0 && time === this.settledAt) return false;
    this.settledAt = time;
    this.slopes.outdate();
    this.warnOfAmbiguity();
    if (this.haltsAt <= time) [this.haltsAt, host.flow.interrupted, this.isStale] = [Infinity, true, true];
    for (const place of jumped) {
      this.pasts.get(place)?.jump(time, values[place]);
      if (this.urgent.has(place)) host.flow.interrupted = true;
    }
    jumped.clear();
    this.nextEcho = Infinity;
    for (const lag of lags) {
      if (lag.followEchoes()) {
        this.isStale = true;
        if (this.system.componentOf[lag.place] >= 0) host.flow.interrupted = true;
      }
      this.nextEcho = Math.min(this.nextEcho, lag.nextEcho);
    }
    forgetOldPast(lags, time);
    host.firer.work += lags.length;
    if (!this.isStale) return false;
    this.isStale = false;
    this.solve();
    return true;
  }

  /** Makes the marking consistent, and tells the run of what has changed. */
  private solve(): void {
    const { host, written, dependents } = this;
    const { values } = this.program;
    const before = written.map((place) => values[place]);
    dependents.settle();
    // The pivots may be others, and with them the state that the solver carries.
    if (this.plain.fast.length > 0) host.flow.interrupted = true;
    this.isWriting = true;
    written.forEach((place, i) => {
      if (Math.abs(values[place] - before[i]) <= SAME * Math.abs(before[i]) && this.system.componentOf[place] >= 0)
        values[place] = before[i];
      else if (!Object.is(values[place], before[i])) {
        host.firer.assign(place, values[place]);
        // It may be the length of a lag.
        this.settledAt = NaN;
      }
    });
    this.isWriting = false;
    this.warnOfAmbiguity();
  }

  private warnOfAmbiguity(): void {
    const ambiguous = this.warned ? undefined : this.dependents.blocks.find(({ wasAmbiguous }) => wasAmbiguous);
    if (!ambiguous) return;
    this.warned = true;
    const message = `${describe(this.program, ambiguous.parts)} have many equilibria, so the one taken is approximate`;
    const hint = "The outcome depends on their speeds. Make them ordinary transitions with large constants.";
    this.host.task.warn(warning(message, { code: "run/many-equilibria", hint }));
  }

  /** At the start of a run, solves until the markings, their past and the thresholds agree. */
  private agree(dependents?: Dependents): void {
    const { values, layout } = this.program;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = values.slice(0, layout.slopes);
      for (const [place, history] of this.pasts) history.start(values[place]);
      for (const lag of this.lags) lag.apply();
      this.host.flow.start();
      dependents?.settle();
      const isSame = (value: number, i: number): boolean => !(Math.abs(values[i] - value) > SAME * Math.abs(value));
      if (before.every(isSame)) return;
    }
    throw this.disagreement();
  }

  private disagreement(): ModelError {
    const { program, dependents } = this;
    const pools = dependents.blocks.flatMap(({ parts }) => parts.pools);
    const what = describe(program, { equations: this.plain.equations, pools }) || "the delays";
    const hint = "Each solution changes a condition or a lag that it was found with.";
    const message = `no consistent marking is found for ${what} at time ${rounded(program.time)}`;
    return new ModelError(fault(message, { code: "run/algebraic-rule", hint }));
  }
}
