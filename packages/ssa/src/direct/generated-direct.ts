/**
 * Gillespie's direct method (1977), written out as one function for one net. The fastest method for small nets, where
 * working out every cheap rate again takes less time than one mispredicted branch on which of them have changed. Only
 * rates that call a function follow a dependency graph.
 */
import type { Term } from "@hypetri/core";
import { type Program, slotsOf, subtermsOf, TermEmitter } from "@hypetri/kernel";
import {
  F64,
  type FunctionBody,
  I32,
  isMathOperator,
  type Local,
  MemoryArray,
  ModuleBuilder,
} from "@hypetri/kernel/wasm";
import { Cell } from "../generated/cell.ts";
import { defineRun, Exit, type GeneratedMethod, type LoopState } from "../generated/generated-loop.ts";
import { stopConditionIn } from "../generated/stop-condition.ts";
import type { RandomStream } from "../random/random-stream.ts";
import type { LoopSetup } from "../stochastic-loop.ts";
import { emitChoice } from "./choice.ts";
import { FiringTable, type Reaction, reactionsOf } from "./firing-table.ts";

/** The bit that says that a costly rate is stale. Rates share bits when there are more than 32. */
function staleBit(index: number): number {
  return 1 << (index % 32);
}

/** Whether a rate calls a function. Powers such as `x^2` are multiplied out. */
function isCostly(rate: Term): boolean {
  return subtermsOf([rate]).some((term) =>
    term.op === "pow" ? term.args[1].op !== "number" : isMathOperator(term.op),
  );
}

type Woke = (transition: I32 | number) => void;

/** The body of the generated function, and the variables that live through its loop. */
class DirectWriter {
  private readonly module: ModuleBuilder;
  private readonly body: FunctionBody;
  private readonly reactions: readonly Reaction[];
  private readonly values: MemoryArray<F64>;
  private readonly marking = new Map<number, Local<F64>>();
  private readonly costly: readonly Term[];
  private readonly stale: Local<I32>;
  private readonly table: FiringTable;
  private readonly row: Local<I32>;
  readonly time: Local<F64>;

  constructor(program: Program, module: ModuleBuilder, body: FunctionBody, reactions: readonly Reaction[]) {
    this.module = module;
    this.body = body;
    this.reactions = reactions;
    this.values = new MemoryArray(F64, program.values.byteOffset);
    for (const { slot } of reactions.flatMap(({ effects }) => effects)) {
      if (!this.marking.has(slot)) this.marking.set(slot, body.let(this.values.at(slot)));
    }
    this.costly = [...new Set(reactions.map(({ rate }) => rate).filter(isCostly))];
    const reads = this.costly.map((rate) => new Set(slotsOf([rate])));
    this.table = new FiringTable(program, reactions, ({ effects }) =>
      reads.reduce((bits, read, i) => (effects.some(({ slot }) => read.has(slot)) ? bits | staleBit(i) : bits), 0),
    );
    this.stale = body.local(I32, -1);
    this.row = body.let(this.table.rowOf(I32.of(reactions.length)));
    this.time = body.local(F64);
  }

  /** The rates with negative ones as 0, and those that may be negative as they are. */
  rates(): { rates: F64[]; doubtful: F64[] } {
    const { body } = this;
    const cached = new Map(this.costly.map((rate) => [rate, body.local(F64)]));
    [...cached].forEach(([rate, local], i) =>
      body.if(this.stale.and(staleBit(i)), () => local.set(this.emitter().emit(rate))),
    );
    const emitter = this.emitter();
    const doubtful: F64[] = [];
    const rates = this.reactions.map(({ rate, mayBeNegative }) => {
      const value = cached.get(rate) ?? body.let(emitter.emit(rate));
      if (!mayBeNegative) return value;
      doubtful.push(value);
      return body.let(value.greater(0));
    });
    return { rates, doubtful };
  }

  /** Fires reaction `index`, all but `finishFiring`. `woke` is written after the firing of a transition that wakes the caller. */
  fire(index: I32, { countsEach }: LoopSetup, woke: Woke): void {
    const { body, table, reactions, row } = this;
    row.set(table.rowOf(index));
    if (countsEach) body.store(table.firings(row), F64.load(table.firings(row)).add(1));
    if (this.costly.length > 0) this.stale.set(table.dependants(row));
    if (!reactions.some(({ special }) => special)) return;
    const special = (i: number): void => {
      const { transition, effects, special, wakes } = reactions[i];
      if (!special) return;
      const emitter = this.emitter();
      const updates = effects.map(({ update }) => body.let(emitter.emit(update)));
      effects.forEach(({ slot }, effect) => this.marking.get(slot)?.set(updates[effect]));
      if (wakes === "always") woke(transition);
    };
    body.if(table.isSpecial(row), () => body.switch(index, reactions.length, special));
  }

  /**
   * Adds the last firing's row to the marking. This opens the next round of the loop rather than closing its own, since
   * engines pass whatever lives from round to round through the stack, which would hold up the rates.
   */
  finishFiring(): void {
    const { table, row } = this;
    table.places.forEach((place, column) =>
      this.marking.get(place)?.set(this.slot(place).add(table.change(row, column))),
    );
  }

  /** Writes `woke` for when the firing that was just finished has made the condition hold. */
  testStop(condition: Term, woke: Woke): void {
    const { body, table, row } = this;
    body.if(this.emitter().emit(condition).ne(0), () =>
      body.if(table.stopper(row), () => woke(table.stopper(row).sub(1))),
    );
  }

  saveMarking(): void {
    for (const [place, local] of this.marking) this.values.set(this.body, place, local);
  }

  private slot(index: number): F64 {
    return this.marking.get(index) ?? this.values.at(index);
  }

  private emitter(): TermEmitter {
    return new TermEmitter(this.module, this.body, { slot: (index) => this.slot(index), time: () => this.time });
  }
}

export function generateDirect(
  program: Program,
  transitions: Int32Array,
  state: LoopState,
  random: RandomStream,
  setup: LoopSetup,
): GeneratedMethod {
  // The current wait, times the total rate.
  const pending = Cell.float64(program.memory);
  const stopCondition = stopConditionIn(program, setup.wakes);
  const module = new ModuleBuilder();
  defineRun(module, (body, limit, goal) => {
    const net = new DirectWriter(program, module, body, reactionsOf(program, transitions, setup));
    const draws = random.inline(body);
    const [wait, firings, exit] = [body.let(pending.value), body.let(state.firings.value), body.local(I32)];
    net.time.set(state.since.value);
    body.loop((loop) => {
      const leave = (reason: number, condition?: I32): void => {
        exit.set(reason);
        loop.break(condition);
      };
      const woke: Woke = (transition) => {
        state.lastFired.set(body, transition);
        leave(Exit.WOKE);
      };
      net.finishFiring();
      if (stopCondition) net.testStop(stopCondition, woke);
      leave(Exit.BUDGET, firings.ge(goal));
      const { rates, doubtful } = net.rates();
      const { total, pick } = emitChoice(body, rates);
      leave(Exit.BROKEN_RATE, total.abs().lt(Infinity).not());
      if (doubtful.length > 0) {
        const lowest = body.let(doubtful.reduce((a, b) => a.lesser(b)));
        leave(Exit.BROKEN_RATE, lowest.eq(-Infinity));
        leave(Exit.NEGATIVE_RATE, lowest.lt(0).and(state.reportsNegative.value));
      }
      // A total of -0 must give an endless wait too.
      const next = body.let(net.time.add(wait.div(total.abs())));
      leave(Exit.LIMIT, next.gt(limit));
      const chosen = pick(draws.uniform());
      net.time.set(next);
      wait.set(draws.exponential());
      firings.set(firings.add(1));
      net.fire(chosen, setup, woke);
    });
    net.saveMarking();
    draws.save();
    pending.set(body, wait);
    state.since.set(body, net.time);
    state.firings.set(body, firings);
    return exit;
  });
  const { run } = module.instantiate<Pick<GeneratedMethod, "run">>(program.memory.wasm);
  const redraw = (): void => {
    pending.current = random.exponential();
  };
  return { name: "direct", run, redraw };
}
