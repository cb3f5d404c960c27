import { fault, ModelError, placeName, type SimulationTask, warning } from "@hypetri/core";
import type { ObservedRuns, RunObserver, TangentStepper } from "@hypetri/hybrid-strategies/observed";
import { type Program, Tangents } from "@hypetri/kernel";
import { type Direction, nameOf, scaleOf } from "./direction.ts";
import { HeldLevels } from "./held-levels.ts";
import { Jumps } from "./jumps.ts";
import type { Carried } from "./stepper.ts";
import { rounded } from "../rounded.ts";

/** One solve: what it is by, and where the columns' derivatives go. */
interface Request {
  readonly directions: readonly Direction[];
  readonly start: number;
  readonly maxSteps: number;
  readonly rough: boolean;
  readonly derivatives: readonly Float64Array[];
  columnName(column: number): string;
}

/** Carries the sensitivities along a run. In an instant they lie in the tangents, and in motion the solver has them. */
export class Follower implements RunObserver, Carried {
  readonly count: number;
  scales: readonly number[] = [];
  private readonly runs: ObservedRuns<RunObserver>;
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly tangents: Tangents;
  private readonly held: HeldLevels;
  private readonly jumps: Jumps;
  private readonly row: Float64Array;
  private request!: Request;
  private compiled: TangentStepper | undefined;
  /** Set while a stepper has the sensitivities. */
  private source: ((time: number) => void) | undefined;
  private steps = 0;
  /** When the last instant ended. */
  private settledAt = NaN;
  private hasWarned = false;

  constructor(runs: ObservedRuns<RunObserver>, task: SimulationTask, count: number) {
    this.count = count;
    this.runs = runs;
    this.program = runs.program;
    this.task = task;
    this.tangents = new Tangents(runs.program, count);
    this.held = new HeldLevels(runs, this.tangents);
    this.jumps = new Jumps(runs, this.tangents, this.held, this.oneSided);
    this.row = new Float64Array(count * task.probes.kind.length);
  }

  get rough(): boolean {
    return this.request.rough;
  }

  get isHeld(): boolean {
    return this.held.levels.length > 0;
  }

  compiledStepper(): TangentStepper | undefined {
    return (this.compiled ??= this.runs.tangentStepper(this.tangents.directions));
  }

  take(request: Request): void {
    this.request = request;
    this.scales = request.directions.map(scaleOf);
    this.steps = 0;
  }

  starts(): void {
    const { program, request } = this;
    program.time = request.start;
    this.source = undefined;
    this.held.release();
    request.directions.forEach(({ marking, parameters }, index) => {
      const direction = this.tangents.directions[index].fill(0);
      direction.set(marking);
      direction.set(parameters, program.layout.parameters);
    });
    this.jumps.start();
  }

  instantBegins(): void {
    this.fetch();
    this.jumps.arrive();
  }

  crossed(): void {
    this.jumps.cross();
  }

  changed(index: number): void {
    this.jumps.changed(index);
  }

  fires(transition: number): void {
    this.jumps.fires(transition);
  }

  timerStarts(transition: number): void {
    this.jumps.timerStarts(transition);
  }

  eventTriggered(event: number, occasion: object): void {
    this.jumps.eventTriggered(event, occasion);
  }

  eventFires(event: number, occasion: object): void {
    this.jumps.eventFires(event, occasion);
  }

  instantEnds(stopped: boolean): void {
    this.jumps.end(stopped, this.scales);
    this.settledAt = this.program.time;
    if (stopped) this.source = undefined;
  }

  records(row: number): void {
    const { program, request, count } = this;
    const { movedBy } = this.jumps.instant;
    const columns = this.task.probes.kind.length;
    if (movedBy >= 0 && program.time === this.settledAt) this.oneSided(movedBy, "a row falls right on a jump");
    this.fetch();
    if (this.isHeld) {
      this.runs.slopes();
      this.held.slopes();
    }
    this.tangents.columns(this.task.probes, this.row);
    for (let direction = 0, from = 0; direction < count; direction++) {
      const derivatives = request.derivatives[direction];
      for (let column = 0; column < columns; column++) {
        const derivative = (derivatives[row * columns + column] = this.row[from++]);
        if (!Number.isFinite(derivative)) throw this.noDerivative(request.columnName(column), direction, program.time);
      }
    }
  }

  entrust(fetch: (time: number) => void): void {
    this.source = fetch;
  }

  fetchAt(time: number): void {
    this.source?.(time);
  }

  store(state: Float64Array): void {
    const { places } = this.runs;
    this.tangents.directions.forEach((direction, index) => {
      for (let i = 0, at = (index + 1) * places.length; i < places.length; i++) state[at++] = direction[places[i]];
    });
    this.checkFinite(state, this.program.time);
  }

  slopes(state: Float64Array, slope: Float64Array): void {
    const { places } = this.runs;
    const size = places.length;
    this.load(state);
    const slopes = this.held.slopes();
    for (let direction = 0, at = size; direction < slopes.length; direction++) {
      const own = slopes[direction];
      for (let i = 0; i < size; i++) slope[at++] = own[places[i]];
    }
  }

  beforeStep(time: number): void {
    const { maxSteps } = this.request;
    if (++this.steps <= maxSteps) return;
    throw new ModelError(
      fault(`the sensitivities took more than ${maxSteps} steps to reach time ${rounded(time)}`, {
        code: "analysis/too-many-steps",
      }),
    );
  }

  runsAway(equation: number, time: number): ModelError {
    const place = placeName(this.program.net, this.runs.places[equation]);
    const message = `the marking of "${place}" seems to grow without bound at time ${rounded(time)}`;
    return new ModelError(fault(message, { code: "analysis/runaway" }));
  }

  checkFinite(values: Float64Array, time: number): void {
    const { places } = this.runs;
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at < places.length) return;
    const place = placeName(this.program.net, places[at % places.length]);
    throw this.noDerivative(place, Math.floor(at / places.length) - 1, time);
  }

  /** Takes the sensitivities at the program's time from the solver, if that has them. */
  private fetch(): void {
    if (!this.runs.interrupted) this.fetchAt(this.program.time);
  }

  load(state: Float64Array): void {
    const { places } = this.runs;
    const { directions } = this.tangents;
    const size = places.length;
    for (let direction = 0, at = size; direction < directions.length; direction++) {
      const own = directions[direction];
      for (let i = 0; i < size; i++) own[places[i]] = state[at++];
    }
  }

  private noDerivative(of: string, direction: number, time: number): ModelError {
    const by = nameOf(this.request.directions, direction);
    return new ModelError(
      fault(`there is no derivative of "${of}" by ${by} at time ${rounded(time)}`, {
        code: "analysis/no-derivative",
        hint: "Look for a root or a power of 0, or a threshold that is only touched. Try a value nearby.",
      }),
    );
  }

  private readonly oneSided = (direction: number, what: string): void => {
    if (this.hasWarned) return;
    this.hasWarned = true;
    const [by, time] = [nameOf(this.request.directions, direction), rounded(this.program.time)];
    this.task.warn(
      warning(`there is no derivative by ${by} at time ${time}, where ${what}`, {
        code: "analysis/one-sided",
        hint: "The figures hold for a change to one side only, which keeps the order of this run. Try a value nearby.",
      }),
    );
  };
}
