import { TransitionCode } from "@hypetri/core";
import { Latch, type Program, type TransitionsByValue, writersOf } from "@hypetri/kernel";
import { type Surface, Surfaces } from "../../flow/surfaces.ts";
import type { Fluxes } from "../flow/fluxes.ts";
import { lengthOf, type Lists } from "../lists.ts";
import type { Levels } from "./levels.ts";
import type { Outlook } from "./outlook.ts";

/** Putting one level back on its edge moves those that share its flows, so they take turns so often at most. */
const MOST_ROUNDS = 30;

/** The levels that slide along their edges. The fractions of their flows are found as under the exact methods. */
export class Sliding {
  readonly surfaces: Surfaces;
  /** Each surface, under all its members. */
  readonly surfaceOf = new Map<number, Surface>();
  private readonly program: Program;
  private readonly fluxes: Fluxes;
  private readonly readers: Lists;
  private readonly outlook: Outlook;
  private readonly levels: Levels;
  private writers: TransitionsByValue | undefined;

  constructor(program: Program, fluxes: Fluxes, readers: Lists, outlook: Outlook, levels: Levels) {
    this.program = program;
    this.fluxes = fluxes;
    this.readers = readers;
    this.outlook = outlook;
    this.levels = levels;
    this.surfaces = new Surfaces(program);
  }

  /** Whether some flow depends on a switch's side. */
  steers(index: number): boolean {
    const { latch } = this.program.switches[index];
    return lengthOf(this.readers, latch + Latch.AT_LEAST) + lengthOf(this.readers, latch + Latch.ABOVE) > 0;
  }

  add(surface: Surface): void {
    for (const member of surface.members) this.surfaceOf.set(member, surface);
  }

  remove({ members }: Surface): void {
    for (const member of members) this.surfaceOf.delete(member);
  }

  /** Hands the surfaces to the solver, and gives them. */
  collect(): readonly Surface[] {
    return (this.surfaces.sliding = [...new Set(this.surfaceOf.values())]);
  }

  restore(all: readonly Surface[]): void {
    this.surfaceOf.clear();
    for (const surface of all) this.add(surface);
    this.collect();
  }

  readonly balance = (): void => {
    if (this.surfaces.sliding.length > 0) this.surfaces.solve();
  };

  /** Tries out fractions on a surface at a time into the step, and then puts its latches back. */
  probe<Result>(surface: Surface, time: number, trial: (surfaces: Surfaces) => Result): Result {
    const { program, outlook } = this;
    const { kind } = program.net.transitions;
    const { start, transition } = (this.writers ??= writersOf(program, (t) => kind[t] === TransitionCode.continuous));
    outlook.loadFormula(surface.leader.level, time);
    for (const place of outlook.inStep ? surface.leader.places : [])
      for (let i = start[place]; i < start[place + 1]; i++) outlook.loadTransition(transition[i], time);
    const fields = surface.members.flatMap((member) =>
      [Latch.AT_LEAST, Latch.ABOVE].map((field) => program.switches[member].latch + field),
    );
    const before = fields.map((field) => program.values[field]);
    const result = trial(this.surfaces);
    fields.forEach((field, i) => (program.values[field] = before[i]));
    return result;
  }

  /**
   * After a step, puts each level back on its edge, by letting its switched flows have run a little longer or shorter.
   * That keeps every conserved sum. `length` is the step's. Returns whether a marking has changed.
   */
  hold(length: number): boolean {
    let changed = false;
    const all = [...this.surfaces.sliding];
    for (let round = 0, moved = all.length > 0; moved && round < MOST_ROUNDS; round++, all.reverse()) {
      moved = false;
      for (const surface of all) moved = this.holdOne(surface, length) || moved;
      changed ||= moved;
    }
    return changed;
  }

  private holdOne(surface: Surface, length: number): boolean {
    const { program, fluxes, readers, surfaces, levels } = this;
    const [index] = surface.members;
    const offset = levels.at(index, 0) - program.values[surface.leader.latch + Latch.EDGE];
    const rounding = Number.EPSILON * length * Math.abs(surface.below - surface.above);
    if (Math.abs(offset) <= 1e-3 * levels.slackOf(index) + 4 * rounding) return false;
    return this.probe(surface, 0, () => {
      surfaces.measure(surface);
      const time = offset / (surface.below - surface.above);
      if (!(Math.abs(time) <= length)) return false;
      const switched = new Set<number>();
      for (const member of surface.members) {
        const { latch } = program.switches[member];
        for (const flux of readers.items.subarray(readers.start[latch], readers.start[latch + Latch.SIZE]))
          switched.add(flux);
      }
      const [below, above] = [0, 1].map((fraction) => {
        surfaces.blend(surface, fraction, fraction);
        return Array.from(switched, (flux) => fluxes.valueOf(flux));
      });
      [...switched].forEach((flux, i) => {
        for (const { slot, term } of fluxes.groupOf(flux).targets) {
          const factor = fluxes.factorOf(term, fluxes.transitionOf(flux));
          program.values[fluxes.indexOf(flux, slot)] += time * (above[i] - below[i]) * factor;
        }
      });
      return true;
    });
  }
}
