/** To two digits, which is all that a pilot run can tell. */
export function roughly(value: number): string {
  return Number(value.toPrecision(2)).toLocaleString("en", { maximumSignificantDigits: 2 });
}
