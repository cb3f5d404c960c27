import type { Figure, ThemeName } from "@hypetri/core";
import { element, svgDocument } from "../svg/markup.ts";
import { THEMES } from "../svg/theme.ts";

export const MOST_ACROSS = 4;

/** The fewest lines of at most `most` panels, filled evenly: how many stand in one. */
export function panelsAcross(count: number, most: number): number {
  return Math.ceil(count / Math.ceil(count / most));
}

/** Whole figures of one size as the panels of one. */
export function sideBySide(figures: readonly Figure[], theme: ThemeName = "light"): Figure {
  const [first, across] = [figures[0], panelsAcross(figures.length, MOST_ACROSS)];
  const [width, height] = [across * first.width, Math.ceil(figures.length / across) * first.height];
  const panels = figures.map(({ svg }, i) => {
    const transform = `translate(${(i % across) * first.width} ${Math.floor(i / across) * first.height})`;
    return element("g", { transform }, { markup: svg.replace(/^<\?xml[^>]*>/, "") });
  });
  return { svg: svgDocument({ x: 0, y: 0, width, height }, THEMES[theme].paper, "Plot", panels), width, height };
}
