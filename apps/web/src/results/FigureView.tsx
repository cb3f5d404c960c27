import { type ReactNode, useEffect, useState } from "react";
import { Button, TimeSlider } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import type { Outline, Showing } from "@hypetri/lab";
import { useRun } from "../simulation/run.ts";
import { useTheme } from "../state/theme.ts";
import { workbench } from "../workbench.ts";
import { GridView } from "./GridView.tsx";
import { PictureView } from "./PictureView.tsx";
import { showRow, useOneRow, useRow } from "./row.ts";
import { useFigure } from "./useFigure.ts";
import { usePlayhead } from "./usePlayhead.ts";
import { useSize } from "./useSize.ts";
import { saveView, saveViewOption } from "./views.ts";

interface FigureViewProps extends Showing {
  readonly result: Outline;
  readonly ownSlider: boolean;
}

/** A view drawn to fill its room. A viewer of single rows gets its own time slider when the replay's is not there. */
export function FigureView({ result, ownSlider, ...showing }: FigureViewProps): ReactNode {
  const [ref, size] = useSize();
  const [theme, chosen] = [useTheme(), useRow((state) => state.row)];
  const end = useRun((run) => (run.status === "running" ? run.end : undefined));
  const [oneRow, setOneRow] = useState<boolean>();
  const played = usePlayhead(oneRow !== false);
  const row = chosen ?? played;
  const { figure, fault } = useFigure(result, showing, {
    theme,
    ...size,
    end,
    row: oneRow === false ? undefined : row,
  });
  if (figure && oneRow !== (figure.oneRow === true)) setOneRow(figure.oneRow === true);
  useEffect(() => useOneRow.setState(oneRow === true, true), [oneRow]);
  const [{ times }, { view }, viewer] = [result, showing, workbench.registry.get("viewers", showing.viewer)];
  const pick = async (x: number, y: number): Promise<void> => {
    const options = await lab().call("pick", x, y);
    if (options) saveView({ ...view, options: { ...view.options, ...options } }, viewer);
  };
  return (
    <>
      <div className="figure-room" ref={ref}>
        {fault && <p className="empty">{fault}</p>}
        {figure?.grid && <GridView grid={figure.grid} cells={(rows, columns) => lab().call("cells", rows, columns)} />}
        {figure && !figure.grid && (
          <PictureView
            figure={figure}
            readout={(x, y) => lab().call("readout", x, y)}
            onPick={figure.picks ? pick : undefined}
          />
        )}
      </div>
      {viewer.options?.properties.cells && !fault && (
        <div className="figure-foot row">
          <span className="grow hint truncate">
            {view.options?.cells
              ? "Click another cell to add it, or a ring to take it away."
              : "Click a cell to plot it."}
          </span>
          {view.options?.cells ? (
            <Button variant="quiet" onClick={() => saveViewOption(view, viewer, "cells", undefined)}>
              Clear the cells
            </Button>
          ) : undefined}
        </div>
      )}
      {oneRow && ownSlider && !fault && (
        <TimeSlider of="the view" times={times} row={Math.min(row ?? Infinity, times.length - 1)} onChange={showRow} />
      )}
    </>
  );
}
