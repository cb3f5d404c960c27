import { type Diagnostic, placeName, type SimulationTask, transitionName } from "@hypetri/core";
import { type Program, readersOf, rounded } from "@hypetri/kernel";
import { Draws, PileUpGuard, type RandomStream, type RuleHost } from "@hypetri/ssa";
import { stochasticOf } from "../stochastic-transitions.ts";
import { type Cause, Crawl } from "./crawl.ts";
import { LargeCounts } from "./large-counts.ts";
import type { RunObserver } from "./observer.ts";
import { belowResolution } from "./short-waits.ts";

/** The cost of a firing that goes through here, and of a located crossing, in units of a compiled firing. */
const FIRING_WORK = 8;
const CROSSING_WORK = 300;

/** Carries out a run's jumps: it counts them, tells of each changed place, and stops the run when they pile up. */
export class Firer implements RuleHost {
  firings = 0;
  events = 0;
  /** In units of a compiled firing, since the caller last cleared it. */
  work = 0;
  observer: RunObserver | undefined = undefined;
  readonly crawl: Crawl;
  readonly largeCounts: LargeCounts;
  private readonly program: Program;
  private readonly onFiring: SimulationTask["onFiring"];
  private readonly changed: (index: number) => void;
  private readonly guard: PileUpGuard;
  /** For each shape, the slots of the places that it changes. */
  private readonly effectSlots: readonly Int32Array[];
  private isPilingUp = false;
  private bursts: Draws | undefined;
  private warnOfNegative: SimulationTask["warn"] | undefined;
  /** Until it has told of a lost delay. */
  private warn: SimulationTask["warn"] | undefined;

  constructor(program: Program, task: SimulationTask, changed: (index: number) => void) {
    const { onFiring, times } = task;
    this.warn = (diagnostic) => task.warn(diagnostic);
    this.warnOfNegative = this.warn;
    this.crawl = new Crawl(task);
    this.largeCounts = new LargeCounts(program, this.warn);
    this.program = program;
    this.onFiring = onFiring;
    this.changed = changed;
    this.guard = new PileUpGuard(program.transitions.count, times[times.length - 1]);
    this.effectSlots = program.transitions.templates.map(({ effects }) => Int32Array.from(effects, ({ slot }) => slot));
  }

  /** Gives it the stream for random weights. */
  drawFrom(random: RandomStream): void {
    this.bursts = Draws.of(this.program, random)?.attendToBursts();
  }

  start(): void {
    this.guard.start();
    this.crawl.start(this.program.time);
  }

  fire(transition: number): void {
    this.observer?.fires(transition);
    this.program.fire(transition);
    this.program.firings[transition]++;
    this.firings++;
    this.announce(transition);
  }

  /** Tells of a firing that has been applied and counted. One with random weights takes its effect here. */
  announce(transition: number): void {
    const { program } = this;
    const { template, start, bindings } = program.transitions;
    const slots = this.effectSlots[template[transition]];
    this.bursts?.burst(transition);
    for (let i = 0; i < slots.length; i++) {
      const place = bindings[start[transition] + slots[i]];
      this.changed(place);
      this.largeCounts.check(place);
    }
    this.onFiring?.(program.time, transition);
    if (this.spend(program.time, FIRING_WORK))
      this.blame(program.time, "firings", [transitionName(program.net, transition)]);
  }

  assign(place: number, marking: number): void {
    this.program.values[place] = marking;
    this.changed(place);
    this.largeCounts.check(place);
  }

  delayLost(owner: string, delay: number): void {
    this.warn?.(belowResolution(`the delay of ${owner} (${rounded(delay)})`, this.program.time, "it counts as 0"));
    this.warn = undefined;
  }

  timerStarts(transition: number): void {
    this.observer?.timerStarts(transition);
  }

  eventTriggered(event: number, occasion: object): void {
    this.observer?.eventTriggered(event, occasion);
  }

  eventFires(event: number, occasion: object): void {
    this.observer?.eventFires(event, occasion);
  }

  negativeDelay(warning: Diagnostic): void {
    this.warnOfNegative?.(warning);
    this.warnOfNegative = undefined;
  }

  eventFired(event: number): void {
    const { program } = this;
    this.events++;
    if (this.spend(program.time, 4 * FIRING_WORK))
      this.blame(program.time, "firings", [program.net.events[event].name]);
  }

  /** Accounts for a switch that changed sides. */
  crossed(index: number): void {
    const { program } = this;
    if (!this.spend(program.time, CROSSING_WORK)) return;
    const { latch, places } = program.switches[index];
    const { start, transition } = readersOf(program, () => true);
    const names = Array.from(transition.subarray(start[latch], start[latch + 3]), (reader) =>
      transitionName(program.net, reader),
    );
    this.blame(
      program.time,
      "crossings",
      names.length > 0 ? names : [places.length > 0 ? placeName(program.net, places[0]) : "time"],
    );
  }

  /** Accounts for stochastic firings in a compiled loop. When they pile up, the fastest transitions are the cause. */
  firedInBulk(time: number, work: number): void {
    if (!this.spend(time, work)) return;
    const { program } = this;
    const stochastic = stochasticOf(program);
    const highest = stochastic.reduce((most, transition) => Math.max(most, program.checkedRate(transition)), 0);
    const fastest = stochastic.filter((transition) => program.rate(transition) >= highest / 100).subarray(0, 20);
    this.blame(
      time,
      "firings",
      Array.from(fastest, (transition) => transitionName(program.net, transition)),
    );
  }

  /** Accounts for work. When this returns true, the caller has to `blame` what did it. */
  spend(time: number, work: number): boolean {
    this.work += work;
    this.crawl.work += work;
    this.isPilingUp = this.guard.isPilingUp(time, work);
    return this.isPilingUp || this.crawl.isDue;
  }

  blame(time: number, cause: Cause, names: readonly string[]): void {
    if (this.isPilingUp) this.guard.blame(time, names);
    else this.crawl.look(time, cause, names);
  }
}
