import { Bounds } from "./bounds.ts";
import { compile } from "./compile.ts";
import { divide, FAR, type Range } from "./range.ts";
import { Runs } from "./runs.ts";
import type { Scalar, Unknown } from "./scalar.ts";

/** The most ranges that one bisection looks at before it leaves the rest for later. */
const BISECTION_BUDGET = 8192;
/** Inverting a product or a square rounds. A bound is widened by this before it is cut to an integer. */
const SLACK = 1e-6;

/** Gives those of `within` that the target may take. The result holds until the next call. */
export type Narrow = (within: Runs) => Runs;

/** Adds to `out` those of `within` at which some scalar may lie from `low` to `high`. */
type Preimage = (low: number, high: number, within: Runs, out: Runs) => void;

const NONE = new Runs();

function readsData(scalar: Scalar, target: Unknown): boolean {
  return (
    scalar.reads.has(target) && (scalar.table?.isData === true || scalar.args.some((arg) => readsData(arg, target)))
  );
}

/**
 * Compiles a condition into a function that narrows the values of one unknown, the target. Unknowns chosen before it
 * have their values, and later ones only bounds. An equation is solved by undoing its operations one by one; where that
 * cannot be done, the range is bisected with interval arithmetic. No solution is ever lost.
 */
export class Narrower {
  /** After a call: from this value on, the result was not narrowed, for lack of budget. */
  horizon = Infinity;
  /** Whether every value that it gives is a solution. */
  exact = true;
  /** The operations that bisections have taken, for the caller to read and reset. */
  effort = 0;
  private readonly target: Unknown;
  private readonly targetRange: Range = { low: 0, high: 0 };
  private readonly bounds: Bounds;
  private bisections = 0;

  constructor(target: Unknown, later: ReadonlyMap<Unknown, Range>) {
    this.target = target;
    this.bounds = new Bounds(new Map([...later, [target, this.targetRange]]));
  }

  narrow(condition: Scalar, holds = true): Narrow {
    const { op, args } = condition;
    if (op === "not") return this.narrow(args[0], !holds);
    if (!condition.reads.has(this.target)) return this.test(condition, holds);
    if (op === "and" || op === "or") return (op === "and") === holds ? this.all(args, holds) : this.any(args, holds);
    return this.comparison(condition, holds);
  }

  private test(condition: Scalar, holds: boolean): Narrow {
    const wanted = holds ? 1 : 0;
    if (this.bounds.isSettled(condition)) {
      const compute = compile(condition);
      return (within) => (compute() === wanted ? within : NONE);
    }
    this.exact = false;
    const bounded = this.bounds.of(condition);
    return holds
      ? (within) => (bounded().high === 1 ? within : NONE)
      : (within) => (bounded().low === 0 ? within : NONE);
  }

  /** Tests go first and bisections last, so that these see as few values as possible. */
  private all(args: readonly Scalar[], holds: boolean): Narrow {
    const ranked = args.map((arg) => {
      const before = this.bisections;
      const narrow = this.narrow(arg, holds);
      return { narrow, rank: this.bisections > before ? 2 : Number(arg.reads.has(this.target)) };
    });
    const parts = ranked.sort((one, other) => one.rank - other.rank).map(({ narrow }) => narrow);
    return (within) => {
      let runs = within;
      for (let i = 0; i < parts.length && runs.length > 0; i++) runs = parts[i](runs);
      return runs;
    };
  }

  private any(args: readonly Scalar[], holds: boolean): Narrow {
    const parts = args.map((arg) => this.narrow(arg, holds));
    const out = new Runs();
    return (within) => {
      out.clear();
      for (let i = 0; i < parts.length; i++) {
        const runs = parts[i](within);
        if (runs === within) return within;
        for (let end = 0; end < runs.length; end += 2) out.add(runs.ends[end], runs.ends[end + 1]);
      }
      return out;
    };
  }

  private comparison(condition: Scalar, holds: boolean): Narrow {
    const { op, args } = condition;
    if (readsData(condition, this.target)) return this.overData(condition, holds);
    const out = new Runs();
    const onLeft = args[0].reads.has(this.target);
    const [side, other] = onLeft ? args : [args[1], args[0]];
    if (other.reads.has(this.target) || (!holds && (side.partial || other.partial))) {
      const [bisect, wanted] = [this.bisect(condition), holds ? 1 : 0];
      return (within) => (bisect(wanted, wanted, within, out.clear()), out);
    }
    const whole = side.whole && other.whole;
    if (!whole || !this.bounds.isSettled(other)) this.exact = false;
    const [preimage, bounded] = [this.preimage(side), this.bounds.of(other)];
    const differs = op === "eq" && !holds;
    const gap = whole && (differs || (op === "lt") === holds) ? 1 : 0;
    const [below, above] = op === "eq" ? [differs, differs] : [onLeft === holds, onLeft !== holds];
    return (within) => {
      const { low, high } = bounded();
      out.clear();
      if (!(low <= high)) return out;
      if (below) preimage(-FAR, high - gap, within, out);
      if (above) preimage(low + gap, FAR, within, out);
      if (!below && !above) preimage(low, high, within, out);
      return out;
    };
  }

  /** Only a table's own list of its rows narrows anything. */
  private overData({ args: [{ table, args }] }: Scalar, holds: boolean): Narrow {
    this.exact = false;
    const target = args.findIndex(({ unknown }) => unknown === this.target);
    if (!holds || !table?.candidates || target < 0) return (within) => within;
    const known = [...args.keys()].filter((i) => this.bounds.isSettled(args[i]));
    const [list, parts] = [table.candidates(known, target), known.map((i) => compile(args[i]))];
    const [values, out] = [known.map(() => 0), new Runs()];
    return (within) => {
      for (let i = 0; i < parts.length; i++) values[i] = parts[i]();
      const { ends, length } = list(values);
      out.clear();
      for (let end = 0; end < length; end += 2) out.addWithin(within, ends[end], ends[end + 1]);
      return out;
    };
  }

  private preimage(scalar: Scalar): Preimage {
    const { op, args, table } = scalar;
    if (op === "unknown") {
      return (low, high, within, out) => out.addWithin(within, Math.ceil(low - SLACK), Math.floor(high + SLACK));
    }
    const moving = args.filter((arg) => arg.reads.has(this.target));
    const undoable = op === "add" || op === "sub" || op === "mul" || op === "abs" || op === "square" || table?.invert;
    if (moving.length > 1 || !undoable) return this.bisect(scalar);
    const inner = this.preimage(moving[0]);
    if (op !== "add" && op !== "sub" && op !== "abs") this.exact = false;
    if (table) {
      return (low, high, within, out) => {
        if (low < high) return out.addWithin(within, -FAR, FAR);
        const value = table.invert?.(low) ?? NaN;
        if (!Number.isNaN(value)) inner(value, value, within, out);
      };
    }
    if (op === "abs" || op === "square") {
      const undo = op === "abs" ? Math.abs : Math.sqrt;
      return (low, high, within, out) => {
        if (high < 0) return;
        const [least, most] = [undo(Math.max(low, 0)), high >= FAR ? FAR : undo(high)];
        inner(-most, -least, within, out);
        inner(least, most, within, out);
      };
    }
    const first = moving[0] === args[0];
    const sibling = args[first ? 1 : 0];
    if (!this.bounds.isSettled(sibling)) this.exact = false;
    return this.undo(op === "sub" && !first ? "from" : op, inner, this.bounds.of(sibling));
  }

  /** `from` is a subtraction of the part that holds the target. */
  private undo(op: string, inner: Preimage, bounded: () => Range): Preimage {
    const [wanted, result] = [
      { low: 0, high: 0 },
      { low: 0, high: 0 },
    ];
    return (low, high, within, out) => {
      const other = bounded();
      if (!(other.low <= other.high)) return;
      if (op === "add") inner(low - other.high, high - other.low, within, out);
      else if (op === "sub") inner(low + other.low, high + other.high, within, out);
      else if (op === "from") inner(other.low - high, other.high - low, within, out);
      else if (other.low !== 0 || other.high !== 0 || (low <= 0 && high >= 0)) {
        wanted.low = low;
        wanted.high = high;
        divide(wanted, other, result);
        inner(result.low, result.high, within, out);
      }
    };
  }

  private bisect(scalar: Scalar): Preimage {
    this.bisections++;
    this.exact = false;
    const [bounded, range] = [this.bounds.of(scalar), this.targetRange];
    let [least, most, budget] = [0, 0, 0];
    const visit = (from: number, to: number, out: Runs): void => {
      if (budget-- <= 0) {
        this.horizon = Math.min(this.horizon, from);
        return out.add(from, to);
      }
      range.low = from;
      range.high = to;
      const { low, high } = bounded();
      if (!(low <= most && high >= least)) return;
      if (from === to || (low >= least && high <= most)) return out.add(from, to);
      const middle = Math.floor((from + to) / 2);
      visit(from, middle, out);
      visit(middle + 1, to, out);
    };
    return (low, high, within, out) => {
      least = low - SLACK;
      most = high + SLACK;
      budget = BISECTION_BUDGET;
      for (let end = 0; end < within.length; end += 2) visit(within.ends[end], within.ends[end + 1], out);
      this.effort += (BISECTION_BUDGET - budget) * scalar.size;
    };
  }
}
