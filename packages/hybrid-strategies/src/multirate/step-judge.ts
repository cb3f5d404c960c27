// Turns what was measured in a step into one number, which is 1 for a step that is just accurate enough. A coloured
// place is judged by the root mean square over its instances, so that one cell's firing does not set the tissue's step.
import { placeName, type SimulationTask, transitionName } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import type { Surface } from "../flow/surfaces.ts";
import type { Field } from "./flow/field.ts";
import type { Gauge } from "./flow/gauge.ts";
import { Role } from "./couplings.ts";
import type { HazardSurvey } from "./hazard-survey.ts";

interface Allowance {
  readonly ofSize: number;
  readonly ofMotion: number;
  readonly leastMotion: number;
}

/** What is allowed, in tolerances. These keep means and spreads well within 1 % when the tolerance is 0.001. */
const ALLOWED = {
  /** The solver's error, beside the markings and beside their motion in the step. The second protects small spreads;
   * motion counts as at least a part of the size. */
  error: { ofSize: 4, ofMotion: 60, leastMotion: 3e-3 },
  /** The same for how far the markings end from where the firings saw them go. */
  surprise: { ofSize: 20, ofMotion: 100, leastMotion: 1e-2 },
  /** The surprise's mean, which does not average out. */
  bias: { ofSize: 2, ofMotion: 30, leastMotion: 3e-3 },
  /** The surprise where a rate reads the markings. */
  inHazard: 10,
  /** Where a level reads them, since no averaging helps a crossing. */
  inLevel: 0.3,
  /** In any one place, beside the largest marking: either error, and a marking below 0 that may not be. */
  worst: 100,
  debt: 5,
  /** The error of the integrated propensities. */
  hazard: 1,
} as const;

/** Markings below this part of their peak are not resolved. */
const LEAST_SIZE = 1e-9;
/** Surprises are chance's work, and are let go sooner. */
const LEAST_SURPRISED_SIZE = 1e-4;
/** A population that grows by this factor in a brief step is only being born, and has no size to judge by. Nor has one
 * below `atol`, which may be following a formula's rounding. */
const BIRTH = 4;
/** The score of a population that was to be born and was not. */
const UNFORESEEN = 100;
/** The error of the propensities' integral is small beside this part of the firings so far, or this many firings. */
const PART_OF_FIRINGS = 0.01;
const LEAST_FIRINGS = 0.1;

export interface Step {
  readonly length: number;
  readonly isBrief: boolean;
  /** The time from its end to the next row. */
  readonly untilRow: number;
  readonly slowest: Float64Array;
  readonly sliding: readonly Surface[];
}

export class StepJudge {
  private readonly field: Field;
  private readonly gauge: Gauge;
  private readonly survey: HazardSurvey;
  private readonly tolerance: number;
  private readonly task: SimulationTask;
  /** For each population: the roles of its places, its size after the last step and after this one, and its peak. */
  private readonly roles: Uint8Array;
  private readonly sizes: Float64Array;
  private readonly newSizes: Float64Array;
  private readonly peaks: Float64Array;
  /** What the step could have passed through its sliding places, which may hold nothing themselves. */
  private readonly passing: Float64Array;
  /** For each shape, the firings that were to be expected so far. */
  private readonly firings: Float64Array;
  /** The population, or after those the shape, that has set the last score. */
  private worst = 0;

  constructor(
    field: Field,
    gauge: Gauge,
    survey: HazardSurvey,
    roles: Uint8Array,
    tolerance: number,
    task: SimulationTask,
  ) {
    const { populations, chunks } = field;
    this.field = field;
    this.gauge = gauge;
    this.survey = survey;
    this.tolerance = tolerance;
    this.task = task;
    const rolesOf = chunks.map(({ from, to }) => roles.subarray(from, to).reduce((all, role) => all | role, 0));
    this.roles = Uint8Array.from(populations, (own) => own.chunks.reduce((all, chunk) => all | rolesOf[chunk], 0));
    [this.sizes, this.newSizes, this.peaks, this.passing] = [0, 1, 2, 3].map(
      () => new Float64Array(populations.length),
    );
    this.firings = new Float64Array(survey.sums.length);
  }

  /** The smallest peak of a population that has had one, or 0. */
  get smallestPeak(): number {
    return this.peaks.reduce((least, peak) => (peak > 0 && !(least > 0 && least < peak) ? peak : least), 0);
  }

  sizeOf(population: number): number {
    return this.sizes[population];
  }

  /** What has set the last score, for a message. */
  culprit({ net, transitions }: Program): string {
    const { populations } = this.field;
    if (this.worst < populations.length) return `the marking of "${placeName(net, populations[this.worst].first)}"`;
    return `the rate of "${transitionName(net, transitions.template.indexOf(this.worst - populations.length))}"`;
  }

  start(): void {
    for (const array of [this.sizes, this.peaks, this.firings]) array.fill(0);
  }

  /** The score of the step that has just been measured. It is infinite where something is no number. */
  score(step: Step): number {
    const { length, sliding } = step;
    const { passing, field } = this;
    passing.fill(0);
    for (const { leader, below, above } of sliding) {
      if (!leader.onMarking) continue;
      const population = field.populationOf(leader.places[0]);
      passing[population] += (length * Math.abs(below - above)) / field.populations[population].count;
    }
    let score = 0;
    const populations = this.roles.length;
    for (let i = 0; i < populations + this.firings.length; i++) {
      const own = i < populations ? this.scoreOfPopulation(i, step) : this.scoreOfHazard(i - populations, length);
      if (own > score) this.worst = i;
      score = Math.max(score, own);
    }
    return this.survey.spoilt || Number.isNaN(score) ? Infinity : score;
  }

  accept(length: number): void {
    const { sizes, peaks, firings, survey } = this;
    sizes.set(this.newSizes);
    for (let i = 0; i < sizes.length; i++) peaks[i] = Math.max(peaks[i], sizes[i]);
    for (let shape = 0; shape < firings.length; shape++) firings[shape] += length * survey.sums[shape];
  }

  private scoreOfPopulation(i: number, { length, isBrief, untilRow, slowest }: Step): number {
    const reading = this.gauge.readingOf(this.field.populations[i]);
    const { error, surprise, bias, worst, largest } = reading;
    const [before, peak, role] = [this.sizes[i], this.peaks[i], this.roles[i]];
    this.newSizes[i] = reading.size;
    if (!Number.isFinite(reading.size + error + surprise)) return NaN;
    if (isBrief && (reading.size > BIRTH * before || peak === 0 || reading.size < this.task.atol)) return 0;

    const floor = this.task.automaticAtol ? 0 : this.task.atol;
    const over = (amount: number, allowed: number): number =>
      amount && amount / (allowed * this.tolerance + floor || amount / UNFORESEEN);
    const size = Math.max(reading.size, before, this.passing[i], LEAST_SIZE * peak);
    const coarse = Math.max(size, LEAST_SURPRISED_SIZE * peak);
    const motion = reading.motion + this.passing[i];
    const allowed = ({ ofSize, ofMotion, leastMotion }: Allowance, own: number): number =>
      Math.min(ofSize * own, ofMotion * (motion + leastMotion * own));
    // Where no firing has relied on the forecast, only as much matters as the next row will still show of it.
    const isWatched = role & (Role.IN_HAZARD | Role.IN_LEVEL);
    const shown = isWatched ? 1 : 1 / (1 + untilRow * Math.min(slowest[i], 1 / length));
    const ofSolver = Math.max(
      over(error, ALLOWED.error.ofSize * size),
      shown * over(error, allowed(ALLOWED.error, size)),
    );
    // Nothing that happens within a brief step can be far off in time.
    if (isBrief) return ofSolver;
    const ofSurprise = Math.max(
      over(surprise, allowed(ALLOWED.surprise, coarse)),
      over(Math.abs(bias), allowed(ALLOWED.bias, coarse)),
      over(worst, ALLOWED.worst * Math.max(largest, coarse)),
      role & Role.IN_HAZARD ? over(surprise, ALLOWED.inHazard * coarse) : 0,
      role & Role.IN_LEVEL ? over(surprise, ALLOWED.inLevel * coarse) : 0,
    );
    const ofDebt = role & Role.MAY_OWE ? 0 : over(reading.debt, ALLOWED.debt * Math.max(largest, coarse));
    return Math.max(ofSolver, shown * ofSurprise, ofDebt);
  }

  /** Radau's rule is off by about a thirtieth of the cube of a propensity's relative change. */
  private scoreOfHazard(shape: number, length: number): number {
    const [sum, change] = [this.survey.sums[shape], this.survey.changes[shape]];
    if (sum === 0) return 0;
    const error = (length * change * (change / sum) * (change / sum)) / 30;
    const firings = length * sum + PART_OF_FIRINGS * this.firings[shape] + LEAST_FIRINGS;
    return error / (ALLOWED.hazard * this.tolerance * firings);
  }
}
