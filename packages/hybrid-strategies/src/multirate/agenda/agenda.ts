import { IntList, RealList, type SimulationTask, TransitionCode } from "@hypetri/core";
import { type Program, readersOf, type TransitionsByValue } from "@hypetri/kernel";
import { endOfInstant, InstantRules, type RandomStream, type RuleHost } from "@hypetri/ssa";
import { Firer } from "../../engine/firer.ts";
import { SLICE } from "../../engine/simulator.ts";
import type { Surface } from "../../flow/surfaces.ts";
import { conditionsOf, type Couplings } from "../couplings.ts";
import type { Fluxes } from "../flow/fluxes.ts";
import type { HazardSurvey } from "../hazard-survey.ts";
import { lengthOf } from "../lists.ts";
import type { StepState } from "../step-state.ts";
import { Hazards, type OwnClocks } from "./hazards.ts";
import { Ledger } from "./ledger.ts";
import { Levels } from "./levels.ts";
import { Outlook } from "./outlook.ts";
import { Queue } from "./queue.ts";
import { Sliding } from "./sliding.ts";
import { Thresholds } from "./thresholds.ts";

/** A value with more readers than this tells them of a jump only once that matters, and never of a new slope. */
const CROWD = 64;

export interface AgendaSetup {
  readonly program: Program;
  readonly task: SimulationTask;
  readonly random: RandomStream;
  readonly fluxes: Fluxes;
  readonly couplings: Couplings;
  readonly state: StepState;
  readonly survey: HazardSurvey;
  readonly clocks: OwnClocks;
  /** The part of itself by which a crowd's value may change unannounced. */
  readonly tolerance: number;
}

/** Whatever has to happen in the order of time: crossings, timers, and the stochastic firings outside the islands. */
export class Agenda {
  readonly firer: Firer;
  readonly rules: InstantRules;
  readonly sliding: Sliding;
  readonly thresholds: Thresholds;
  readonly levels: Levels;
  readonly outlook: Outlook;
  crossings = 0;
  /** Whether the stop condition holds, at the outlook's time. */
  stops = false;
  /** Whether the instant between two steps has changed anything that a flow may read. */
  disturbs = false;
  private readonly setup: AgendaSetup;
  private readonly queue: Queue;
  private readonly hazards: Hazards;
  private readonly ledger: Ledger;
  /** The timed and immediate transitions that read a moving place, under each value that they read. */
  private readonly driftingReaders: TransitionsByValue;
  /** Those of them that the rules are about to look at. */
  private readonly drifted = new IntList();
  private readonly conditions: readonly number[];
  private readonly before = new RealList();
  /** The firings that a listener hears of once their step has been accepted. */
  private readonly log = { times: new RealList(), transitions: new IntList() };
  /** What a rejected step goes back to. */
  private readonly keptRules: InstantRules;
  private kept = { surfaces: [] as readonly Surface[], words: new Int32Array(), firings: 0, events: 0, crossings: 0 };
  /** How often each switch has come up in this step. */
  private readonly repeats: Int32Array;
  private mostRepeats = Infinity;
  private roundsOfInstant = 0;
  private inInstant = false;

  constructor(setup: AgendaSetup) {
    const { program, task, random, fluxes, couplings, state, survey, clocks } = setup;
    const onFiring = (time: number, transition: number): void => {
      this.log.times.push(time);
      this.log.transitions.push(transition);
    };
    this.setup = setup;
    this.firer = new Firer(program, { ...task, onFiring: task.onFiring && onFiring }, () => undefined);
    this.firer.drawFrom(random);
    const host: RuleHost = {
      fire: (transition) => this.fire(transition),
      assign: (place, marking) => this.assign(place, marking),
      eventFired: (event) => this.firer.eventFired(event),
      negativeDelay: (warning) => this.firer.negativeDelay(warning),
      delayLost: (owner, delay) => this.firer.delayLost(owner, delay),
    };
    [this.rules, this.keptRules] = [0, 1].map(() => new InstantRules(program, random, host));
    this.outlook = new Outlook(program, state);
    this.queue = new Queue(clocks.transitions.length + program.switches.length);
    this.hazards = new Hazards(program, clocks, this.outlook, this.queue, survey);
    this.ledger = new Ledger(program, fluxes, couplings.fluxReaders, state, this.outlook);
    this.levels = new Levels(program, state, this.outlook, setup.tolerance);
    this.sliding = new Sliding(program, fluxes, couplings.fluxReaders, this.outlook, this.levels);
    const switching = { write: this.write, flipped: (index: number) => this.firer.crossed(index) };
    this.thresholds = new Thresholds(
      program,
      this.outlook,
      this.levels,
      this.sliding,
      switching,
      this.queue,
      this.hazards.count,
    );
    this.driftingReaders = readersOf(program, (transition) => {
      const { kind, varies } = program.shapeOf(transition);
      return varies && kind > TransitionCode.continuous;
    });
    this.conditions = conditionsOf(program);
    this.repeats = new Int32Array(program.switches.length);
  }

  /** Begins a run, with the instant at time 0. */
  start(): void {
    this.abandon();
    this.firer.start();
    this.rules.start();
    this.thresholds.start();
    this.arrive();
  }

  /** Begins the instant between two steps. */
  arrive(): void {
    this.rules.arrive();
    this.thresholds.arrive();
    this.disturbs = false;
    this.inInstant = true;
  }

  /** Remembers the state between two steps, as far as it is not in the program's values. */
  keep(): void {
    const { firings, events } = this.firer;
    const { words } = this.setup.random;
    this.kept = { surfaces: this.sliding.collect(), words: words.slice(), firings, events, crossings: this.crossings };
    this.keptRules.adopt(this.rules);
  }

  /** Goes back to that state. The program's values have to be back already. */
  restore(): void {
    const { kept, firer } = this;
    this.abandon();
    this.sliding.restore(kept.surfaces);
    this.setup.random.words.set(kept.words);
    this.rules.adopt(this.keptRules);
    [firer.firings, firer.events, this.crossings] = [kept.firings, kept.events, kept.crossings];
    firer.start();
  }

  /** A brief step has no forecast to run away with, so whatever piles up in it is the net's own doing. */
  beginStep(isBrief: boolean): void {
    this.mostRepeats = isBrief ? Infinity : this.setup.state.mostRepeats;
    this.repeats.fill(0);
    this.ledger.clear();
    this.outlook.begin();
    this.queue.clear();
    this.hazards.begin();
    this.thresholds.begin();
  }

  endStep(): void {
    this.outlook.now = this.setup.state.length;
    this.hazards.end();
    this.ledger.bookRest();
    this.outlook.end();
    this.sliding.collect();
  }

  /** Tells the listener of the firings so far. */
  report(): void {
    const { times, transitions } = this.log;
    for (let i = 0; i < times.length; i++) this.setup.task.onFiring?.(times.items[i], transitions.items[i]);
    times.length = transitions.length = 0;
  }

  /** Does a slice of the work of the step, or of the instant between two steps. Returns whether that is all. */
  advance(): boolean {
    const { firer } = this;
    for (firer.work = 0; firer.work < SLICE; firer.work++) {
      if (this.inInstant) this.settle();
      else if (this.stops || !this.outlook.inStep || !this.takeNext()) return true;
    }
    return false;
  }

  private abandon(): void {
    this.outlook.end();
    this.ledger.clear();
    this.thresholds.clear();
    this.log.times.length = this.log.transitions.length = 0;
    this.stops = this.inInstant = false;
  }

  private takeNext(): boolean {
    const { queue, outlook, hazards } = this;
    const { program, state } = this.setup;
    // A timer that runs out with the step waits for the markings that the step ends with.
    const timer =
      endOfInstant(this.rules.nextTime) < state.time + state.length ? this.rules.nextTime - state.time : Infinity;
    const time = Math.min(queue.peek(), timer);
    if (time === Infinity || this.setup.survey.spoilt) return false;
    outlook.now = Math.max(time, outlook.now);
    this.inInstant = true;
    this.roundsOfInstant = 0;
    // Levels that cross together are all latched before anything fires.
    for (const until = endOfInstant(state.time + time); state.time + queue.peek() <= until;) {
      const item = queue.take();
      if (item >= hazards.count) {
        this.crossings++;
        if (++this.repeats[item - hazards.count] > this.mostRepeats) this.setup.survey.spoilt = true;
        this.thresholds.take(item - hazards.count);
        continue;
      }
      const transition = hazards.take(item);
      program.time = state.time + outlook.now;
      if (transition >= 0) this.fire(transition);
      break;
    }
    return true;
  }

  /** Does the next thing that is due at this instant. */
  private settle(): void {
    const { thresholds, rules, outlook } = this;
    thresholds.followJumps();
    this.loadRules();
    const isRunningAway =
      outlook.inStep && ++this.roundsOfInstant > this.mostRepeats + this.setup.program.transitions.count;
    if (isRunningAway) this.setup.survey.spoilt = true;
    else if (rules.fireNext()) return;
    this.ledger.book(this.stir);
    this.stops = rules.stopConditionHolds();
    if (!this.stops && !isRunningAway && thresholds.decideNext()) return;
    if (outlook.inStep) this.hazards.renew();
    thresholds.renew();
    this.inInstant = false;
  }

  /** The rules read the program's values, so those that they are about to read are brought to this instant. */
  private loadRules(): void {
    const { outlook, drifted } = this;
    if (!outlook.inStep) return void (drifted.length = 0);
    while (drifted.length > 0) outlook.loadTransition(drifted.items[--drifted.length], outlook.now);
    for (const formula of this.conditions) outlook.loadFormula(formula, outlook.now);
    this.setup.program.time = this.setup.state.time + outlook.now;
  }

  private readonly stir = (place: number, isBent: boolean): void => {
    if (isBent && this.hazardsOf(place) <= CROWD) this.hazards.outdateReaders(place);
    if (lengthOf(this.thresholds.readers, place) <= CROWD) this.thresholds.stir(place, isBent);
  };

  private hazardsOf(index: number): number {
    const { start } = this.hazards.readers;
    return start[index + 1] - start[index];
  }

  private fire(transition: number): void {
    const { before, outlook } = this;
    const { program } = this.setup;
    const { start, bindings } = program.transitions;
    const { effects, varies } = program.shapeOf(transition);
    outlook.loadTransition(transition, outlook.now);
    before.length = 0;
    for (const { slot } of effects) {
      this.ledger.open(bindings[start[transition] + slot]);
      before.push(program.values[bindings[start[transition] + slot]]);
    }
    this.firer.fire(transition);
    for (let i = 0; i < effects.length; i++)
      this.changed(bindings[start[transition] + effects[i].slot], before.items[i]);
    if (varies) this.drifted.push(transition);
  }

  private assign(place: number, marking: number): void {
    const { values } = this.setup.program;
    this.outlook.loadPlace(place);
    const before = values[place];
    this.ledger.open(place);
    this.firer.assign(place, marking);
    this.changed(place, before);
  }

  private readonly write = (index: number, value: number): void => {
    const { values } = this.setup.program;
    const before = values[index];
    if (before === value) return;
    this.ledger.open(index);
    values[index] = value;
    this.changed(index, before);
  };

  private changed(index: number, before: number): void {
    const { ledger, outlook, thresholds } = this;
    const { program, couplings, tolerance } = this.setup;
    const change = program.values[index] - before;
    if (change === 0) return;
    if (outlook.inStep && outlook.moves(index)) ledger.jump(index, change);
    this.disturbs = true;
    this.rules.changed(index);
    const { start, transition } = this.driftingReaders;
    for (let i = start[index]; i < start[index + 1]; i++) this.drifted.push(transition[i]);

    const readers =
      this.hazardsOf(index) + lengthOf(couplings.fluxReaders, index) + lengthOf(thresholds.readers, index);
    if (outlook.inStep && readers > CROWD && ledger.driftOf(index) <= tolerance) return;
    ledger.post(index);
    this.hazards.outdateReaders(index);
    thresholds.jump(index);
  }
}
