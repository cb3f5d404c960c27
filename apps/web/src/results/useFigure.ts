import type { DrawOptions } from "@hypetri/views";
import { lab } from "../lab/lab.ts";
import type { Outline, Picture, Showing } from "@hypetri/lab";
import { describeError } from "../state/notices.ts";
import { useLatest } from "../workers/useLatest.ts";

/** After drawing and painting, the page and the lab rest this many times as long, and are free for other work. Rows that play have a pace of their own. */
const REST = 1;

type Drawn = { readonly figure?: Picture; readonly fault?: string; readonly images?: unknown };

/** The browser keeps an image for as long as it is held. One that it has yet to decode is blank for a frame. */
function decodeImages(svg: string): Promise<unknown> {
  const urls = Array.from(svg.matchAll(/<image [^>]*?href="(data:[^"]+)"/g), ([, url]) => url);
  const images = urls.map((src) => Object.assign(new Image(), { src }));
  return Promise.allSettled(images.map((image) => image.decode().then(() => image)));
}

/** The newest figure, or why there is none. */
export function useFigure(result: Outline, { view, viewer, overlays }: Showing, how: DrawOptions): Drawn {
  const draw = async (): Promise<Drawn> => {
    try {
      const figure = await lab().call("draw", { view, viewer, overlays }, how);
      return { figure, images: await decodeImages(figure.svg) };
    } catch (error) {
      return { fault: describeError(error) };
    }
  };
  const { theme, width, height, row, end } = how;
  const inputs = [result, view, viewer, overlays, theme, width, height, row, end];
  return useLatest(() => (width && height ? draw() : undefined), inputs, row === undefined ? REST : 0) ?? {};
}
