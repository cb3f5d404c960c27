import { type Counters, type FlatNet, type SimulationTask, TransitionCode } from "@hypetri/core";
import { compile, type Program, Recorder, type WatchedLevel } from "@hypetri/kernel";
import { compiledClock } from "../clocks/compiled-clock.ts";
import { Trajectory } from "../engine/trajectory.ts";
import { fastestExact } from "../strategies/auto.ts";
import type { Candidates } from "./candidates.ts";
import type { Fence } from "./fences.ts";
import { Langevin } from "./langevin.ts";
import { partitionedNet } from "./partitioned-net.ts";

/** Draws of a rounding, after which one that leaves a place below 0 is cut off there. */
const MOST_ROUNDINGS = 100;

/** A transition's column keeps the meaning that it has in the drawn net, whichever side the transition is on. */
class DrawnRecorder extends Recorder {
  /** Each candidate's extent at the last row. */
  readonly recorded: Float64Array;
  private readonly drawn: FlatNet;
  private readonly extents: Float64Array;
  private readonly candidateOf: ReadonlyMap<number, number>;

  constructor(program: Program, task: SimulationTask, { all }: Candidates) {
    super(program, task.probes, task.times, task.options.outputNoise === true);
    this.drawn = task.net;
    this.extents = program.values.subarray(task.net.places.count, task.net.places.count + all.length);
    this.recorded = new Float64Array(all.length);
    this.candidateOf = new Map(all.map(({ transition }, index) => [transition, index]));
  }

  override start(table: Float64Array, rows?: number): void {
    super.start(table, rows);
    this.recorded.fill(0);
  }

  override record(): void {
    super.record();
    this.recorded.set(this.extents);
  }

  protected override activityOf(transition: number): number {
    if (this.drawn.transitions.kind[transition] === TransitionCode.continuous)
      return this.program.checkedRate(transition);
    const index = this.candidateOf.get(transition);
    return this.program.firings[transition] + (index === undefined ? 0 : this.extents[index] - this.recorded[index]);
  }
}

export interface PartitionSetup {
  readonly task: SimulationTask;
  readonly candidates: Candidates;
  /** For each candidate, the markings at which it has to turn stochastic. */
  readonly fences: readonly (readonly Fence[])[];
  /** Whether a stochastic transition keeps its noise while it is continuous. */
  readonly isNoisy: boolean;
  /** The firings between two reviews. */
  readonly reviewWork: number;
}

/** The net compiled with each candidate on one side, and run exactly so. */
export class Partition {
  readonly isContinuous: Uint8Array;
  readonly trajectory: Trajectory;
  private readonly langevin: Langevin | undefined;
  private readonly setup: PartitionSetup;
  private readonly recorder: DrawnRecorder;

  constructor(setup: PartitionSetup, isContinuous: Uint8Array) {
    const { task, candidates, fences, isNoisy, reviewWork } = setup;
    const { places, transitions } = task.net;
    const noisy = candidates.all
      .map((item, index) => ({
        ...item,
        extent: places.count + index,
        overdue: places.count + candidates.all.length + index,
      }))
      .filter(
        ({ transition }, index) =>
          isNoisy && isContinuous[index] && transitions.kind[transition] === TransitionCode.stochastic,
      );
    const watched: WatchedLevel[] = [
      ...fences
        .flatMap((own, index) => (isContinuous[index] ? own : []))
        .flatMap(({ place, centre, reach }) =>
          [centre - reach, centre + reach].filter((level) => level > 0).map((level) => ({ place, level })),
        ),
      ...noisy.map(({ extent, overdue }) => ({ place: extent, level: { place: overdue } })),
    ];
    const program = compile(partitionedNet(task.net, candidates, isContinuous), { ...task, watched });
    this.setup = setup;
    this.isContinuous = isContinuous;
    this.recorder = new DrawnRecorder(program, task, candidates);
    this.trajectory = new Trajectory(
      program,
      task,
      fastestExact(program, task, compiledClock(reviewWork)).clock,
      this.recorder,
    );
    if (noisy.length > 0) this.trajectory.jumps = this.langevin = new Langevin(this.trajectory, noisy);
  }

  counters(): Counters {
    return { ...this.trajectory.counters(), kicks: this.langevin?.kicks ?? 0 };
  }

  /** Goes on with the run that another partition has captured. */
  takeOver(other: Partition, table: Float64Array): void {
    const [from, to] = [other.trajectory, this.trajectory];
    const { places } = this.setup.task.net;
    other.langevin?.finish(({ extent }) => !this.isContinuous[extent - places.count]);
    this.langevin?.start(other.langevin);
    other.roundExtents();
    to.program.values
      .fill(0, places.count, to.program.net.places.count)
      .set(from.program.values.subarray(0, places.count));
    to.program.firings.set(from.program.firings);
    to.program.time = from.now;
    to.random.reset(Math.floor(from.random.uniform() * 2 ** 52), Math.floor(from.random.uniform() * 2 ** 52));
    to.recorder.start(table, from.recorder.rows);
    to.rules.adopt(from.rules);
    to.enter();
  }

  /**
   * Completes or undoes each continuous transition's last, partial firing, with the probability that leaves the mean as
   * it is. Rounding firings rather than markings keeps every conserved sum.
   */
  private roundExtents(): void {
    const { program, random } = this.trajectory;
    const { all, counted } = this.setup.candidates;
    const first = counted.length;
    const flowing = [...all.keys()].filter((index) => this.isContinuous[index]);
    for (let attempt = 1; ; attempt++) {
      const markings = new Map<number, number>();
      const wholes = flowing.map((index) => {
        const extent = program.values[first + index];
        const whole = Math.floor(extent + random.uniform());
        for (const [place, change] of all[index].changes)
          markings.set(place, (markings.get(place) ?? program.values[place]) + change * (whole - extent));
        return whole;
      });
      const isShort = [...markings].some(
        ([place, marking]) => marking < (counted[place] ? -0.5 : Math.min(program.values[place], 0)),
      );
      if (isShort && attempt < MOST_ROUNDINGS) continue;
      for (const [place, marking] of markings)
        program.values[place] = counted[place] ? Math.max(Math.round(marking), 0) : marking;
      flowing.forEach(
        (index, i) => (program.firings[all[index].transition] += wholes[i] - this.recorder.recorded[index]),
      );
      return;
    }
  }
}
