import { type ReactNode, useState } from "react";
import { TimeSlider } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import type { Outline, Showing } from "@hypetri/lab";
import { useRun } from "../simulation/run.ts";
import { useTheme } from "../state/theme.ts";
import { GridView } from "./GridView.tsx";
import { PictureView } from "./PictureView.tsx";
import { showRow, useRow } from "./row.ts";
import { useFigure } from "./useFigure.ts";
import { useSize } from "./useSize.ts";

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
        {figure &&
          (figure.grid ? (
            <GridView grid={figure.grid} cells={(rows, columns) => lab().call("cells", rows, columns)} />
          ) : (
            <PictureView figure={figure} readout={(x, y) => lab().call("readout", x, y)} />
          ))}
      </div>
      {oneRow && ownSlider && !fault && (
        <TimeSlider of="the view" times={times} row={Math.min(row ?? Infinity, times.length - 1)} onChange={showRow} />
      )}
    </>
  );
}
