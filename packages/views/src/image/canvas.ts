import { type Painter, paintSvg } from "../svg/paint.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** Draws a figure where there is no page to do it: a worker cannot decode SVG. */
export async function paintOn(context: Context, svg: string): Promise<void> {
  // Images take a while to decode, so the steps are gathered first.
  const steps: (() => void | Promise<void>)[] = [];
  const painter: Painter = {
    save: () => steps.push(() => context.save()),
    restore: () => steps.push(() => context.restore()),
    transform: (matrix) => steps.push(() => context.transform(...matrix)),
    clip: ({ x, y, width, height }) =>
      steps.push(() => context.clip(new Path2D(`M${x} ${y}h${width}v${height}h${-width}z`))),
    shape: ({ path: data, fill, stroke, evenOdd, crisp }) =>
      steps.push(() => {
        const path = new Path2D(data);
        if (fill) {
          Object.assign(context, { fillStyle: fill.colour, globalAlpha: fill.opacity });
          context.fill(path, evenOdd ? "evenodd" : "nonzero");
        }
        const { a, b } = context.getTransform();
        const seal = crisp && fill ? { ...fill, width: 1 / Math.hypot(a, b), dashes: [] } : undefined;
        const { colour, opacity, width, dashes } = stroke ?? seal ?? {};
        if (!width) return;
        Object.assign(context, { strokeStyle: colour, globalAlpha: opacity, lineWidth: width, miterLimit: 4 });
        Object.assign(context, { lineCap: stroke?.cap ?? "butt", lineJoin: stroke?.join ?? "miter" });
        context.setLineDash([...(dashes ?? [])]);
        context.stroke(path);
      }),
    words: ({ text, x, y, size, family, bold, anchor, colour, opacity }) =>
      steps.push(() => {
        Object.assign(context, {
          font: `${bold ? "bold " : ""}${size}px ${family}`,
          fillStyle: colour,
          globalAlpha: opacity,
        });
        context.fillText(text, x - anchor * context.measureText(text).width, y);
      }),
    image: (png, { x, y, width, height }, sharp) =>
      steps.push(async () => {
        const bitmap = await createImageBitmap(new Blob([png as BlobPart]));
        context.imageSmoothingEnabled = !sharp;
        context.drawImage(bitmap, x, y, width, height);
        bitmap.close();
      }),
  };
  paintSvg(svg, painter);
  for (const step of steps) await step();
}
