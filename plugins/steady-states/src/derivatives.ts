import { fault, ModelError } from "@hypetri/core";
import type { Found, Search } from "./search/search.ts";

/** What is known of a state by name: its marking, its rates and the model's columns. */
export interface Quantities {
  /** Of all unfolded places. */
  readonly marking: Float64Array;
  /** Of all unfolded transitions. Those that are not continuous have 0. */
  readonly rates: Float64Array;
  readonly columns: Float64Array;
}

/** The derivatives of a steady state. Each array holds one block for each name, one after the other. */
export interface SteadyDerivatives extends Quantities {
  /** False when they are differences of whole searches, and good to about five digits. */
  readonly exact: boolean;
}

const PARTS = ["marking", "rates", "columns"] as const;
const STEP = 1e-3;
/** Slopes from the left and the right that differ by this part of their size make a corner. */
const CORNER = 0.1;

function noDerivative(name: string, reason: string): ModelError {
  const hint = `Move "${name}" a little, or scan it.`;
  return new ModelError(fault(`the steady state has no derivative by "${name}", ${reason}`, { hint }));
}

/** By the implicit function theorem: J s + ∂f/∂p = 0, while each conserved sum moves as its initial value does. */
export function exactDerivatives(
  search: Search,
  found: Found,
  names: readonly string[],
): SteadyDerivatives | undefined {
  const state = search.resume(found);
  const { balance, model, net } = search;
  const { size, time, equations } = balance;
  const by = equations.by(names);
  balance.linearise(state);
  const solver = balance.factor(state, 0);
  if (!solver) return undefined;
  const [initial, moved] = [by.initialState(), new Float64Array(names.length * size)];
  const [marking, rates, columns] = [net.places.count, net.transitions.count, model.task.probes.kind.length].map(
    (count) => new Float64Array(names.length * count),
  );
  by.slopes(time, state, moved.slice(), moved);
  model.valuationDerivatives(names).forEach((valuation, k) => {
    const own = moved.subarray(k * size, (k + 1) * size);
    balance.writeSums(initial.subarray(k * size), own);
    if (!solver.solve(own)) throw noDerivative(names[k], "since a rate has none there");
    marking.set(valuation.marking, k * net.places.count);
    equations.places.forEach((place, i) => (marking[k * net.places.count + place] = own[i]));
  });
  by.rates(time, state, moved, rates);
  by.columns(time, state, moved, columns);
  return { marking, rates, columns, exact: true };
}

/** For a state that depends on the way there, or that a threshold holds. `at` searches with one value changed. */
export async function differences(
  here: Quantities,
  values: ReadonlyMap<string, number>,
  at: (name: string, value: number) => Promise<Quantities>,
): Promise<SteadyDerivatives> {
  const [marking, rates, columns] = PARTS.map((part) => new Float64Array(values.size * here[part].length));
  const result = { marking, rates, columns, exact: false };
  const sizes = here.marking.filter((value) => value !== 0).map(Math.abs);
  const most = sizes.reduce((a, b) => Math.max(a, b), 0);
  for (const [k, [name, value]] of [...values].entries()) {
    // A value of 0 can only rise.
    const step = STEP * (Math.abs(value) || 1e-2 * sizes.reduce((a, b) => Math.min(a, b), 1));
    const [above, other] = [await at(name, value + step), await at(name, value === 0 ? 2 * step : value - step)];
    for (const part of PARTS) {
      here[part].forEach((middle, i) => {
        const right = above[part][i] - middle;
        const left = value === 0 ? other[part][i] - above[part][i] : middle - other[part][i];
        const noise = STEP ** 2 * 10 * Math.abs(middle) + 1e-9 * most;
        if (part === "marking" && Math.abs(right - left) > CORNER * Math.abs(right + left) + noise) {
          throw noDerivative(name, `since it jumps or bends at ${value}`);
        }
        result[part][k * here[part].length + i] = (value === 0 ? 3 * right - left : right + left) / (2 * step);
      });
    }
  }
  return result;
}
