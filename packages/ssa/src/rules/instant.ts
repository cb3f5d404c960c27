import type { Diagnostic } from "@hypetri/core";

/** Times within this ratio of each other differ only by rounding, and are one instant. @internal */
export const INSTANT_ROUNDING = 1e-12;

/** The latest time that belongs to the same instant. @internal */
export function endOfInstant(time: number): number {
  return time * (1 + INSTANT_ROUNDING);
}

/** How the rules change the marking, so that whoever runs them learns of each change. */
export interface RuleHost {
  fire(transition: number): void;
  assign(place: number, marking: number): void;
  /** Called after an event's assignments. */
  eventFired(event: number): void;
  /** Called for a delay or period above 0 that ends within the instant in which it begins. `owner` is for a message. */
  delayLost?(owner: string, delay: number): void;
  /** Called for each random delay that comes out below 0. */
  negativeDelay?(warning: Diagnostic): void;
  /** Called when a deterministic transition's delay begins. */
  timerStarts?(transition: number): void;
  /** Called when an event is triggered, and with the same `occasion` before it fires. */
  eventTriggered?(event: number, occasion: object): void;
  eventFires?(event: number, occasion: object): void;
}
