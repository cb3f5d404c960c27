import { create } from "zustand";

/** A finished run, to be played back on the net. The lab has its markings. */
export interface Replay {
  readonly times: ArrayLike<number>;
}

export const useReplay = create<{ readonly replay?: Replay; readonly row: number }>(() => ({ row: 0 }));

/** Puts a time slider under the net, or with `undefined` takes it away. */
export function offerReplay(replay: Replay | undefined): void {
  useReplay.setState(({ row }) => ({ replay, row: replay && row < replay.times.length ? row : 0 }));
}
