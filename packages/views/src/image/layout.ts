import { type FigureCanvas, type FigureLayout, UsageError } from "@hypetri/core";

export const USUAL_SIZE = { width: 800, height: 500 } as const;

/** The pixels in each unit. */
const UNITS: Readonly<Record<string, number>> = { px: 1, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72 };
/** Less leaves no room beside the axes, and more makes a page that PDF readers refuse. */
const SIDE = { least: 120, most: 16_000 };

/** The pixels of a size such as `800x500`, `85x60mm` or `7x4in`. Throws a UsageError. */
export function figureSizeOf(text: string): { width: number; height: number } {
  const [, across, down, unit = "px"] =
    /^([\d.]+)\s*[x×]\s*([\d.]+)\s*(px|mm|cm|in|pt)?$/.exec(text.trim().toLowerCase()) ?? [];
  const [width, height] = [across, down].map((side) => Number(side) * UNITS[unit]);
  if (Number.isNaN(width + height)) {
    throw new UsageError(`"${text}" is no size`, "Write 800x500 for pixels, or add mm, cm, in or pt, as in 85x60mm.");
  }
  if (Math.min(width, height) >= SIDE.least && Math.max(width, height) <= SIDE.most) return { width, height };
  const [least, most] = [Math.ceil((10 * SIDE.least) / UNITS[unit]) / 10, Math.floor(SIDE.most / UNITS[unit])];
  const other = unit === "px" ? " Other units are mm, cm, in and pt, as in 85x60mm." : "";
  throw new UsageError(
    `a figure cannot have the size "${text}"`,
    `Each side takes ${least} to ${most} ${unit}.${other}`,
  );
}

/** What an analysis draws on for a file: white paper, of the layout's size or the usual one. */
export function canvasFor(layout: FigureLayout = {}): FigureCanvas {
  const { width = USUAL_SIZE.width, height = USUAL_SIZE.height } = layout;
  return { width, height, theme: "light", layout };
}
