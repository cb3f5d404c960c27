import type { ValuationDerivative } from "@hypetri/core";

/** What a derivative is taken by: how it changes a net's parameters and its initial marking. */
export interface Direction extends ValuationDerivative {
  /** For messages. */
  readonly name?: string;
  /** The size of the quantity, which sets the derivatives' absolute tolerances. 1 when it is absent or 0. */
  readonly scale?: number;
}

export function nameOf(directions: readonly Direction[], index: number): string {
  const { name } = directions[index];
  return name === undefined ? `direction ${index + 1}` : `"${name}"`;
}

export function scaleOf({ scale }: Direction): number {
  return Math.abs(scale ?? 1) || 1;
}
