import type { RatePattern, Regime } from "@hypetri/core";
import type { Limits } from "./limits.ts";

/** Changes to a net that leave its file alone. */
export interface Overrides {
  /**
   * Values of constants and initial markings, by name. What is computed from them follows. In a coloured net, `P_1_2`
   * sets one instance and `P` sets each.
   */
  readonly set?: ReadonlyMap<string, number>;
  /** For each group, the value set to use in place of the net's own choice. */
  readonly valueSets?: ReadonlyMap<string, string>;
}

/** How a net is unfolded, beside the values that override its own. */
export interface UnfoldOptions extends Overrides {
  /** The patterns that rates may name; `RATE_PATTERNS` by default. */
  readonly ratePatterns?: readonly RatePattern[];
  /** `as-drawn` by default. */
  readonly regime?: Regime;
  /** The value of `_SimEnd`; by default the net's stored end, or 100. */
  readonly end?: number;
  /** A formula whose first holding ends a run. */
  readonly stopCondition?: string;
  /** Lets the observers be left out, because nothing will record them. They are still checked. @internal */
  readonly unobserved?: boolean;
  /** Makes each long sum that instances share a place of its own (`FlatNet.sums`), which keeps the net's size linear. */
  readonly shareSums?: boolean;
  /** `DEFAULT_LIMITS` by default. */
  readonly limits?: Partial<Limits>;
}
