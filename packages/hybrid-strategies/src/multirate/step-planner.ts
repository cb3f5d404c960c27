import { IntList } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import { endOfInstant } from "@hypetri/ssa";
import { TimeWindows } from "../flow/time-windows.ts";
import { isRead, Role } from "./couplings.ts";
import type { Machinery } from "./machinery.ts";

/** A step's stiffness is its length times the Jacobian's spectral radius. Up to this, an explicit step stays positive. */
const EXPLICIT = 2;
/** From here on, one stabilised step is cheaper than several explicit ones. */
const STABILISED = 7;
/** A step is brief while it is below both this stiffness and this part of the run. */
const BRIEF = { stiffness: 0.02, ofRun: 1e-5 } as const;
/** No eigenvalue of a net that conserves its tokens exceeds twice the largest relaxation. Other nets raise the margin. */
const LEAST_MARGIN = 2;
/** After so many steps at the explicit limit, a stiff one is tried, if the next row is that much stiffness away. */
const LEAP = { after: 20, from: 0.1, to: 40, room: 400 } as const;
/** More firings in a step would save nothing, and keep the run from being stopped. */
const FIRINGS_PER_PLACE = 20;
const RELAX_EVERY = 10;
/** A step may end at a timer or a kink as long as those are rarer than one in two steps. So many can be saved up. */
const CUTS_PER_STEP = 0.5;
const MOST_CUTS = 32;
const [MOST_GROWTH, LEAST_GROWTH] = [2, 0.1];

/** Chooses where each step ends. */
export class StepPlanner {
  /** An upper estimate of the spectral radius. */
  radius = 0;
  private readonly program: Program;
  private readonly parts: Machinery;
  private readonly end: number;
  private readonly windows: TimeWindows;
  private readonly kinks: readonly number[];
  /** The places whose answer to a firing a propensity or a level sees. */
  private readonly watched: Int32Array;
  private wanted = 0;
  private margin = LEAST_MARGIN;
  private untilRelaxing = 0;
  private cuts = 0;
  private untilLeap = 0;
  private leapInterval = 0;
  /** The length to go back to, while a leap is being tried. */
  private beforeLeap = 0;
  private growth = MOST_GROWTH;

  constructor(program: Program, parts: Machinery, end: number) {
    const { switches, layout } = program;
    const { roles } = parts.couplings;
    this.program = program;
    this.parts = parts;
    this.end = end;
    this.windows = new TimeWindows(program, end, (place) => parts.agenda.sliding.surfaces.inflowOf(place));
    this.kinks = [...switches.keys()].filter((index) => !isRead(switches[index]));
    const isWatched = (place: number): boolean =>
      (roles[place] & Role.STIRRED) !== 0 && (roles[place] & (Role.IN_HAZARD | Role.IN_LEVEL)) !== 0;
    const watched = new IntList();
    for (let place = 0; place < layout.slopes; place++) if (isWatched(place)) watched.push(place);
    this.watched = watched.view();
  }

  get brief(): number {
    return Math.min(BRIEF.stiffness / this.radius, BRIEF.ofRun * this.end);
  }

  start(): void {
    this.windows.start();
    this.margin = LEAST_MARGIN;
    this.cuts = MOST_CUTS;
    this.untilLeap = this.leapInterval = LEAP.after;
    this.beforeLeap = 0;
    this.growth = MOST_GROWTH;
    this.relax();
    this.wanted = this.brief;
  }

  isStiff(length: number): boolean {
    return length * this.radius > 1.01 * EXPLICIT;
  }

  /** The end of the step that begins at the program's time and markings. It lies at `limit` at the latest. */
  plan(limit: number): number {
    const { time } = this.program;
    if (this.untilRelaxing <= 0) this.relax();
    this.considerLeap(limit - time);
    const stiffness = this.wanted * this.radius;
    const length = stiffness > EXPLICIT && stiffness < STABILISED ? EXPLICIT / this.radius : this.wanted;
    // Any firing may have changed a wave.
    for (const index of this.windows.reads)
      if (this.parts.couplings.roles[index] & Role.JUMPS) this.windows.changed(index);
    let target = this.windows.limit(limit);
    if (endOfInstant(target) >= limit) target = limit;
    const timer = this.parts.agenda.rules.nextTime;
    if (endOfInstant(timer) < target && (timer >= time + length || this.mayCut())) target = timer;
    const steps = Math.ceil((target - time) / length - 0.01);
    return steps <= 1 ? target : time + (target - time) / steps;
  }

  /** How much of a step that has been forecast comes before its first kink, so that no narrow peak is passed over. */
  untilKink(length: number): number {
    if (this.kinks.length === 0 || this.cuts < 1) return length;
    const { levels, outlook } = this.parts.agenda;
    outlook.begin();
    // The step may begin on a kink.
    const from = 1e-6 * length;
    const first = this.kinks.reduce((until, index) => Math.min(until, levels.signChange(index, from, until)), length);
    outlook.end();
    return first < length && this.mayCut() ? first : length;
  }

  accept(length: number, score: number): void {
    const { survey, state } = this.parts;
    const firings = length * survey.sums.reduce((sum, rates) => sum + rates, 0);
    const crowding = Math.max(
      (10 * survey.busiest) / state.mostRepeats,
      firings / (FIRINGS_PER_PLACE * state.mostRepeats),
    );
    const fitting = length * Math.min(this.factorFor(score), 1 / crowding);
    // A step that something else has cut short says little against a longer one.
    this.wanted = Math.min(fitting, this.growth * Math.max(length, score < 1 ? this.wanted : 0), 2 * this.end);
    if (this.beforeLeap > 0 && score < 1) this.untilLeap = this.leapInterval = LEAP.after;
    this.beforeLeap = 0;
    this.growth = MOST_GROWTH;
    this.margin = Math.max(0.999 * this.margin, LEAST_MARGIN);
    this.cuts = Math.min(this.cuts + CUTS_PER_STEP, MOST_CUTS);
    this.untilRelaxing--;
  }

  /** Called while the program still holds the step's firings, which may have opened a fast flow. */
  reject(length: number, score: number): void {
    const before = this.radius;
    this.relax();
    if (score > 1e3 && this.isStiff(length) && this.radius <= 1.1 * before) this.margin *= 1.2;
    this.radius = Math.max(this.radius, before);
    this.wanted = this.beforeLeap || length * Math.max(this.factorFor(score), LEAST_GROWTH);
    this.beforeLeap = 0;
    this.growth = 1;
  }

  /** Errors grow with about the power 8/3 of the length. Roots, unlike powers, are the same in every engine. */
  private factorFor(score: number): number {
    const root = Math.sqrt(Math.sqrt(score));
    return 0.9 / (root * Math.sqrt(root));
  }

  /** Steps that follow each fast response can be held short by it, while far longer ones would pass over it unharmed. */
  private considerLeap(untilRow: number): void {
    const stiffness = this.wanted * this.radius;
    if (stiffness < LEAP.from || stiffness > STABILISED || untilRow * this.radius < LEAP.room) return;
    if (--this.untilLeap > 0) return;
    this.untilLeap = this.leapInterval *= 2;
    this.beforeLeap = this.wanted;
    this.wanted = LEAP.to / this.radius;
  }

  private mayCut(): boolean {
    return this.cuts >= 1 && this.cuts-- > 0;
  }

  private relax(): void {
    const { slopes, state } = this.parts;
    this.radius = this.margin * slopes.relax();
    let fastest = 0;
    for (let i = 0; i < this.watched.length; i++) fastest = Math.max(fastest, state.relaxation[this.watched[i]]);
    state.span[2] = 1 / fastest;
    this.untilRelaxing = RELAX_EVERY;
  }
}
