import type { Term } from "@hypetri/core";
import { type Program, slotsOf, TermEmitter, ValueFlag } from "@hypetri/kernel";
import { F64, type FunctionBody, type I32, type Local, type ModuleBuilder, V128 } from "@hypetri/kernel/wasm";
import type { Clocks } from "../clocks.ts";
import { FORGETFUL, type StepState } from "../step-state.ts";
import type { Columns, Entry } from "../sweeps/columns.ts";
import { PairEmitter } from "../sweeps/pair-emitter.ts";
import type { IslandForm } from "./island-forms.ts";

export interface IslandContext {
  readonly program: Program;
  readonly module: ModuleBuilder;
  readonly state: StepState;
  readonly clocks: Clocks;
  readonly countsFirings: boolean;
}

/** How far the island's firings have taken a place from its forecast, and how fast that changes. See `Outlook`. */
interface Departure {
  readonly offset: Local<F64>;
  readonly drift: Local<F64>;
}

/** `relaxed` of outlook.ts, as code. */
function emitRelaxed<T extends F64 | V128>(body: FunctionBody, rate: T, time: T): T {
  const z = body.let((rate as F64).mul(time as F64));
  const series = body.let(z.mul(1 / 6).add(0.5).mul(z).add(1)); // prettier-ignore
  return body.let(series.mul(time as F64).div(series.mul(z).add(1))) as F64 as T;
}

/** Writes the code of one island, into one function. The formulas are those of the agenda's `Hazards` and `Ledger`. */
export class IslandCode {
  private readonly context: IslandContext;
  private readonly form: IslandForm;
  private readonly body: FunctionBody;
  private readonly entryOf: (column: number) => Entry;
  private readonly rates: readonly Term[];
  private readonly departures = new Map<number, Departure>();
  private readonly length: F64;

  constructor(context: IslandContext, form: IslandForm, columns: Columns, body: FunctionBody, row: I32) {
    this.context = context;
    this.form = form;
    this.body = body;
    this.rates = form.members.map(({ shape, slots }) => context.program.terms.bind(shape.rate, slots));
    this.entryOf = columns.of(body, row, slotsOf(this.rates));
    this.length = this.span(1);
  }

  /** Takes the island through the step, firing by firing. Gives their number, or infinity when they are too many. */
  emitFirings(clock: I32): F64 {
    const { body, form, length } = this;
    const { clocks, state } = this.context;
    const stirred = [
      ...form.members.flatMap(({ shape, slots }) => shape.effects.map(({ slot }) => slots[slot])),
      ...form.fluxes.flatMap(({ group, slots }) => group.targets.map(({ slot }) => slots[slot])),
    ];
    for (const slot of new Set(stirred.filter((slot) => this.moves(slot))))
      this.departures.set(slot, { offset: body.local(F64), drift: body.local(F64) });

    const left = body.let(F64.load(clock.shl(3), clocks.left.byteOffset));
    const [now, firings, lastFiring] = [body.local(F64), body.local(F64), body.local(F64, -Infinity)];
    body.while(now.lt(length), (loop) => {
      const until = body.let(now.add(now.sub(lastFiring).greater(this.span(2))).lesser(length));
      const window = body.let(until.sub(now));
      const rates = this.ratesAt(body.let(V128.pair(now.add(window.mul(1 / 3)), until)), now);
      const total = body.let(rates.map((rate) => rate.greater(0)).reduce((sum, rate) => sum.add(rate)));
      const mean = body.let(total.lane(0).mul(0.75).add(total.lane(1).mul(0.25)));
      body.if(left.lt(mean.mul(window)).not(), () => {
        left.set(left.sub(mean.mul(window)));
        this.pass(now, until);
        loop.continue();
      });
      const rise = body.let(total.lane(1).sub(total.lane(0)).mul(0.75).lesser(mean).greater(mean.neg()));
      const first = body.let(mean.sub(rise));
      const root = first.mul(first).add(rise.mul(left).mul(4).div(window)).greater(0).sqrt();
      this.pass(now, body.let(now.add(left.mul(2).div(first.add(root))).lesser(until)));
      lastFiring.set(now);
      left.set(clocks.emitExponential(body, clock));
      this.emitChoice(now, clock, firings);
      body.if(firings.gt(state.mostRepeats), () => body.return(F64.of(Infinity)));
    });
    body.store(clock.shl(3), left, clocks.left.byteOffset);
    for (const [slot, { offset }] of this.departures)
      if (form.owns[slot]) this.entryOf(slot).add(body, state.expected, offset);
    return firings;
  }

  private span(field: number): F64 {
    return F64.load(this.context.state.span.byteOffset + 8 * field);
  }

  private moves(slot: number): boolean {
    return (this.form.flags[slot] & ValueFlag.MOVING) !== 0;
  }

  /** The members' rates at two times into the step. `since` is when the departures were brought up to date. */
  private ratesAt(times: V128, since: F64): V128[] {
    const { body, entryOf } = this;
    const { program, module, state } = this.context;
    const both = (slot: number, array: Float64Array): V128 => V128.splat(entryOf(slot).in(array));
    const { emit } = new PairEmitter(module, body, (leaf) => {
      if (leaf.op !== "slot") return times.add(V128.splat(this.span(0)));
      const { index: slot } = leaf;
      if (!this.moves(slot)) return both(slot, program.values);
      const forecast = both(slot, state.bend)
        .mul(times)
        .add(both(slot, state.slope))
        .mul(times)
        .add(both(slot, state.start));
      const departure = this.departures.get(slot);
      if (!departure) return forecast;
      const relaxed = emitRelaxed(body, both(slot, state.relaxation), body.let(times.sub(V128.splat(since))));
      return forecast.add(V128.splat(departure.offset)).add(relaxed.mul(V128.splat(departure.drift)));
    });
    return this.rates.map(emit);
  }

  private pass(now: Local<F64>, until: F64): void {
    const { body } = this;
    for (const [slot, { offset, drift }] of this.departures) {
      const rate = body.let(this.entryOf(slot).in(this.context.state.relaxation));
      const gain = body.let(emitRelaxed(body, rate, body.let(until.sub(now))).mul(drift));
      offset.set(offset.add(gain));
      drift.set(drift.sub(gain.mul(rate)));
    }
    now.set(until);
  }

  /** Evaluates terms here, at a time into the step: on the island's own course, or on the bare forecast with the jumps. */
  private valuesAt(terms: readonly Term[], time: F64, course: "own" | "bare"): F64[] {
    const { body } = this;
    const { program, module, state } = this.context;
    const valueOf = (slot: number): F64 => {
      const entry = this.entryOf(slot);
      if (!this.moves(slot)) return entry.in(program.values);
      const forecast = entry.in(state.bend).mul(time).add(entry.in(state.slope)).mul(time).add(entry.in(state.start));
      const departure = course === "own" ? this.departures.get(slot) : undefined;
      return departure ? forecast.add(departure.offset) : forecast;
    };
    const values = new Map(slotsOf(terms).map((slot) => [slot, body.let(valueOf(slot))]));
    const leaves = { slot: (slot: number) => values.get(slot) as F64, time: () => time.add(this.span(0)) };
    return new TermEmitter(module, body, leaves).emitAll(terms).map((value) => body.let(value));
  }

  private emitChoice(now: F64, clock: I32, firings: Local<F64>): void {
    const { body } = this;
    const sums: F64[] = [];
    for (const rate of this.valuesAt(this.rates, now, "own"))
      sums.push(body.let(rate.greater(0).add(sums.at(-1) ?? 0)));
    const total = sums[sums.length - 1];
    const point = sums.length > 1 ? body.let(this.context.clocks.emitUniform(body, clock).mul(total)) : F64.of(0);
    body.block((choice) =>
      sums.forEach((sum, member) =>
        body.if(point.lt(sum), () => {
          this.emitFiring(member, now);
          firings.set(firings.add(1));
          choice.break();
        }),
      ),
    );
  }

  private emitFiring(member: number, now: F64): void {
    const { body, form, entryOf } = this;
    const { program, state, countsFirings } = this.context;
    const { terms } = program;
    const { shape, slots } = form.members[member];
    const changed = shape.effects.map(({ slot }) => slots[slot]);
    const fluxes = form.fluxes
      .map(({ group, slots: own }, i) => ({
        group,
        own,
        term: terms.bind(group.term, own),
        entry: entryOf(form.flags.length + i),
      }))
      .filter(({ term }) => slotsOf([term]).some((slot) => changed.includes(slot)));
    const fluxTerms = fluxes.map(({ term }) => term);
    const halfway = body.let(now.mul(0.5));
    const measure = (): F64[][] => [this.valuesAt(fluxTerms, now, "own"), this.valuesAt(fluxTerms, halfway, "bare")];
    const twice = body.let(now.mul(2).div(this.length));
    const takeBack = (entry: Entry, change: F64, places: readonly number[]): void => {
      const rate = body.let(places.map((slot) => entryOf(slot).in(state.relaxation)).reduce((a, b) => a.lesser(b)));
      const last = body.let(twice.sub(1).greater(0));
      body.if(rate.mul(this.length).gt(FORGETFUL), () =>
        last.set(last.sub(last.mul(rate).mul(emitRelaxed<F64>(body, rate, body.let(this.length.sub(now)))))),
      );
      entry.add(body, state.early, change.mul(last.sub(twice)));
      entry.add(body, state.late, change.mul(last).neg());
    };
    const bend = (slot: number, change: F64): void => {
      const { drift } = this.departures.get(slot) as Departure;
      drift.set(drift.add(change));
    };

    const before = measure();
    const updates = shape.effects.map(({ update, change, additive }, i) => {
      const [own, place] = [terms.bind(update, slots), terms.slot(changed[i])];
      return !this.moves(changed[i]) ? own : additive ? terms.bind(change, slots) : terms.subtract(own, place);
    });
    this.valuesAt(updates, now, "own").forEach((value, i) => {
      const entry = entryOf(changed[i]);
      if (!this.moves(changed[i])) return entry.set(body, program.values, value);
      entry.add(body, state.start, value);
      entry.add(body, state.expected, value);
      takeBack(entry, value, [changed[i]]);
      bend(changed[i], value.mul(entry.in(state.linearRelaxation)).neg());
    });
    const after = measure();
    fluxes.forEach(({ group, own, entry }, i) => {
      takeBack(
        entry,
        body.let(after[1][i].sub(before[1][i])),
        group.targets.map(({ slot }) => own[slot]),
      );
      const factors = this.valuesAt(
        group.targets.map(({ term }) => terms.bind(term, own)),
        now,
        "own",
      );
      group.targets.forEach(({ slot }, j) => bend(own[slot], after[0][i].sub(before[0][i]).mul(factors[j])));
    });
    if (countsFirings) entryOf(form.flags.length + form.fluxes.length + member).add(body, program.firings, F64.of(1));
  }
}
