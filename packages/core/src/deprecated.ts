import type { Expr } from "./expression/expr.ts";
import { Inliner as DefinitionInliner, type Inlined } from "./meaning/inliner.ts";
import type { Net } from "./net/net.ts";

/**
 * Writes a net's definitions out in a formula, for a language that lacks them.
 * @deprecated Use `meaningOf` of `@hypetri/core/meaning`, which also writes out rate patterns and arcs.
 */
export class Inliner {
  private readonly inner: DefinitionInliner;

  constructor(net: Net, what: readonly Inlined[]) {
    this.inner = new DefinitionInliner(net, what);
  }

  defines(name: string): boolean {
    return this.inner.defines(name);
  }

  /** Throws a ModelError when definitions are circular or the result is huge. */
  inline(formula: Expr): Expr {
    return this.inner.inline(formula);
  }
}
