import type { ModuleBuilder } from "../module-builder.ts";
import type { F64 } from "../numbers.ts";
import { binomial, factorial } from "./combinatorial.ts";
import { exp } from "./exponential.ts";
import { acosh, asinh, atanh, cosh, sinh, tanh } from "./hyperbolic.ts";
import { log, log10 } from "./logarithm.ts";
import { pow } from "./power.ts";
import { acos, asin, atan, cos, sin, tan } from "./trigonometric.ts";

const FUNCTIONS = {
  ...{ exp, log, log10, pow },
  ...{ sin, cos, tan, asin, acos, atan },
  ...{ sinh, cosh, tanh, asinh, acosh, atanh },
  ...{ factorial, binomial },
};

/** The operators for which WebAssembly has no instruction. @internal */
export type MathOperator = keyof typeof FUNCTIONS;

/** Whether `mathFunction` offers the operator. @internal */
export function isMathOperator(op: string): op is MathOperator {
  return Object.hasOwn(FUNCTIONS, op);
}

/**
 * The module's own copy of a function, added on first use. Unlike JavaScript's `Math`, it gives the same bits on every
 * engine. `applyOperator` takes the same steps in core's `math/`, so change both together.
 * @internal
 */
export function mathFunction(module: ModuleBuilder, op: MathOperator): (...args: (F64 | number)[]) => F64 {
  const call = FUNCTIONS[op](module);
  return (x, y) => call(x, y);
}
