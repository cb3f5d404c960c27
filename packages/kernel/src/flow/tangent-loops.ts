import type { Term } from "@hypetri/core";
import { TermEmitter } from "../emit/term-emitter.ts";
import type { Program } from "../program.ts";
import { gradientOf } from "../terms/gradient.ts";
import type { TermPool } from "../terms/pool.ts";
import { slotsOf, subtermsOf } from "../terms/walk.ts";
import { F64, type FunctionBody, ModuleBuilder } from "../wasm/index.ts";
import { type Column, forEachFlow, inParts } from "./group-loops.ts";

/** Rows of one form, each of which adds the derivative of `factor` times `term` to each of its targets. */
export interface TangentWork {
  readonly count: number;
  /** The value index in each of `width` slots, one row after the other. */
  readonly bindings: Int32Array;
  readonly width: number;
  readonly term: Term;
  readonly summands: readonly { readonly factor: Term; readonly target: Column }[];
}

/** Arrays that lie side by side in a program's memory, one for each direction. */
export interface Strided {
  readonly byteOffset: number;
  readonly stride: number;
}

export function isAlwaysFinite(term: Term): boolean {
  return subtermsOf([term]).every((part) => !("args" in part) || ["add", "mul", "neg"].includes(part.op));
}

/**
 * The summands' derivatives. Slot i below `width` is the derivative of the row's slot i, and slot `width` the time's.
 * The later slots are the `shared` terms, which are the same in all directions.
 */
function linearised(pool: TermPool, { width, term, summands }: TangentWork): { shared: Term[]; derivatives: Term[] } {
  const shared = new Map<Term, Term>();
  const share = (part: Term): Term => {
    if (part.op === "number") return part;
    if (!shared.has(part)) shared.set(part, pool.slot(width + 1 + shared.size));
    return shared.get(part) as Term;
  };
  const derivativeOf = (part: Term): Term => {
    const products = [...gradientOf(pool, part, ({ op }) => op !== "number")].map(([leaf, partial]) => {
      const change = pool.slot(leaf.op === "slot" ? leaf.index : width);
      const product = pool.multiply(share(partial), change);
      // What does not change needs no derivative, and a root has none at 0.
      return isAlwaysFinite(partial) ? product : pool.of("if", change, product, 0);
    });
    return pool.apply("add", products);
  };
  const ofTerm = derivativeOf(term);
  const derivatives = summands.map(({ factor }) =>
    factor.op === "number"
      ? pool.multiply(factor, ofTerm)
      : pool.add(pool.multiply(share(factor), ofTerm), pool.multiply(derivativeOf(factor), share(term))),
  );
  return { shared: [...shared.keys()], derivatives };
}

/** Compiles a function that adds the rows' derivatives along `count` directions to the targets' entries. */
export function compileTangents(
  program: Program,
  work: readonly TangentWork[],
  count: number,
  directions: Strided,
  targets: Strided,
): () => void {
  const { values, layout, terms } = program;
  const module = new ModuleBuilder();
  const emit = (body: FunctionBody, item: TangentWork): void => {
    const { width, summands } = item;
    const { shared, derivatives } = linearised(terms, item);
    const slots = slotsOf([item.term, ...summands.map(({ factor }) => factor)]);
    const columnOf = new Map(slots.map((slot, column) => [slot, column]));
    const columns = slots.map((slot) => ({ items: item.bindings, first: slot, stride: width }));
    forEachFlow(program, body, item.count, [...columns, ...summands.map(({ target }) => target)], (offsets) => {
      const offsetOf = (slot: number): (typeof offsets)[number] =>
        slot === width ? 8 * layout.time : offsets[columnOf.get(slot) as number];
      const valueOf = (slot: number): F64 => F64.load(offsetOf(slot), values.byteOffset);
      const outer = new TermEmitter(module, body, { slot: valueOf, time: () => valueOf(width) });
      const kept = outer.emitAll(shared).map((value) => body.let(value));
      body.for(0, count, (direction) => {
        const [from, to] = [directions, targets].map(({ stride }) => body.let(direction.mul(8 * stride)));
        const inner = new TermEmitter(module, body, {
          slot: (slot) =>
            slot > width ? kept[slot - width - 1] : F64.load(from.add(offsetOf(slot)), directions.byteOffset),
          time: () => valueOf(width),
        });
        inner.emitAll(derivatives).forEach((value, index) => {
          const address = body.let(to.add(offsets[slots.length + index]));
          body.store(address, F64.load(address, targets.byteOffset).add(value), targets.byteOffset);
        });
      });
    });
  };
  module.procedure({ parameters: [], name: "tangents", exported: true }, (body) => {
    for (const part of inParts(work)) {
      module.procedure({ parameters: [] }, (inner) => part.forEach((item) => emit(inner, item)))(body);
    }
  });
  return module.instantiate<{ tangents(): void }>(program.memory.wasm).tangents;
}
