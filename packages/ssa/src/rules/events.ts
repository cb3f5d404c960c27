import { fault, ModelError, PlaceFlag } from "@hypetri/core";
import { type Program, rounded } from "@hypetri/kernel";
import type { RandomStream } from "../random/random-stream.ts";
import type { Draws } from "./draws.ts";
import { endOfInstant, type RuleHost } from "./instant.ts";

/** An event that has been triggered and has not fired yet. */
interface Waiting {
  readonly event: number;
  readonly time: number;
  /** Its assignments' values, when they are computed at the trigger. */
  readonly values: readonly number[] | undefined;
}

/** A net's events, by the rules of SBML level 3. */
export class Events {
  /** When the next waiting event is due. */
  nextTime = Infinity;
  private readonly program: Program;
  private readonly random: RandomStream;
  private readonly host: RuleHost;
  private readonly draws: Draws | undefined;
  private readonly wasTrue: Uint8Array;
  private waiting: Waiting[] = [];

  constructor(program: Program, random: RandomStream, host: RuleHost, draws?: Draws) {
    this.draws = draws;
    this.host = host;
    this.program = program;
    this.random = random;
    this.wasTrue = new Uint8Array(program.lowered.events.length);
  }

  start(): void {
    this.program.lowered.events.forEach(({ initiallyTrue }, event) => (this.wasTrue[event] = Number(initiallyTrue)));
    this.keep([]);
  }

  adopt(other: Events): void {
    this.wasTrue.set(other.wasTrue);
    this.keep([...other.waiting]);
  }

  /** Looks for triggers that have turned. */
  review(): void {
    const { program, wasTrue } = this;
    const { events } = program.lowered;
    for (let event = 0; event < events.length; event++) {
      const holds = Number(program.formula(events[event].trigger) !== 0);
      if (holds === wasTrue[event]) continue;
      wasTrue[event] = holds;
      if (holds) this.trigger(event);
      else if (!events[event].persistent) this.keep(this.waiting.filter((waiting) => waiting.event !== event));
    }
  }

  /** Fires the due event with the highest priority. Those without one come last, in the order of their triggering. */
  fireNext(): void {
    const { program, host } = this;
    const { events } = program.lowered;
    const due = this.waiting.filter(({ time }) => time <= endOfInstant(program.time));
    const priorities = due.map(({ event }) =>
      events[event].priority < 0 ? NaN : this.evaluate(events[event].priority, event),
    );
    const highest = priorities.reduce((most, priority) => (priority > most ? priority : most), -Infinity);
    const tied = due.filter((_, index) => priorities[index] === highest);
    const chosen = tied.length > 1 ? tied[Math.floor(this.random.uniform() * tied.length)] : (tied[0] ?? due[0]);
    this.keep(this.waiting.filter((waiting) => waiting !== chosen));
    host.eventFires?.(chosen.event, chosen);

    const { assignments } = events[chosen.event];
    const values = chosen.values ?? this.valuesOf(chosen.event);
    const scales = assignments.map(({ scale }) => (scale < 0 ? 1 : this.evaluate(scale, chosen.event)));
    assignments.forEach(({ place }, index) => {
      const value = values[index] * scales[index];
      const real = program.net.places.flags[place] & (PlaceFlag.CONTINUOUS | PlaceFlag.SIGNED);
      host.assign(place, real ? value : Math.max(Math.round(value), 0));
    });
    host.eventFired(chosen.event);
  }

  private trigger(event: number): void {
    const { program } = this;
    const { name, delay: formula, valuesAt } = program.lowered.events[event];
    const delay = formula < 0 ? 0 : this.evaluate(formula, event);
    if (!(delay >= 0)) {
      const hint = "A delay has to be at least 0.";
      throw new ModelError(
        fault(`the delay of event "${name}" is ${rounded(delay)} at time ${rounded(program.time)}`, { hint }),
      );
    }
    const time = program.time + delay;
    if (delay > 0 && time <= endOfInstant(program.time)) this.host.delayLost?.(`event "${name}"`, delay);
    const waiting = { event, time, values: valuesAt === "trigger" ? this.valuesOf(event) : undefined };
    this.waiting.push(waiting);
    this.host.eventTriggered?.(event, waiting);
    this.nextTime = Math.min(this.nextTime, time);
  }

  private valuesOf(event: number): number[] {
    return this.program.lowered.events[event].assignments.map(({ value }) => this.evaluate(value, event));
  }

  private evaluate(formula: number, event: number): number {
    return this.draws ? this.draws.ofEvent(formula, event) : this.program.formula(formula);
  }

  private keep(waiting: Waiting[]): void {
    this.waiting = waiting;
    this.nextTime = waiting.reduce((earliest, { time }) => Math.min(earliest, time), Infinity);
  }
}
