// The jump conditions (Galán, Feehery and Barton 1999). A jump x⁺ = g(x⁻) at a moment τ that depends on p gives
//   s⁺ = g′ (s⁻ + f⁻ τ′) − f⁺ τ′.
// Jumps of one instant may have different τ′, so each is taken at the τ′ of what caused it.
import type { Program, Tangents } from "@hypetri/kernel";

/** The derivative of a time in each direction. */
export type Moment = Float64Array;

const SAME = 1e-6;

/** The first direction in which two moments part, or -1. */
export function parting(a: Moment, b: Moment): number {
  return a === b ? -1 : a.findIndex((own, i) => !(Math.abs(own - b[i]) <= SAME * Math.abs(own)));
}

/** Carries the sensitivities in a program's tangents through the jumps of one instant. */
export class Instant {
  readonly fixed: Moment;
  /** The moment of the jumps that are being made. */
  moment: Moment;
  /** The first direction that moves a jump of this instant, or -1. */
  movedBy = -1;
  private readonly program: Program;
  private readonly tangents: Tangents;
  private readonly places: Int32Array;
  private readonly slopes: () => Float64Array;
  /** The flow before the jumps of this moment. */
  private readonly flow: Float64Array;
  /** The moment at which each value last changed in this instant. */
  private readonly changes = new Map<number, { readonly moment: Moment; readonly order: number }>();
  private count = 0;

  constructor(program: Program, tangents: Tangents, places: Int32Array, slopes: () => Float64Array) {
    this.program = program;
    this.tangents = tangents;
    this.places = places;
    this.slopes = slopes;
    this.flow = new Float64Array(places.length);
    this.moment = this.fixed = new Float64Array(tangents.directions.length);
  }

  begin(): void {
    this.moment = this.fixed;
    this.movedBy = -1;
    this.count = 0;
    if (this.changes.size > 0) this.changes.clear();
  }

  /** Takes note that a value has changed, at the present moment unless another is given. */
  changed(index: number, moment = this.moment): void {
    this.changes.set(index, { moment, order: this.count++ });
  }

  /** The moment of the last change among these values, or else the present one. */
  causeAmong(indices: Iterable<number>): Moment {
    let last = { moment: this.moment, order: -1 };
    for (const index of indices) {
      const change = this.changes.get(index);
      if (change && change.order > last.order) last = change;
    }
    return last.moment;
  }

  /** A direction that would part the present moment from a change among these values, or -1. */
  partingFrom(indices: Iterable<number>): number {
    for (const index of indices) {
      const direction = parting(this.changes.get(index)?.moment ?? this.moment, this.moment);
      if (direction >= 0) return direction;
    }
    return -1;
  }

  /** Accounts for what the jumps so far did to the flow, and goes on to those of another moment. */
  moveTo(next: Moment): void {
    const { moment, flow, places } = this;
    if (next === moment || next.every((own, i) => own === moment[i])) return;
    const { directions } = this.tangents;
    const slopes = this.slopes();
    const moved = moment.findIndex((own) => own !== 0);
    for (let i = 0; i < places.length; i++) {
      const change = flow[i] - slopes[places[i]];
      flow[i] = slopes[places[i]];
      if (moved < 0 || change === 0) continue;
      for (let d = 0; d < directions.length; d++) if (moment[d] !== 0) directions[d][places[i]] += change * moment[d];
      this.movedBy = moved;
    }
    this.moment = next;
  }

  /** Does `work` while the tangents are those of the marking at the moving moment, rather than at a fixed time. */
  atMoment<Result>(work: () => Result): Result {
    this.shift(1);
    const result = work();
    this.shift(-1);
    return result;
  }

  /** The same for a jump of the marking. */
  jump(work: () => void): void {
    if (this.movedBy < 0) this.movedBy = this.moment.findIndex((own) => own !== 0);
    this.atMoment(work);
  }

  /** Leaves the tangents at the moving moment for good, as the rows after a stop repeat its marking. */
  stop(): void {
    this.shift(1);
    for (const direction of this.tangents.directions) direction[this.program.layout.time] = 0;
    this.movedBy = -1;
  }

  private shift(sign: number): void {
    const { moment, flow, places } = this;
    this.tangents.directions.forEach((direction, d) => {
      if (moment[d] === 0) return;
      for (let i = 0; i < places.length; i++) if (flow[i] !== 0) direction[places[i]] += sign * flow[i] * moment[d];
      direction[this.program.layout.time] = sign > 0 ? moment[d] : 0;
    });
  }
}
