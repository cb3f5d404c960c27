/** A number as messages show it. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(6)));
}
