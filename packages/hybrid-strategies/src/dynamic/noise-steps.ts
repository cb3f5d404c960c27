import { TransitionCode } from "@hypetri/core";
import { bindingsOf, type Program, type TransitionsByValue, ValueFlag, writersOf } from "@hypetri/kernel";
import type { Latches } from "../flow/latches.ts";
import type { Candidate } from "./candidates.ts";

/** The part of a fluctuation that may fade in one interval. The spread comes out too small by a twelfth of its square. */
const FADING = 0.25;
/** The most and the fewest tokens that noisy flows move through a place in an interval, as parts of its marking. */
const MOST_TURNOVER = 0.5;
const LEAST_TURNOVER = 0.01;
/** The relative change of a marking from which the rates' response is taken. */
const NUDGE = 1e-4;

/** Chooses the intervals over which the noise of some flows is gathered into one kick. */
export class NoiseSteps {
  private readonly program: Program;
  private readonly latches: Latches;
  /** For each place that the noise changes: the transitions that do so, and by how many tokens. */
  private readonly sources = new Map<number, [transition: number, tokens: number][]>();
  /** The switches on these places' markings. */
  private readonly switches = new Map<number, number[]>();
  private readonly movers: TransitionsByValue;
  private readonly movingReads: Int32Array[] = [];

  constructor(program: Program, latches: Latches, noisy: readonly Candidate[]) {
    const { kind } = program.net.transitions;
    this.program = program;
    this.latches = latches;
    this.movers = writersOf(program, (transition) => kind[transition] === TransitionCode.continuous);
    for (const { transition, changes } of noisy) {
      for (const [place, change] of changes) {
        if (!this.sources.has(place)) this.sources.set(place, []);
        this.sources.get(place)?.push([transition, Math.abs(change)]);
        this.switches.set(place, []);
      }
    }
    program.switches.forEach(({ onMarking, places }, index) => onMarking && this.switches.get(places[0])?.push(index));
  }

  /** The longest interval that may begin `lead` from now, judged by the current marking. */
  longest(lead: number): number {
    const { program } = this;
    let longest = Infinity;
    for (const [place, sources] of this.sources) {
      let traffic = 0;
      for (const [transition, tokens] of sources) traffic += tokens * Math.abs(program.rate(transition));
      const marking = Math.max(program.values[place], 1);
      const turnover = marking / traffic;
      const wanted = Math.min(
        MOST_TURNOVER * turnover,
        (FADING * marking) / this.responseOf(place),
        this.timeToEdge(place) - lead,
      );
      if (traffic > 0) longest = Math.min(longest, Math.max(wanted, LEAST_TURNOVER * turnover));
    }
    return longest;
  }

  /** A bound on the change of a place's slope for a like relative change of all markings: Σ |x ∂f/∂x|. */
  private responseOf(place: number): number {
    const { program, movers } = this;
    const { values, layout } = program;
    let response = 0;
    for (let i = movers.start[place]; i < movers.start[place + 1]; i++) {
      const transition = movers.transition[i];
      const inflow = program.inflow(transition, place);
      const reads = (this.movingReads[transition] ??= bindingsOf(program, transition).filter(
        (index, slot) => layout.flagsOf(index) & ValueFlag.MOVING && program.shapeOf(transition).reads.includes(slot),
      ));
      for (const read of reads) {
        const marking = values[read];
        values[read] = marking * (1 + NUDGE);
        response += Math.abs(program.inflow(transition, place) - inflow) / NUDGE || 0;
        values[read] = marking;
      }
    }
    return response;
  }

  /** An interval should end where the flows may change, or its noise would be drawn for firings that never happen. */
  private timeToEdge(place: number): number {
    const { latches } = this;
    const slope = latches.surfaces.inflowOf(place);
    let time = Infinity;
    for (const index of this.switches.get(place) ?? []) {
      if (latches.slidesOn[index] || slope === 0) continue;
      time = Math.min(time, ((slope > 0 ? latches.high : latches.low)[index] - latches.monitor(index)) / slope);
    }
    return time;
  }
}
