function withMinus(text: string): string {
  return text.replaceAll("-", "−");
}

function grouped(text: string, size: number): string {
  if (size < 10_000) return text;
  return text.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

function scientific(value: number, digits: number): string {
  return Number(value.toPrecision(digits)).toExponential().replace("+", "");
}

/** A number for people to read, to at most this many significant digits. A whole number keeps all its digits. */
export function formatNumber(value: number, digits = 5): string {
  if (!Number.isFinite(value)) return withMinus(String(value).replace("Infinity", "∞"));
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return withMinus(scientific(value, digits));
  return withMinus(grouped(String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))), size));
}

/** The labels of evenly spaced ticks, all in one notation and with the digits that tell them apart. */
export function tickLabels(ticks: readonly number[]): string[] {
  if (ticks.length < 2) return ticks.map((tick) => formatNumber(tick));
  const size = Math.max(...ticks.map(Math.abs));
  const decimals = Math.max(0, Math.ceil(-Math.log10(Math.abs(ticks[1] - ticks[0])) - 0.01));
  return ticks.map((tick) => {
    if (tick === 0) return "0";
    return withMinus(size >= 1e7 || size < 1e-3 ? scientific(tick, 14) : grouped(tick.toFixed(decimals), size));
  });
}
