import { familyOf, fault, type FlatTable, ModelError, TransitionCode, transitionName } from "@hypetri/core";
import { TableColumn } from "@hypetri/core/languages";
import { type Program, rounded } from "@hypetri/kernel";
import type { Draws } from "./draws.ts";
import { endOfInstant, type RuleHost } from "./instant.ts";

const NOT_DUE = -1;

/** One timer for each deterministic and scheduled transition, addressed by its position among them. */
export class Timers {
  private readonly program: Program;
  private readonly transitions: Int32Array;
  private readonly host: RuleHost;
  private readonly draws: Draws | undefined;
  /** A tournament: node n holds the earlier of 2n and 2n + 1, and the timers are the leaves. */
  private readonly tree: Float64Array;
  private readonly leaves: number;
  /** What rounding took from each time. It is handed on, so that a million delays of 0.1 end at 100,000. */
  private readonly residues: Float64Array;
  private residue = 0;
  private residueAt = NaN;
  /** For each schedule: its first time, period, last time, and the number of its next attempt. */
  private readonly schedules: Float64Array;
  /** For the schedules that are a table's keys. */
  private tables = new Map<number, FlatTable>();
  /** The timers that have run out at this instant, and each one's position in that list. */
  private readonly due: number[] = [];
  private readonly dueAt: Int32Array;

  constructor(program: Program, transitions: Int32Array, host: RuleHost, draws?: Draws) {
    this.draws = draws;
    this.host = host;
    this.program = program;
    this.transitions = transitions;
    this.leaves = 2 ** (32 - Math.clz32(Math.max(transitions.length, 1) - 1));
    this.tree = new Float64Array(2 * this.leaves);
    this.residues = new Float64Array(transitions.length);
    this.schedules = new Float64Array(4 * transitions.length);
    this.dueAt = new Int32Array(transitions.length);
  }

  /** When the next timer runs out. */
  get nextTime(): number {
    return this.tree[1];
  }

  start(): void {
    this.tree.fill(Infinity);
    this.dueAt.fill(NOT_DUE);
    this.due.length = 0;
    this.residueAt = NaN;
    for (let timer = 0; timer < this.transitions.length; timer++) {
      const formula = this.program.lowered.schedules.get(this.transitions[timer]);
      if (formula !== undefined) this.startSchedule(timer, formula);
    }
  }

  /** Takes over the timers of the same transitions in another program, between two instants. */
  adopt(other: Timers): void {
    for (const field of ["tree", "residues", "schedules", "dueAt"] as const) this[field].set(other[field]);
    this.tables = other.tables;
    this.due.length = 0;
    this.residueAt = NaN;
  }

  /** Starts a deterministic transition's timer if it has become enabled, and drops it if it no longer is. */
  review(timer: number): void {
    const { program } = this;
    const transition = this.transitions[timer];
    if (!program.isEnabled(transition)) {
      this.set(timer, Infinity);
      if (this.dueAt[timer] !== NOT_DUE) this.removeDue(timer);
    } else if (this.tree[this.leaves + timer] === Infinity && this.dueAt[timer] === NOT_DUE) {
      const now = program.time;
      const fixed = program.checkedRate(transition);
      const drawn = this.draws?.delay(transition, this.host);
      // A law may well give a delay too short to tell from 0.
      if (drawn === undefined) this.checkDelay(timer, fixed, now);
      const own = drawn ?? fixed;
      this.host.timerStarts?.(transition);
      const delay = own + (this.residueAt === now ? this.residue : 0);
      this.residues[timer] = delay - (now + delay - now);
      this.set(timer, Math.max(now + delay, now));
    }
  }

  /** How many timers have run out by the program's time. */
  countDue(): number {
    const { tree, leaves } = this;
    const now = this.program.time;
    while (tree[1] <= endOfInstant(now)) {
      let node = 1;
      while (node < leaves) node = 2 * node + (tree[2 * node] === tree[1] ? 0 : 1);
      const timer = node - leaves;
      this.residues[timer] += tree[1] - now;
      this.dueAt[timer] = this.due.push(timer) - 1;
      this.set(timer, Infinity);
    }
    return this.due.length;
  }

  /** Uses up one of the due timers, and gives its transition. */
  take(position: number): number {
    const timer = this.due[position];
    const transition = this.transitions[timer];
    this.removeDue(timer);
    if (this.program.net.transitions.kind[transition] === TransitionCode.scheduled) this.scheduleNext(timer);
    else [this.residue, this.residueAt] = [this.residues[timer], this.program.time];
    return transition;
  }

  private startSchedule(timer: number, formula: number): void {
    const [first, period, last] = [0, 1, 2].map((part) => this.program.formula(formula + part));
    const term = this.program.formulas.templates[this.program.formulas.template[formula + 1]];
    if (term.op === "number" && term.table) {
      this.tables.set(timer, term.table);
      const count = term.table.data[first * term.table.stride + TableColumn.INDEX];
      this.schedules.set([0, 0, first + count, first + 1], 4 * timer);
      return this.scheduleNext(timer);
    }
    if (Number.isNaN(first + Math.min(last, 0)) || !(period >= 0)) {
      const [{ net }, transition] = [this.program, this.transitions[timer]];
      const times = [first, period, last].map(rounded).join(", ");
      throw new ModelError(
        fault(`the schedule of transition "${transitionName(net, transition)}" is ${times}`, {
          subject: { id: familyOf(net.transitionFamilies, transition).id },
          hint: "A schedule has a first time, a period of at least 0, and a last time.",
        }),
      );
    }
    this.schedules.set([Math.max(first, 0), period, last, 0], 4 * timer);
    this.scheduleNext(timer);
  }

  private scheduleNext(timer: number): void {
    const { schedules } = this;
    const table = this.tables.get(timer);
    if (table) return this.scheduleKey(timer, table);
    const [period, attempt] = [schedules[4 * timer + 1], schedules[4 * timer + 3]++];
    const time = schedules[4 * timer] + (attempt > 0 ? attempt * period : 0);
    if (!(period === 0 ? attempt === 0 : time <= endOfInstant(schedules[4 * timer + 2]))) return;
    if (attempt > 0) this.checkDelay(timer, period, time);
    this.set(timer, time);
  }

  /** A table's schedule has its last row and its next in the last two of its numbers. Keys before time 0 are past. */
  private scheduleKey(timer: number, { data, stride }: FlatTable): void {
    const { schedules } = this;
    while (schedules[4 * timer + 3] <= schedules[4 * timer + 2]) {
      const time = data[schedules[4 * timer + 3]++ * stride + TableColumn.KEY];
      if (time >= 0) return this.set(timer, time);
    }
  }

  private checkDelay(timer: number, delay: number, from: number): void {
    if (delay > 0 && from + delay <= endOfInstant(from))
      this.host.delayLost?.(`transition "${transitionName(this.program.net, this.transitions[timer])}"`, delay);
  }

  private removeDue(timer: number): void {
    const last = this.due.pop() as number;
    if (last !== timer) this.due[(this.dueAt[last] = this.dueAt[timer])] = last;
    this.dueAt[timer] = NOT_DUE;
  }

  private set(timer: number, time: number): void {
    const { tree } = this;
    let node = this.leaves + timer;
    if (tree[node] === time) return;
    for (tree[node] = time; node > 1; node >>= 1) tree[node >> 1] = Math.min(tree[node], tree[node ^ 1]);
  }
}
