import { type Diagnostic, familyOf, placeName, type SimulationTask, warning } from "@hypetri/core";
import { type Program, rounded } from "@hypetri/kernel";
import type { Flow } from "../flow/flow.ts";

/** A stretch of fewer ticks than this has a length that is wrong by a percent or more. */
const FEWEST_TICKS = 50;
/** So much work in compiled firings is a fair sample of their waits. */
const SAMPLE = 10_000;

/** `what` is a wait that the time, which is a double, is too coarse for. */
export function belowResolution(what: string, time: number, effect: string, id?: string): Diagnostic {
  return warning(`${what} is below the clock's resolution at time ${rounded(time)}, so ${effect}`, {
    code: "run/clock-resolution",
    hint: "Simulate a shorter time, or let the short state's effect happen at once, as an arc's weight.",
    ...(id !== undefined && { subject: { id } }),
  });
}

/** Warns, once, of a state that is too short for the clock and yet makes a difference while it lasts. */
export class ShortWaits {
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly flow: Flow;
  private restartedAt = NaN;
  private hasWarned = false;

  constructor(program: Program, task: SimulationTask, flow: Flow) {
    this.program = program;
    this.task = task;
    this.flow = flow;
  }

  start(): void {
    this.restartedAt = NaN;
  }

  restarted(): void {
    this.restartedAt = this.program.time;
  }

  /** Called when the solver has been interrupted. */
  check(): void {
    const { time } = this.program;
    const isShort = time - this.restartedAt < FEWEST_TICKS * Number.EPSILON * time;
    this.restartedAt = NaN;
    // Two thresholds may well be crossed at one time.
    if (isShort && !this.hasWarned && !this.flow.endsInCrossing) this.compareSlopes();
  }

  /** The program still holds the slopes that the solver last asked for, which are those of the short state. */
  private compareSlopes(): void {
    const { program, flow, task } = this;
    const { values, layout, net, time } = program;
    const tick = Number.EPSILON * time;
    const spoilt = flow.integrator.places.find((place) => {
      const jump = values[layout.slopes + place] - flow.latches.surfaces.inflowOf(place);
      return Math.abs(jump) * tick > task.rtol * Math.abs(values[place]);
    });
    if (spoilt === undefined) return;
    const effect = `what flows into or out of "${placeName(net, spoilt)}" meanwhile is not right`;
    this.warn(belowResolution("the wait between two firings", time, effect, familyOf(net.placeFamilies, spoilt).id));
  }

  /** Called after many firings while a timer runs. */
  checkBulk(from: number, to: number, work: number): void {
    if (work < SAMPLE || this.hasWarned || to - from >= work * Number.EPSILON * to) return;
    this.warn(belowResolution("the wait between two firings", to, "their number before the next timer is not right"));
  }

  private warn(diagnostic: Diagnostic): void {
    this.hasWarned = true;
    this.task.warn(diagnostic);
  }
}
