import { TransitionCode } from "@hypetri/core";
import { Latch, type Program, type Switch, ValueFlag } from "@hypetri/kernel";
import type { Fluxes } from "./flow/fluxes.ts";
import { type Lists, listsOf } from "./lists.ts";

/** The bits of `Couplings.roles`. */
export const Role = {
  /** A firing or a crossing changes it. */
  JUMPS: 1,
  /** It is a moving place, and they change it or its slope. */
  STIRRED: 2,
  /** It is a moving place that a stochastic rate reads, or a level. */
  IN_HAZARD: 4,
  IN_LEVEL: 8,
  /** It is a place that the equations may take below 0. */
  MAY_OWE: 16,
} as const;

/** Whether a switch matters to any formula. A kink only marks where a step had better end. */
export const isRead = ({ kind }: Switch): boolean => kind !== "kink";

/** The formulas of the events and of the stop condition. */
export function conditionsOf({ lowered: { events, stopCondition, draws } }: Program): number[] {
  const ofEvents = events.flatMap(({ trigger, delay, priority, assignments }) => [
    ...[trigger, delay, priority],
    ...assignments.flatMap(({ value, scale }) => [value, scale]),
  ]);
  return [...ofEvents, ...(draws?.ofEvents ?? []), stopCondition ?? -1].filter((formula) => formula >= 0);
}

/** How the discrete and the continuous part of a net act on each other. */
export class Couplings {
  /** For each of the program's values. */
  readonly roles: Uint8Array;
  /** For each value that jumps, the fluxes that read it. */
  readonly fluxReaders: Lists;
  /** For each group of fluxes, whether one of them reads such a value. */
  readonly forcedGroups: readonly boolean[];

  constructor(program: Program, fluxes: Fluxes) {
    const { layout, switches, lowered } = program;
    const { templates, template, start, bindings, count } = program.transitions;
    const roles = (this.roles = new Uint8Array(layout.size));
    const moves = (index: number): boolean => (layout.flagsOf(index) & ValueFlag.MOVING) !== 0;
    const jumps = (index: number): number => (roles[index] |= Role.JUMPS | (moves(index) ? Role.STIRRED : 0));

    for (let transition = 0; transition < count; transition++) {
      const { kind, effects, reads, flags } = templates[template[transition]];
      if (kind === TransitionCode.continuous) continue;
      for (const { slot } of effects) jumps(bindings[start[transition] + slot]);
      if (kind !== TransitionCode.stochastic) continue;
      for (const slot of reads)
        if (flags[slot] & ValueFlag.MOVING) roles[bindings[start[transition] + slot]] |= Role.IN_HAZARD;
    }
    for (const { assignments } of lowered.events) for (const { place } of assignments) jumps(place);
    for (const { latch, places } of switches.filter(isRead)) {
      roles.fill(Role.JUMPS, latch, latch + Latch.SIZE);
      for (const place of places) roles[place] |= Role.IN_LEVEL;
    }

    const owing = program.semantics === "bio" ? ValueFlag.PLACE : ValueFlag.SIGNED | ValueFlag.SUM;
    for (let place = 0; place < layout.slopes; place++)
      if (layout.placeFlags[place] & owing) roles[place] |= Role.MAY_OWE;

    const forced = fluxes.groups.map(() => false);
    this.forcedGroups = forced;
    this.fluxReaders = listsOf(layout.size, (add) =>
      fluxes.groups.forEach(({ first, transitions, reads, targets }, group) => {
        for (let member = 0; member < transitions.length; member++) {
          const own = start[transitions[member]];
          for (const slot of reads) {
            if (!(roles[bindings[own + slot]] & Role.JUMPS)) continue;
            add(bindings[own + slot], first + member);
            forced[group] = true;
            for (const target of targets) roles[bindings[own + target.slot]] |= Role.STIRRED;
          }
        }
      }),
    );
  }
}
