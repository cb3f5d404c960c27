/**
 * The random values that are drawn during a run, in delays, output weights and events. Each is a parameter of its own,
 * which holds no number until it is drawn: whoever evaluates a formula that binds it has to draw it first.
 */
export interface FlatDraws {
  readonly parameter: Int32Array;
  /** An index into `LAW_NAMES`. */
  readonly law: Uint8Array;
  /** The arguments of draw d are `count[d]` formulas from `first[d]`. They may bind earlier draws. */
  readonly first: Int32Array;
  readonly count: Uint8Array;
}
