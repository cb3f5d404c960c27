import { type PreparedModel, type Simulator, UsageError, type Valuation } from "@hypetri/core";
import { setsTokens, valueOf } from "../names.ts";
import { unknownPart } from "../reach.ts";
import { complete, doHere, type ManyRunsOptions, share, type Work } from "../work.ts";
import { pairOf, pairValuation } from "./pair.ts";

/** How the derivatives of a mean are estimated. */
export interface CoupledOptions extends ManyRunsOptions {
  /** Pairs of runs for each name; 1000 by default. */
  readonly runs?: number;
  /** The change to each side, as a part of the value; 0.02 by default. A discrete marking moves by whole tokens. */
  readonly step?: number;
}

/** Each list has an entry for each name. In each array, row r of column c lies at `r * columns + c`. */
export interface CoupledSolution {
  readonly times: Float64Array;
  /** The means over all runs. */
  readonly values: Float64Array;
  readonly derivatives: readonly Float64Array[];
  /** The derivatives' standard errors. */
  readonly errors: readonly Float64Array[];
  /** The two values between which each difference was taken. */
  readonly between: readonly (readonly [low: number, high: number])[];
}

/** Of some pairs of runs: the mean of the values, and the mean and the summed squared deviations of the quotients. */
type Block = [values: Float64Array, mean: Float64Array, deviations: Float64Array];

const [RUNS, STEP] = [1000, 0.02];
/** The most blocks for each name, and the most numbers in all of them. */
const MOST_BLOCKS = 32;
const MOST_NUMBERS = 2e7;

function sidesOf(model: PreparedModel, name: string, step: number): [number, number] {
  const value = valueOf(model, name);
  if (!setsTokens(model, name))
    return value === 0 ? [0, step] : [value - step * Math.abs(value), value + step * Math.abs(value)];
  const tokens = Math.max(1, Math.round(step * value));
  return [Math.max(value - tokens, 0), value + tokens];
}

/** Writes the rows of a pair's run, with the columns of the low side and then of the high one. */
type RunPair = (index: number, table: Float64Array) => Promise<void>;

class Differences implements Work<Block, CoupledSolution> {
  readonly count: number;
  private readonly model: PreparedModel;
  private readonly names: readonly string[];
  private readonly options: CoupledOptions;
  private readonly runs: number;
  private readonly blocks: number;
  private readonly between: [number, number][];
  private simulator: Simulator | undefined;

  constructor(model: PreparedModel, names: readonly string[], options: CoupledOptions) {
    const { runs = RUNS, step = STEP, values = {} } = options;
    if (!(Number.isInteger(runs) && runs >= 2))
      throw new UsageError(`a standard error needs at least 2 runs, not ${runs}`);
    if (!(step > 0 && step < 1)) throw new UsageError(`the step has to lie between 0 and 1, but is ${step}`);
    model.setValues(values);
    [this.model, this.names, this.options, this.runs] = [model, names, options, runs];
    this.between = names.map((name) => sidesOf(model, name, step));
    const numbers = 3 * names.length * model.task.times.length * model.task.probes.kind.length;
    this.blocks = Math.max(1, Math.min(runs, MOST_BLOCKS, Math.floor(MOST_NUMBERS / numbers)));
    this.count = names.length * this.blocks;
  }

  async item(index: number): Promise<Block> {
    const { times, probes } = this.model.task;
    const [name, columns] = [Math.floor(index / this.blocks), probes.kind.length];
    const [first, end] = share(this.runs, this.blocks, index % this.blocks);
    const [values, mean, deviations] = [0, 1, 2].map(() => new Float64Array(times.length * columns));
    const [table, width] = [new Float64Array(2 * mean.length), this.between[name][1] - this.between[name][0]];
    try {
      const runPair = this.pairFor(name);
      for (let run = first; run < end; run++) {
        await runPair(run, table);
        for (let cell = 0, count = run - first + 1; cell < mean.length; cell++) {
          const at = 2 * cell - (cell % columns);
          const quotient = (table[at + columns] - table[at]) / width;
          const surprise = quotient - mean[cell];
          mean[cell] += surprise / count;
          deviations[cell] += surprise * (quotient - mean[cell]);
          values[cell] += ((table[at] + table[at + columns]) / 2 - values[cell]) / count;
        }
      }
    } finally {
      this.model.setValues(this.options.values ?? {});
    }
    return [values, mean, deviations];
  }

  combine(items: readonly Block[]): CoupledSolution {
    const { runs, blocks, names, between } = this;
    const values = new Float64Array(items[0]?.[0].length ?? 0);
    const [derivatives, errors] = [0, 1].map(() => names.map(() => new Float64Array(values.length)));
    items.forEach(([own, mean, deviations], index) => {
      const [[first, end], name] = [share(runs, blocks, index % blocks), Math.floor(index / blocks)];
      for (let cell = 0; cell < values.length; cell++) {
        const [surprise, part] = [mean[cell] - derivatives[name][cell], (end - first) / end];
        derivatives[name][cell] += surprise * part;
        errors[name][cell] += deviations[cell] + surprise ** 2 * first * part;
        values[cell] += (own[cell] * (end - first)) / (runs * names.length);
      }
    });
    for (const own of errors) own.forEach((sum, cell) => (own[cell] = Math.sqrt(sum / (runs * (runs - 1)))));
    return { times: this.model.task.times, values, derivatives, errors, between };
  }

  private moveTo(name: number, side: number): Valuation {
    const { model, options } = this;
    const { probes } = model.task;
    const value = this.between[name][side];
    model.setValues({ ...options.values, set: { ...options.values?.set, [this.names[name]]: value } });
    if (model.task.probes === probes) return model.task.net.valuation;
    throw new UsageError(
      `there is no derivative by constant "${this.names[name]}", which shapes the net`,
      "Scan it instead.",
    );
  }

  private pairFor(name: number): RunPair {
    const { model, options } = this;
    const { net, probes } = model.task;
    if (net.stopCondition !== undefined || unknownPart(net) !== undefined) return this.onOneStream(name);
    const valuation = pairValuation(this.moveTo(name, 0), this.moveTo(name, 1));
    const simulator = (this.simulator ??= model.simulatorFor(pairOf(net, probes)));
    simulator.setValuation(valuation);
    return (index, table) => complete(simulator.start(model.seed, index, table), options);
  }

  /** For a net that cannot be doubled. Its sides share only their random numbers, which is as true but less sharp. */
  private onOneStream(name: number): RunPair {
    const { model, options } = this;
    const columns = model.task.probes.kind.length;
    const rows = new Float64Array(model.task.times.length * columns);
    return async (index, table) => {
      for (const side of [0, 1]) {
        this.moveTo(name, side);
        await complete(model.start(index, rows), options);
        rows.forEach((value, cell) => (table[2 * cell - (cell % columns) + side * columns] = value));
      }
    };
  }
}

export function coupledWork(
  model: PreparedModel,
  names: readonly string[],
  options: CoupledOptions,
): Work<Block, CoupledSolution> {
  return new Differences(model, names, options);
}

/** The derivatives of a stochastic or hybrid model's means, with their standard errors, from coupled runs of its seed. */
export async function coupledSensitivities(
  model: PreparedModel,
  names: readonly string[],
  options: CoupledOptions = {},
): Promise<CoupledSolution> {
  return doHere(coupledWork(model, names, options));
}
