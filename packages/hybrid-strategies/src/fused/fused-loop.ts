import type { Counters, SimulationTask } from "@hypetri/core";
import { type Program, subtermsOf, ValueFlag } from "@hypetri/kernel";
import { F64, I32, ModuleBuilder } from "@hypetri/kernel/wasm";
import type { ClockHost } from "../clocks/clock.ts";
import { stochasticOf } from "../stochastic-transitions.ts";
import { Exit, type LoopMemory, LoopWriter, Register } from "./emit-loop.ts";
import { type StopLevel, stopLevelsOf } from "./stop-levels.ts";

/** The code holds each formula seven times, and evaluates all of them at each firing. */
const MOST_PLACES = 64;
const MOST_TRANSITIONS = 200;
const MOST_OPERATIONS = 3000;
/** Firings in one call. */
const BUDGET = 2000;
/** The first step, as a part of the run. */
const FIRST_STEP = 1e-3;
/** A firing that leaves a marking this near an edge, relative to its size, is left to the general rules. */
const MARGIN = 1e-11;

/**
 * Whether the net is small, its thresholds are all on markings or the stop condition's own, and the user has left the
 * choice of the solver open.
 */
export function canFuse(program: Program, task: SimulationTask): boolean {
  const { transitions, switches, layout } = program;
  if (!task.solver.automatic || task.options.reduceOdes === true || transitions.count > MOST_TRANSITIONS) return false;
  const sizes = transitions.templates.map(({ rate, effects }) =>
    subtermsOf([rate]).reduce((sum, term) => sum + ("args" in term ? term.args.length : 0), effects.length),
  );
  const watched = new Set(stopLevelsOf(program).map(({ index }) => index));
  return (
    switches.every(({ onMarking }, index) => onMarking || watched.has(index)) &&
    layout.placesWith(ValueFlag.MOVING).length <= MOST_PLACES &&
    transitions.template.reduce((sum, shape) => sum + sizes[shape], 0) <= MOST_OPERATIONS
  );
}

/**
 * The exact method as one generated loop, with an explicit solver that keeps its step size across firings. It hands over
 * to the general engine whatever is not routine: a threshold within reach, stiffness, and firings that set off others.
 */
export class FusedLoop {
  /** The transition that `advance` has drawn and not fired. */
  chosen = 0;
  /** Of the last `advance`, in units of a compiled firing. */
  work = 0;
  private readonly host: ClockHost;
  private readonly memory: LoopMemory;
  private readonly run: (limit: number) => number;
  /** For each switch, the range that holds it: that of its place, or past those its own as a stop level. */
  private readonly ranges: readonly number[];
  /** How many restarts are left to the general engine, and how many next time that the loop finds the net stiff. */
  private rest = 0;
  private nextRest = 0;

  constructor(host: ClockHost, wakes: Uint8Array, stopLevels: readonly StopLevel[]) {
    const { memory, switches } = host.program;
    const { places } = host.flow.integrator;
    const [atol, peaks] = [0, 1].map(() => memory.float64(places.length));
    const [low, high] = [0, 1].map(() => memory.float64(places.length + stopLevels.length));
    this.host = host;
    this.memory = { registers: memory.float64(Register.COUNT), atol, peaks, low, high };
    this.memory.registers[Register.WATCHES_SIGNS] = 1;
    this.ranges = switches.map((item, index) => {
      const own = stopLevels.findIndex((level) => level.index === index);
      return own < 0 ? places.indexOf(item.places[0]) : places.length + own;
    });
    const module = new ModuleBuilder();
    module.function({ name: "fused", parameters: [F64], result: I32, exported: true }, (body, limit) =>
      new LoopWriter(module, body, host, this.memory, stopLevels).write(limit, wakes),
    );
    this.run = module.instantiate<{ fused(limit: number): number }>(memory.wasm).fused;
  }

  counters(): Counters {
    const { registers } = this.memory;
    const firings = registers[Register.FIRINGS];
    return {
      firings,
      solverRestarts: firings,
      steps: registers[Register.STEPS],
      rejectedSteps: registers[Register.REJECTED],
    };
  }

  start(): void {
    const { task } = this.host;
    this.memory.registers[Register.STEP_SIZE] = FIRST_STEP * task.times[task.times.length - 1];
    this.memory.peaks.fill(0);
    this.rest = this.nextRest = 0;
  }

  /** Asked once at each restart. */
  isReady(): boolean {
    const { latches, integrator } = this.host.flow;
    // The task's `rtol` is part of the code.
    return latches.surfaces.sliding.length === 0 && integrator.tolerances.strictness !== "tight" && this.rest-- <= 0;
  }

  /** Goes on from the program's values, and leaves them at the time that it reaches. */
  advance(limit: number): "limit" | "budget" | "wakes" | "hands-over" {
    const { program, task } = this.host;
    const { registers } = this.memory;
    const stepsBefore = registers[Register.STEPS];
    this.setRanges();
    registers[Register.BUDGET] = BUDGET;
    let exit = this.run(limit);
    if (exit === Exit.NEGATIVE_RATE) {
      for (const transition of stochasticOf(program)) program.checkedRate(transition);
      registers[Register.WATCHES_SIGNS] = 0;
      exit = this.run(limit);
    }
    this.followSizes();
    this.work = (registers[Register.STEPS] - stepsBefore) * (2 + program.transitions.count / 4);
    if (exit === Exit.TOO_MANY_STEPS) {
      this.rest = this.nextRest;
      this.nextRest = 2 * this.nextRest + 1;
      registers[Register.STEP_SIZE] = FIRST_STEP * task.times[task.times.length - 1];
    } else if (registers[Register.BUDGET] < BUDGET - 1) this.nextRest >>= 1;
    this.chosen = exit;
    return exit >= 0 ? "wakes" : exit === Exit.LIMIT ? "limit" : exit === Exit.BUDGET ? "budget" : "hands-over";
  }

  private followSizes(): void {
    const { program, flow } = this.host;
    const { places, tolerances } = flow.integrator;
    const { peaks } = this.memory;
    for (let i = 0; i < peaks.length; i++) peaks[i] = Math.max(peaks[i], Math.abs(program.values[places[i]]));
    tolerances.follow(peaks);
  }

  /** Passes on the tolerances, and turns the switches' ranges of levels into ranges of markings. */
  private setRanges(): void {
    const { program, flow } = this.host;
    const { atol, low, high } = this.memory;
    const { latches, negatives, integrator } = flow;
    negatives.follow();
    for (let i = 0; i < atol.length; i++) {
      atol[i] = integrator.tolerances.atol[i];
      low[i] = negatives.floors[i];
      high[i] = Infinity;
    }
    for (let index = 0; index < this.ranges.length; index++) {
      const { places, level, scale } = program.switches[index];
      const range = this.ranges[index];
      if (range >= atol.length) {
        const room = latches.onEdge[index] ? 0 : MARGIN * program.formula(scale);
        low[range] = latches.low[index] + room;
        high[range] = latches.high[index] - room;
        continue;
      }
      const marking = program.values[places[0]];
      const origin = marking - program.formula(level);
      const margin = latches.onEdge[index] ? 0 : MARGIN * Math.abs(origin);
      low[range] = Math.max(low[range], origin + latches.low[index] + margin);
      high[range] = Math.min(high[range], origin + latches.high[index] - margin);
    }
  }
}
