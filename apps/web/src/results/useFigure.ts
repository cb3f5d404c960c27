import type { DrawOptions } from "@hypetri/views";
import { lab } from "../lab/lab.ts";
import type { Outline, Picture, Showing } from "@hypetri/lab";
import { describeError } from "../state/notices.ts";
import { useLatest } from "../workers/useLatest.ts";

/** After drawing and painting, the page and the lab rest this many times as long, and are free for other work. */
const REST = 1;

type Drawn = { readonly figure?: Picture; readonly fault?: string };

/** The newest figure, or why there is none. */
export function useFigure(result: Outline, { view, viewer, overlays }: Showing, how: DrawOptions): Drawn {
  const draw = async (): Promise<Drawn> => {
    try {
      return { figure: await lab().call("draw", { view, viewer, overlays }, how) };
    } catch (error) {
      return { fault: describeError(error) };
    }
  };
  const { theme, width, height, row, end } = how;
  const inputs = [result, view, viewer, overlays, theme, width, height, row, end];
  return useLatest(() => (width && height ? draw() : undefined), inputs, REST) ?? {};
}
