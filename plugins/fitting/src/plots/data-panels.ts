import type { Figure, FigureCanvas } from "@hypetri/core";
import { drawPanels, type Panel, type PanelCurve, type PanelFigure, type PanelMark } from "@hypetri/views/charts";

const MOST_PANELS = 120;
/** In pixels. */
const LEAST_PANEL = { width: 250, height: 190 };

/** What belongs to one observable under one condition. */
export interface Labelled {
  readonly observable: string;
  readonly condition: string;
  readonly log: boolean;
}

type Layer = Pick<Panel, "curves" | "marks">;

/** Draws panels, on a taller canvas if they need one. */
export function drawGrown(canvas: FigureCanvas, { caption = [], panels: all, ...figure }: PanelFigure): Figure {
  const panels = all.slice(0, MOST_PANELS);
  const across = Math.min(
    Math.ceil(Math.sqrt(panels.length)),
    Math.max(1, Math.floor(canvas.width / LEAST_PANEL.width)),
  );
  const height = Math.max(canvas.height, Math.ceil(panels.length / across) * LEAST_PANEL.height);
  const cut = all.length > MOST_PANELS && `Only the first ${MOST_PANELS} of ${all.length} panels are shown.`;
  return drawPanels({ ...canvas, height }, { ...figure, across, panels, caption: [...caption, cut] });
}

export function dots(xs: ArrayLike<number>, ys: ArrayLike<number>, turn?: number): PanelMark[] {
  return Array.from(xs, (x, i) => ({ x, y: ys[i], turn, radius: xs.length > 100 ? 1 : 2.25 }));
}

export function guide(xs: readonly number[], ys: readonly number[], name?: string): PanelCurve {
  return { name, xs, ys, style: "dashed", width: 1 };
}

/** A panel over time for each observable, with a colour for each condition. */
export function panelsByObservable<Part extends Labelled>(
  parts: readonly Part[],
  layerOf: (part: Part, turn: number) => Layer,
): Panel[] {
  const conditions = [...new Set(parts.map(({ condition }) => condition))];
  return [...new Set(parts.map(({ observable }) => observable))].map((observable) => {
    const own = parts.filter((part) => part.observable === observable);
    const layers = own.map((part) => layerOf(part, conditions.indexOf(part.condition)));
    return {
      ...{ heading: observable, xName: "Time", logY: own[0].log },
      curves: layers.flatMap(({ curves = [] }) => curves),
      marks: layers.flatMap(({ marks = [] }) => marks),
    };
  });
}
