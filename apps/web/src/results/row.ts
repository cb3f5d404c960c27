import { create } from "zustand";
import { useRun } from "../simulation/run.ts";
import { useFile } from "../state/file.ts";
import { useReplay } from "../state/replay.ts";

/** The row that a viewer of single rows shows; the last until one is chosen. It moves with the replay on the net. */
export const useRow = create<{ readonly row?: number }>(() => ({}));

/** Whether the figure in view shows one row, and so can be played. */
export const useOneRow = create(() => false);

useReplay.subscribe(({ replay, row }, before) => {
  if (!replay) return;
  const last = replay.times.length - 1;
  if (replay === before.replay) useRow.setState({ row: row === last ? undefined : row });
  else useReplay.setState({ row: Math.min(useRow.getState().row ?? last, last) });
});
useFile.subscribe(({ opened }, before) => opened !== before.opened && useRow.setState({}, true));

export function showRow(row: number): void {
  // At the end it stays with the newest row, however many more come.
  useRow.setState({ row: row + 1 === useRun.getState().result?.times.length ? undefined : row });
  if (row < (useReplay.getState().replay?.times.length ?? 0)) useReplay.setState({ row });
}
