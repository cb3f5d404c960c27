import { IntList, RealList } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import { WorkList } from "@hypetri/ssa";
import type { Fluxes } from "../flow/fluxes.ts";
import type { Lists } from "../lists.ts";
import { FORGETFUL, type StepState } from "../step-state.ts";
import { type Outlook, relaxed } from "./outlook.ts";

/** Tells of a place whose inflows were touched, and whether that has changed its slope. */
export type Stir = (place: number, isBent: boolean) => void;

/** Books what an instant has done to the flows: in the outlook for the rest of the step, and in the step's forcing. */
export class Ledger {
  private readonly program: Program;
  private readonly fluxes: Fluxes;
  private readonly readers: Lists;
  private readonly state: StepState;
  private readonly outlook: Outlook;
  /** The values that are changing, and for each value what it was when it was last booked. */
  private readonly opened = new IntList();
  private readonly isOpen: Uint8Array;
  private readonly olds: Float64Array;
  private readonly posted: WorkList;
  private readonly batch = new IntList();
  private readonly touched: WorkList;
  private readonly affected = new IntList();
  /** For each affected flux, its change now and its change halfway to now. */
  private readonly changes = new RealList();

  constructor(program: Program, fluxes: Fluxes, readers: Lists, state: StepState, outlook: Outlook) {
    this.program = program;
    this.fluxes = fluxes;
    this.readers = readers;
    this.state = state;
    this.outlook = outlook;
    this.isOpen = new Uint8Array(program.layout.size);
    this.olds = new Float64Array(program.layout.size);
    this.posted = new WorkList(program.layout.size);
    this.touched = new WorkList(fluxes.count);
  }

  clear(): void {
    for (const index of this.opened.view()) this.isOpen[index] = 0;
    this.opened.length = 0;
    this.posted.clear();
  }

  /** Called before a value changes. */
  open(index: number): void {
    if (this.isOpen[index]) return;
    this.isOpen[index] = 1;
    this.olds[index] = this.homeOf(index)[index];
    this.opened.push(index);
  }

  /** How much a value has changed since it was last booked, as a part of what it was. */
  driftOf(index: number): number {
    return Math.abs(this.homeOf(index)[index] / this.olds[index] - 1);
  }

  /** Has the change of an opened value booked with this instant. */
  post(index: number): void {
    this.posted.add(index);
  }

  /** Adds to a moving place, within a step. */
  jump(place: number, amount: number): void {
    const { start, expected, relaxation, linearRelaxation } = this.state;
    start[place] += amount;
    expected[place] += amount;
    this.takeBack(place, amount, this.outlook.now, relaxation[place]);
    this.outlook.bend(place, -amount * linearRelaxation[place]);
  }

  /** Books the posted changes, as if they had been made at this time into the step. */
  book(stir: Stir, time = this.outlook.now): void {
    const { posted, batch, touched, affected, changes, readers, fluxes, outlook } = this;
    for (batch.length = 0; posted.size > 0;) {
      const index = posted.pop();
      this.isOpen[index] = 0;
      if (this.olds[index] === this.homeOf(index)[index]) continue;
      batch.push(index);
      for (let i = readers.start[index]; i < readers.start[index + 1]; i++) touched.add(readers.items[i]);
    }
    for (affected.length = changes.length = 0; touched.size > 0;) {
      affected.push(touched.pop());
      changes.push(0);
      changes.push(0);
    }
    if (outlook.inStep && affected.length > 0)
      for (let sign = 1; sign >= -1; sign -= 2) this.measureAndSwap(sign, time);
    for (let i = 0; i < affected.length; i++) {
      const [flux, change] = [affected.items[i], changes.items[2 * i]];
      let slowest = Infinity;
      for (const { slot, term } of fluxes.groupOf(flux).targets) {
        const place = fluxes.indexOf(flux, slot);
        if (change !== 0) outlook.bend(place, change * fluxes.factorOf(term, fluxes.transitionOf(flux)));
        slowest = Math.min(slowest, this.state.relaxation[place]);
        stir(place, change !== 0);
      }
      if (outlook.inStep) this.takeBack(this.program.layout.slopes + flux, changes.items[2 * i + 1], time, slowest);
    }
  }

  /** Books what has been opened and never posted. Small changes have added up there, all along the step. */
  bookRest(): void {
    for (const index of this.opened.view()) if (this.isOpen[index]) this.post(index);
    this.opened.length = 0;
    this.book(() => undefined, this.state.length / 2);
  }

  /** A moving place's jumps add to its forecast. */
  private homeOf(index: number): Float64Array {
    return this.outlook.inStep && this.outlook.moves(index) ? this.state.start : this.program.values;
  }

  private measureAndSwap(sign: number, time: number): void {
    const { affected, batch, fluxes, outlook, olds } = this;
    const changes = this.changes.items;
    for (let i = 0; i < affected.length; i++) {
      const flux = affected.items[i];
      outlook.loadTransition(fluxes.transitionOf(flux), outlook.now);
      let value = fluxes.valueOf(flux);
      changes[2 * i] += sign * value;
      if (fluxes.groupOf(flux).varies) {
        // The midpoint rule for what the new flux would do too early.
        outlook.loadTransition(fluxes.transitionOf(flux), time / 2, true);
        value = fluxes.valueOf(flux);
      }
      changes[2 * i + 1] += sign * value;
    }
    for (let i = 0; i < batch.length; i++) {
      const index = batch.items[i];
      const home = this.homeOf(index);
      const other = olds[index];
      olds[index] = home[index];
      home[index] = other;
    }
  }

  /** `rate` is the slowest relaxation among the places that the change acts on. */
  private takeBack(column: number, change: number, time: number, rate: number): void {
    const { early, late, length } = this.state;
    const twice = (2 * time) / length;
    const remembered = rate * length > FORGETFUL ? 1 - rate * relaxed(rate, length - time) : 1;
    const last = Math.max(twice - 1, 0) * remembered;
    early[column] -= change * (twice - last);
    late[column] -= change * last;
  }
}
