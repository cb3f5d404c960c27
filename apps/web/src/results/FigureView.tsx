import type { Point } from "@hypetri/core";
import { type PointerEvent, type ReactNode, useMemo, useState } from "react";
import { TimeSlider } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import type { Outline, Picture, Showing } from "@hypetri/lab";
import { useRun } from "../simulation/run.ts";
import { useTheme } from "../state/theme.ts";
import { useLatest } from "../workers/useLatest.ts";
import { GridView } from "./GridView.tsx";
import { showRow, useRow } from "./row.ts";
import { useFigure } from "./useFigure.ts";
import { useSize } from "./useSize.ts";

const TIP_OFFSET = 16;

function Readout({ figure, pointer }: { readonly figure: Picture; readonly pointer: Point }): ReactNode {
  const readout = useLatest(() => lab().call("readout", pointer.x, pointer.y), [figure, pointer]);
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

function PictureView({ figure }: { readonly figure: Picture }): ReactNode {
  const [pointer, setPointer] = useState<Point>();
  // Viewers escape all of a model's text; their contract says so.
  const markup = useMemo(() => ({ __html: figure.svg }), [figure.svg]);
  const follow = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    setPointer({ x: clientX - left, y: clientY - top });
  };
  return (
    <div className="picture" onPointerMove={follow} onPointerLeave={() => setPointer(undefined)}>
      <div role="figure" dangerouslySetInnerHTML={markup} />
      {pointer && <Readout figure={figure} pointer={pointer} />}
    </div>
  );
}

interface FigureViewProps extends Showing {
  readonly result: Outline;
  readonly ownSlider: boolean;
}

/** A view drawn to fill its room. A viewer of single rows gets its own time slider when the replay's is not there. */
export function FigureView({ result, ownSlider, ...showing }: FigureViewProps): ReactNode {
  const [ref, size] = useSize();
  const [theme, row] = [useTheme(), useRow((state) => state.row)];
  const end = useRun((run) => (run.status === "running" ? run.end : undefined));
  const [oneRow, setOneRow] = useState(false);
  const { figure, fault } = useFigure(result, showing, { theme, ...size, end, row: oneRow ? row : undefined });
  if (figure && oneRow !== (figure.oneRow === true)) setOneRow(!oneRow);
  const { times } = result;
  return (
    <>
      <div className="figure-room" ref={ref}>
        {fault && <p className="empty">{fault}</p>}
        {figure && (figure.grid ? <GridView grid={figure.grid} /> : <PictureView figure={figure} />)}
      </div>
      {oneRow && ownSlider && !fault && (
        <TimeSlider of="the view" times={times} row={Math.min(row ?? Infinity, times.length - 1)} onChange={showRow} />
      )}
    </>
  );
}
