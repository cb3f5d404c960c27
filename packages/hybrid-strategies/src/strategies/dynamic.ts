// Herajy and Heiner, "Hybrid representation and simulation of stiff biochemical networks", Nonlinear Analysis: Hybrid
// Systems 6 (2012): a transition is continuous while it fires often and its places hold many tokens, and stochastic
// otherwise. It wins when counts range over orders of magnitude in one run. It is not exact: while a transition is
// continuous, its noise is that of the chemical Langevin equation.
import {
  type Counters,
  type Diagnostic,
  type FlatNet,
  type Run,
  type SimulationTask,
  type Simulator,
  TransitionCode,
  transitionName,
  type Valuation,
  warning,
} from "@hypetri/core";
import { candidatesOf } from "../dynamic/candidates.ts";
import { fencesOf, isClearOf } from "../dynamic/fences.ts";
import type { Partition, PartitionSetup } from "../dynamic/partition.ts";
import { PartitionCache } from "../dynamic/partition-cache.ts";
import { SLICE } from "../engine/simulator.ts";
import { DEFAULTS } from "../options.ts";

/** The default rate threshold, as firings in a whole run. */
const FIRINGS_PER_RUN = 1000;
/** The work between two reviews, in firings: enough to pay for a review, and little beside the marking threshold. */
const REVIEW_WORK = 500;
const REVIEW_WORK_PER_TRANSITION = 50;
/** A marking that has been located on its threshold counts as below it. */
const ON_THRESHOLD = 1 + 1e-9;

/** Each partition warns for itself, so the repeats are dropped here. */
function warnsOnce(warn: SimulationTask["warn"]): SimulationTask["warn"] {
  const seen = new Set<string>();
  return (diagnostic: Diagnostic) => {
    const kind = diagnostic.message.split('"')[0];
    if (!seen.has(kind)) warn(diagnostic);
    seen.add(kind);
  };
}

/** What may change sides, and where. */
function sidesOf(net: FlatNet, { options }: SimulationTask): Pick<PartitionSetup, "candidates" | "fences" | "isNoisy"> {
  const candidates = candidatesOf(net, options.keepContinuous !== false);
  const isNoisy = options.langevin !== false;
  const threshold = Number(options.markingThreshold ?? DEFAULTS.markingThreshold);
  return { candidates, isNoisy, fences: fencesOf(net, candidates.all, threshold, isNoisy) };
}

class DynamicSimulator implements Simulator, Run {
  readonly method = "dynamic";
  private readonly task: SimulationTask;
  private readonly cache: PartitionCache;
  private readonly rateThreshold: number;
  private readonly hysteresis: number;
  private partition: Partition;
  private table: Float64Array = new Float64Array(0);
  private flipsSeen = 0;
  private repartitions = 0;
  private hasNoted = false;

  constructor(given: SimulationTask) {
    const task = (this.task = { ...given, warn: warnsOnce(given.warn) });
    const { rateThreshold, hysteresis } = { ...DEFAULTS, ...task.options };
    this.rateThreshold = rateThreshold || FIRINGS_PER_RUN / task.times[task.times.length - 1];
    this.hysteresis = hysteresis;
    const reviewWork = REVIEW_WORK + REVIEW_WORK_PER_TRANSITION * task.net.transitions.count;
    this.cache = new PartitionCache({ task, ...sidesOf(task.net, task), reviewWork });
    this.partition = this.firstPartition();
  }

  get random(): boolean {
    return this.firstPartition().trajectory.draws;
  }

  get time(): number {
    return this.partition.trajectory.now;
  }

  get rows(): number {
    return this.partition.trajectory.recorder.rows;
  }

  get stoppedAt(): number | undefined {
    return this.partition.trajectory.stoppedAt;
  }

  counters(): Counters {
    return { ...this.cache.counters(), repartitions: this.repartitions };
  }

  setValuation(valuation: Valuation): void {
    this.cache.setValuation(valuation, sidesOf({ ...this.task.net, valuation }, this.task));
  }

  start(seed: number, index: number, table: Float64Array): Run {
    this.table = table;
    this.partition = this.firstPartition();
    this.partition.trajectory.start(seed, index, table);
    this.flipsSeen = -1;
    for (const { transition } of this.cache.setup.candidates.all)
      this.task.onRepartition?.(0, transition, "stochastic");
    return this;
  }

  advance(): boolean {
    const { reviewWork } = this.cache.setup;
    for (let work = 0; work < SLICE; work += reviewWork) {
      const { trajectory } = this.partition;
      if (trajectory.advance(reviewWork, this.hasCrossed)) {
        trajectory.flow.integrator.finish();
        return true;
      }
      if (!trajectory.inInstant) this.review();
    }
    return false;
  }

  /** A run begins with every candidate stochastic, and is reviewed after its first instant. */
  private firstPartition(): Partition {
    return this.cache.get(new Uint8Array(this.cache.setup.candidates.all.length));
  }

  private readonly hasCrossed = (): boolean => this.partition.trajectory.flow.latches.flips !== this.flipsSeen;

  private review(): void {
    const { candidates, fences } = this.cache.setup;
    const { trajectory, isContinuous } = this.partition;
    const { program } = trajectory;
    trajectory.capture();
    const isFirst = this.flipsSeen < 0;
    this.flipsSeen = trajectory.flow.latches.flips;
    let sides: Uint8Array | undefined;
    candidates.all.forEach(({ transition }, index) => {
      const factor = isContinuous[index] ? ON_THRESHOLD : this.hysteresis;
      const flows =
        fences[index].every((fence) => isClearOf(fence, program.values[fence.place], factor)) &&
        program.rate(transition) >= factor * this.rateThreshold;
      if (!flows && isFirst) this.noteStochastic(transition);
      if (Number(flows) === isContinuous[index]) return;
      if (!flows) this.noteStochastic(transition);
      (sides ??= isContinuous.slice())[index] = Number(flows);
      this.task.onRepartition?.(trajectory.now, transition, flows ? "continuous" : "stochastic");
    });
    if (!sides) return;
    this.repartitions++;
    const next = this.cache.get(sides);
    next.takeOver(this.partition, this.table);
    this.partition = next;
    this.flipsSeen = next.trajectory.flow.latches.flips;
  }

  private noteStochastic(transition: number): void {
    const { net, warn } = this.task;
    if (this.hasNoted || net.transitions.kind[transition] !== TransitionCode.continuous) return;
    this.hasNoted = true;
    warn(
      warning(
        `continuous transition "${transitionName(net, transition)}" fires stochastically while it is slow or its places hold few tokens`,
        {
          hint: "The option keepContinuous leaves the transitions that are drawn continuous as they are.",
        },
      ),
    );
  }
}

export function createDynamic(task: SimulationTask): Simulator {
  return new DynamicSimulator(task);
}
