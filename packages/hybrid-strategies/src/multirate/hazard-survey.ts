/** What a step's first look at the propensities found. */
export class HazardSurvey {
  /** For each shape: the sum of its propensities, and of how far each changes over the last two thirds of the step. */
  readonly sums: Float64Array;
  readonly changes: Float64Array;
  /** The most firings that one island expects in the step. */
  busiest = 0;
  /** Whether a rate was negative, and whether one was not finite or something repeated without end. */
  negative = false;
  spoilt = false;

  constructor(shapes: number) {
    this.sums = new Float64Array(shapes);
    this.changes = new Float64Array(shapes);
  }

  clear(): void {
    this.sums.fill(0);
    this.changes.fill(0);
    this.busiest = 0;
    this.negative = this.spoilt = false;
  }
}
