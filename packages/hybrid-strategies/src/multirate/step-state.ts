import type { Program } from "@hypetri/kernel";
import type { Field } from "./flow/field.ts";

/** A place whose relaxation times the step's length is above this has forgotten most of a firing by the step's end. */
export const FORGETFUL = 1.5;
/** Beside one for each place, so that a single busy cell does not make the whole net take short steps. */
const REPEATS = 2000;

/**
 * What the firings of a step read and write. They see a moving place follow its forecast, at time s into the step:
 * `start + s (slope + s bend)`, and what its own neighbourhood's firings have added to that.
 *
 * The flows are then solved as if all firings had happened when the step began, less a forcing that takes back what
 * came too early. It falls along a straight line, from its mean over the step's first half to that over the second.
 * On forgetful places it is tilted further, so that it ends as small as what they would still remember.
 */
export class StepState {
  /** The markings when the step began. */
  readonly saved: Float64Array;
  /** The same, with the step's jumps added. */
  readonly start: Float64Array;
  readonly slope: Float64Array;
  readonly bend: Float64Array;
  /** What the firings have added to the forecast for the step's end. */
  readonly expected: Float64Array;
  /** How fast each place forgets a disturbance, and the least of that in each population. */
  readonly relaxation: Float64Array;
  readonly slowest: Float64Array;
  /** The part of it that the linear flows give. */
  readonly linearRelaxation: Float64Array;
  /** A step fails when one island fires, or one level crosses, more often: its forecast may have run away. */
  readonly mostRepeats: number;
  /** The forcing at the step's two ends, for each place's linear flows and then for each flux. */
  readonly early: Float64Array;
  readonly late: Float64Array;
  /** The step's first time, its length, and its `brevity`. */
  readonly span: Float64Array;

  constructor({ memory, layout }: Program, field: Field, fluxes: number) {
    this.saved = field.array();
    this.start = field.array();
    this.slope = field.array();
    this.bend = field.array();
    this.expected = field.array();
    this.relaxation = field.array();
    this.linearRelaxation = field.array();
    this.mostRepeats = REPEATS + layout.slopes;
    this.slowest = new Float64Array(field.populations.length);
    this.early = memory.float64(layout.slopes + fluxes);
    this.late = memory.float64(layout.slopes + fluxes);
    this.span = memory.float64(3);
  }

  get time(): number {
    return this.span[0];
  }

  get length(): number {
    return this.span[1];
  }

  /**
   * The shortest time in which a place that a propensity or a level reads answers to a firing. After a firing these are
   * followed for so long, and then for twice as long each time.
   */
  get brevity(): number {
    return this.span[2];
  }
}
