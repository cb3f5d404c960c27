import { counted } from "@hypetri/core";
import type { Course } from "@hypetri/lab";
import type { Progress } from "@hypetri/standard";
import { formatNumber } from "@hypetri/views";
import { Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/index.ts";
import { startSimulation, stopSimulation, useRun } from "./run.ts";

export function duration(seconds: number): string {
  if (seconds < 0.995) return `${Math.max(1, Math.round(1000 * seconds))} ms`;
  if (seconds < 59.5) return `${formatNumber(seconds, 2)} s`;
  const [whole, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  return minutes < 60
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function whileRunning(progress: Progress | undefined): string[] {
  if (!progress) return ["Starting…"];
  const { phase, runs, totalRuns, fraction, seconds, secondsLeft } = progress;
  const times = duration(seconds) + (secondsLeft && secondsLeft > 1 ? `, about ${duration(secondsLeft)} left` : "");
  if (phase !== "simulating") return [phase === "unfolding" ? "Unfolding…" : "Compiling…", times];
  const done =
    totalRuns > 1
      ? `${runs.toLocaleString("en-GB")} of ${counted(totalRuns, "run")}`
      : `${Math.floor(100 * fraction)} %`;
  return [done, times];
}

function summaryOf({ status, progress, report, seconds = 0, seed }: Course): string[] {
  if (status === "idle") return ["Not run yet"];
  if (status === "running") return whileRunning(progress);
  const chance = report?.random === false ? ["No randomness"] : seed === undefined ? [] : [`Seed ${seed}`];
  if (status !== "done")
    return [`${status === "stopped" ? "Stopped" : "Failed"} after ${duration(seconds)}`, ...chance];
  const runs = report && report.runs > 1 ? counted(report.runs, "run") : "Done";
  return [`${runs} in ${duration(seconds)}`, ...chance];
}

/** Run or Stop, with the progress and the time taken. */
export function RunBar(): ReactNode {
  const run = useRun();
  const running = run.status === "running";
  const [headline, detail] = summaryOf(run);
  const { report, progress } = run;
  const effort =
    report && `${report.algorithm}: ${counted(report.firings, "firing")}, ${counted(report.steps, "ODE step")}`;
  return (
    <div className="run-bar">
      {/* One button for both, so that it keeps the focus. The second half of a double click would undo the first. */}
      <Button
        variant={running ? undefined : "primary"}
        icon={running ? Square : Play}
        title={running ? undefined : "Ctrl+Enter"}
        onClick={({ detail }) => detail !== 2 && (running ? stopSimulation : startSimulation)()}
      >
        {running ? "Stop" : "Run"}
      </Button>
      <div className="grow" role="status" aria-label="Progress of the run" aria-busy={running} title={effort}>
        <p className="truncate">{headline}</p>
        {detail && <p className="truncate hint">{detail}</p>}
      </div>
      {running && (
        <progress aria-label="Progress" value={progress?.phase === "simulating" ? progress.fraction : undefined} />
      )}
    </div>
  );
}
