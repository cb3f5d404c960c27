export type * from "./contracts/analysis.ts";
export type * from "./contracts/contribution.ts";
export type * from "./contracts/executor.ts";
export type * from "./contracts/format.ts";
export type * from "./contracts/ode.ts";
export * from "./contracts/plugin.ts";
export type * from "./contracts/rate-pattern.ts";
export * from "./contracts/strategy.ts";
export type * from "./contracts/study.ts";
export type * from "./contracts/viewer.ts";
export * from "./diagnostics/codes.ts";
export * from "./diagnostics/counted.ts";
export * from "./diagnostics/diagnostic.ts";
export * from "./diagnostics/report.ts";
export * from "./diagnostics/suggest.ts";
export * from "./diagnostics/terminal.ts";
export * from "./experiment/index.ts";
export { BUILT_IN_FUNCTIONS } from "./expression/built-ins.ts";
export type * from "./expression/expr.ts";
export { expr } from "./expression/walk.ts";
export * from "./flat/flat-net.ts";
export * from "./flat/names.ts";
export * from "./flat/number-list.ts";
export * from "./flat/sums.ts";
export * from "./limits.ts";
export type * from "./net/colour-declarations.ts";
export type * from "./net/layout.ts";
export * from "./net/net.ts";
export type * from "./net/settings.ts";
export * from "./results/columns.ts";
export * from "./results/result-data.ts";
export * from "./results/result-table.ts";
export * from "./transform/split-reversible.ts";
export * from "./structure/conserved-sums.ts";
export type * from "./colour/typed.ts";
export type * from "./validation/checked-net.ts";
export { connectionFault } from "./validation/connection.ts";
export * from "./transform/change-kinds.ts";
export * from "./transform/class-of.ts";
export * from "./transform/convert-class.ts";
export * from "./transform/change-list.ts";
export * from "./transform/modifier-arcs.ts";
export * from "./colour/parse.ts";
export type { ColourExpr, ColourInfix, ColourPrefix } from "./colour/syntax.ts";
export { typesOverlap } from "./colour/types.ts";

export {
  /** @deprecated Import it from `@hypetri/core/languages`. */
  evaluateExpression,
  /** @deprecated Import it from `@hypetri/core/languages`. */
  mapExpression,
  /** @deprecated Import it from `@hypetri/core/languages`. */
  parseExpression,
  /** @deprecated Import it from `@hypetri/core/languages`. */
  printExpression,
  /** @deprecated Import it from `@hypetri/core/languages`. */
  validateNet,
  /** @deprecated Import it from `@hypetri/core/languages`. */
  visitExpression,
  /** @deprecated Import it from `@hypetri/core/languages`. */
  type ValidationOptions,
} from "./languages.ts";
export * from "./deprecated.ts";
export type { Inlined } from "./meaning/inliner.ts";
export { analyseNet, applyOperator } from "./languages.ts";
