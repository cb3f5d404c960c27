import type { Point, Readout } from "@hypetri/core";
import type { Picture } from "@hypetri/lab";
import { type MouseEvent, type ReactNode, useMemo, useState } from "react";
import { useLatest } from "../workers/useLatest.ts";

const TIP_OFFSET = 16;

interface PictureViewProps {
  readonly figure: Picture;
  /** Asks the worker that drew the figure. */
  readonly readout: (x: number, y: number) => Promise<Readout | undefined>;
  readonly onPick?: (x: number, y: number) => void;
}

function Tip({ figure, readout: ask, pointer }: PictureViewProps & { readonly pointer: Point }): ReactNode {
  const readout = useLatest(() => ask(pointer.x, pointer.y), [figure, pointer]);
  if (!readout) return undefined;
  const across =
    pointer.x < figure.width / 2 ? { left: pointer.x + TIP_OFFSET } : { right: figure.width - pointer.x + TIP_OFFSET };
  const down = pointer.y < figure.height / 2 ? { top: pointer.y } : { bottom: figure.height - pointer.y };
  return (
    <>
      {readout.entries.map(
        ({ at, colour }, i) =>
          at && <span key={i} className="readout-spot" style={{ left: at.x, top: at.y, background: colour }} />,
      )}
      <div className="readout" role="tooltip" style={{ ...across, ...down }}>
        <p className="muted">{readout.heading}</p>
        {readout.entries.map(({ name, value, colour }, i) => (
          <p key={i} className="row">
            <span className="swatch" style={{ background: colour }} />
            <span className="grow truncate">{name}</span>
            <b>{value}</b>
          </p>
        ))}
      </div>
    </>
  );
}

function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  // A click has whole pixels, and has to hit the cell that the pointer has named.
  return { x: Math.floor(clientX) - left, y: Math.floor(clientY) - top };
}

/** A figure, with what lies under the pointer. */
export function PictureView({ figure, readout, onPick }: PictureViewProps): ReactNode {
  const [pointer, setPointer] = useState<Point>();
  // Viewers escape all of a model's text; their contract says so.
  const markup = useMemo(() => ({ __html: figure.svg }), [figure.svg]);
  const pick = (event: MouseEvent): void => onPick?.(pointOf(event).x, pointOf(event).y);
  return (
    <div
      className={onPick ? "picture picks" : "picture"}
      onPointerMove={(event) => setPointer(pointOf(event))}
      onClick={onPick && pick}
      onPointerLeave={() => setPointer(undefined)}
    >
      <div role="figure" dangerouslySetInnerHTML={markup} />
      {pointer && <Tip figure={figure} readout={readout} pointer={pointer} />}
    </div>
  );
}
