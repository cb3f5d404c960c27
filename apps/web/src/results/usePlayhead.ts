import type { Course } from "@hypetri/lab";
import { useEffect, useState } from "react";
import { useRun } from "../simulation/run.ts";
import { Playhead } from "./playhead.ts";

const FRAME_MS = 33;

/** A single run delivers its rows as it goes, and an ensemble all of them each time. */
function isGrowing({ status, heldOver, result, end = 0 }: Course): boolean {
  return status === "running" && !heldOver && result?.of === "result" && (result.times.at(-1) ?? 0) < end;
}

/** The row to show of a run that goes on, and for a moment after it; undefined when that is simply the last. */
export function usePlayhead(wanted: boolean): number | undefined {
  const [shown, setShown] = useState<{ readonly run?: number; readonly row: number }>();
  const [run, growing] = [useRun((course) => course.run), useRun(isGrowing)];
  const [playing, setPlaying] = useState<number>();
  if (growing && playing !== run) setPlaying(run);
  if (!growing && !wanted && playing !== undefined) setPlaying(undefined);
  const plays = wanted && playing !== undefined && playing === run;
  useEffect(() => {
    if (!plays) return undefined;
    const playhead = new Playhead(performance.now());
    const hear = ({ result, status }: Course): void =>
      playhead.deliver((result?.times.length ?? 1) - 1, status !== "running", performance.now());
    hear(useRun.getState());
    const forget = useRun.subscribe((now, before) => {
      if (now.result !== before.result || now.status !== before.status) hear(now);
    });
    const timer = setInterval(() => {
      const [row, { status }] = [playhead.rowAt(performance.now()), useRun.getState()];
      if (playhead.done || (status !== "running" && status !== "done")) setPlaying(undefined);
      else setShown((old) => (old?.row === row && old.run === run ? old : { run, row }));
    }, FRAME_MS);
    return () => {
      forget();
      clearInterval(timer);
    };
  }, [plays, run]);
  if (!plays) return undefined;
  return shown?.run === run ? shown?.row : 0;
}
