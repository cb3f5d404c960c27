import type { TableKind } from "../net/table.ts";

/** The slope at an end, from the two pieces beside it, held back so that the first of them stays monotone. */
function endSlope(width: number, nextWidth: number, chord: number, nextChord: number): number {
  const slope = ((2 * width + nextWidth) * chord - width * nextChord) / (width + nextWidth);
  if (Math.sign(slope) !== Math.sign(chord)) return 0;
  return Math.abs(slope) > 3 * Math.abs(chord) ? 3 * chord : slope;
}

/** The slopes of the monotone cubic known as PCHIP: a weighted harmonic mean of the two chords, and 0 at an extreme. */
function monotoneSlopes(widths: Float64Array, chords: Float64Array): Float64Array {
  const last = chords.length;
  const slopes = new Float64Array(last + 1).fill(chords[0]);
  if (last < 2) return slopes;
  for (let i = 1; i < last; i++) {
    const [before, after] = [2 * widths[i] + widths[i - 1], widths[i] + 2 * widths[i - 1]];
    const isMonotone = Math.sign(chords[i - 1]) * Math.sign(chords[i]) > 0;
    slopes[i] = isMonotone ? (before + after) / (before / chords[i - 1] + after / chords[i]) : 0;
  }
  slopes[0] = endSlope(widths[0], widths[1], chords[0], chords[1]);
  slopes[last] = endSlope(widths[last - 1], widths[last - 2], chords[last - 1], chords[last - 2]);
  return slopes;
}

/** For a curve through these points, the coefficients of each power from the first on, by piece. @internal */
export function higherCoefficients(kind: TableKind, keys: Float64Array, values: Float64Array): Float64Array[] {
  if (kind !== "linear" && kind !== "spline") return [];
  const widths = keys.subarray(1).map((key, i) => key - keys[i]);
  const chords = widths.map((width, i) => (values[i + 1] - values[i]) / width);
  if (kind === "linear") return [chords];
  const slopes = monotoneSlopes(widths, chords);
  return [
    slopes.subarray(0, -1),
    widths.map((width, i) => (3 * chords[i] - 2 * slopes[i] - slopes[i + 1]) / width),
    widths.map((width, i) => (slopes[i] + slopes[i + 1] - 2 * chords[i]) / width / width),
  ];
}
