import type { Program } from "@hypetri/kernel";
import type { Flow } from "../flow/flow.ts";
import type { ReducedSystem } from "./reduced-system.ts";

/** The part of the time over which the slopes are taken; near the start, of a thousandth of the run. */
const NUDGE = 1e-8;

/** The slopes of the dependent places, as differences along the flow of the others. Crossings need their directions. */
export class DependentSlopes {
  private readonly program: Program;
  private readonly flow: Flow;
  private readonly system: ReducedSystem;
  private readonly end: number;
  /** The program's values for which `slopes` holds. */
  private readonly values: Float64Array;
  private slopes: Float64Array = new Float64Array(0);

  constructor(program: Program, flow: Flow, system: ReducedSystem, end: number) {
    [this.program, this.flow, this.system, this.end] = [program, flow, system, end];
    this.values = new Float64Array(program.values.length);
  }

  /** Takes note that a history or an era has changed. */
  outdate(): void {
    this.values[this.program.layout.time] = NaN;
  }

  /** At the program's values. Nothing for a place that its transitions decide. */
  readonly of = (place: number): number | undefined => {
    const component = this.system.componentOf[place];
    if (!this.system.depends(component)) return undefined;
    const { layout, values } = this.program;
    if (this.differs(layout.parameters, values.length) || this.differs(0, layout.slopes)) this.compute();
    return this.slopes[component];
  };

  private differs(from: number, to: number): boolean {
    const [now, before] = [this.program.values, this.values];
    for (let i = from; i < to; i++) if (now[i] !== before[i]) return true;
    return false;
  }

  private compute(): void {
    const { program, system, flow } = this;
    const { values, time } = program;
    const { places } = flow.integrator;
    this.values.set(values);
    const [carried, flows] = [0, 1].map(() => new Float64Array(places.length));
    places.forEach((place, i) => {
      carried[i] = values[place];
      flows[i] = flow.latches.surfaces.netFlowInto(place);
    });
    const here = carried.slice();
    system.reduceSlopes(flows);
    system.reduce(carried);
    let isSolved = system.complete(time, carried, here);
    const [ahead, nudge] = [here.slice(), NUDGE * Math.max(time, this.end / 1000)];
    const moved = carried.map((value, i) => value + nudge * flows[i]);
    isSolved &&= system.complete(time + nudge, moved, ahead);
    this.slopes = ahead.map((value, i) => (isSolved ? (value - here[i]) / nudge : 0));
    values.set(this.values);
  }
}
