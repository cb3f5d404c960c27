// The work that the analysis hands out. The conductor and each worker build the same from the same order.
import {
  type AnalysisContext,
  type CreateWork,
  ModelError,
  type Net,
  type Parcel,
  type PreparedModel,
  UsageError,
  type WorkContext,
} from "@hypetri/core";
import { coupledWork } from "../coupled/differences.ts";
import { morrisWork } from "../global/morris.ts";
import type { GlobalOptions } from "../global/response.ts";
import { sobolWork } from "../global/sobol.ts";
import { withLiveWeights } from "../weights.ts";
import type { Work } from "../work.ts";

/** The analysis's own options. */
export interface Asked {
  readonly by?: readonly string[];
  readonly scaled: boolean;
  readonly steady: boolean;
  readonly step?: number;
  readonly global: boolean;
  readonly morris: boolean;
  readonly samples?: number;
}

export type Order = {
  readonly kind: "coupled" | "sobol" | "morris";
  readonly names: readonly string[];
  readonly runs: number;
  readonly asOdes: boolean;
};

/** The model for derivatives by these names, or for ranges of them. A weight stays a number unless one of them needs it. */
export async function modelFor(
  net: Net,
  names: readonly string[],
  asOdes: boolean,
  { prepare }: WorkContext,
): Promise<PreparedModel> {
  const settings = asOdes ? { method: "continuous" } : {};
  const [model, live] = [await prepare(net, settings), withLiveWeights(net)];
  const isReal = (name: string): boolean => net.constants.some((one) => one.name === name && one.type === "double");
  const shaping = live === net ? [] : names.filter((name) => isReal(name) && !hasDerivative(model, name));
  if (shaping.length === 0) return model;
  // A constant in a colour expression cannot be made a formula, and is then refused as the net stands.
  const other = await prepare(live, settings).catch((error: unknown) => {
    if (error instanceof ModelError) return model;
    throw error;
  });
  return shaping.some((name) => hasDerivative(other, name)) ? other : model;
}

export function hasDerivative(model: PreparedModel, name: string): boolean {
  try {
    model.valuationDerivatives([name]);
    return true;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/** The work of each kind of order. */
export const WORK = {
  coupled: (model: PreparedModel, _net: Net, { names, runs }: Order, { options, pause }: WorkContext) =>
    coupledWork(model, names, { runs, step: (options as unknown as Asked).step, pause }),
  sobol: (model: PreparedModel, net: Net, order: Order, context: WorkContext) =>
    sobolWork(model, context.ranges, globalOptions(net, order, context)),
  morris: (model: PreparedModel, net: Net, order: Order, context: WorkContext) =>
    morrisWork(model, context.ranges, globalOptions(net, order, context)),
};

function globalOptions({ constants }: Net, { runs }: Order, { options, pause }: WorkContext): GlobalOptions {
  const whole = constants.filter(({ type }) => type !== "double").map(({ name }) => name);
  return { runs, whole, pause, samples: (options as unknown as Asked).samples };
}

export async function distributed<Item extends Parcel, Result>(
  work: Work<Item, Result>,
  order: Order,
  { distribute }: AnalysisContext,
): Promise<Result> {
  return work.combine(await distribute<Item>(work.count, order));
}

export const createWork: CreateWork<Order> = async (net, order, context) => {
  const work = WORK[order.kind](await modelFor(net, order.names, order.asOdes, context), net, order, context);
  return (index) => work.item(index);
};
