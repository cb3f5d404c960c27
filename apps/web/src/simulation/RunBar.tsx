import { counted } from "@hypetri/core";
import type { Course } from "@hypetri/lab";
import type { Progress } from "@hypetri/standard";
import type { ReactNode } from "react";
import { duration, endingOf, percentOf, timesOf, WorkBar } from "../controls/index.ts";
import { startSimulation, stopSimulation, useRun } from "./run.ts";

function whileRunning(progress: Progress | undefined): string[] {
  if (!progress) return ["Starting…"];
  const [{ phase, runs, totalRuns }, times] = [progress, timesOf(progress)];
  if (phase !== "simulating") return [phase === "unfolding" ? "Unfolding…" : "Compiling…", times];
  const done = totalRuns > 1 ? `${runs.toLocaleString("en-GB")} of ${counted(totalRuns, "run")}` : percentOf(progress);
  return [done, times];
}

function summaryOf({ status, progress, report, seconds = 0, seed }: Course): string[] {
  if (status === "idle") return ["Not run yet"];
  if (status === "running") return whileRunning(progress);
  const chance = report?.random === false ? ["No randomness"] : seed === undefined ? [] : [`Seed ${seed}`];
  if (status !== "done") return [endingOf(status, seconds), ...chance];
  const runs = report && report.runs > 1 ? counted(report.runs, "run") : "Done";
  return [`${runs} in ${duration(seconds)}`, ...chance];
}

export function RunBar(): ReactNode {
  const run = useRun();
  const { report, progress } = run;
  const effort =
    report && `${report.algorithm}: ${counted(report.firings, "firing")}, ${counted(report.steps, "ODE step")}`;
  return (
    <WorkBar
      of="the run"
      keys="Ctrl+Enter"
      running={run.status === "running"}
      fraction={progress?.phase === "simulating" ? progress.fraction : undefined}
      lines={summaryOf(run)}
      tooltip={effort}
      onStart={startSimulation}
      onStop={stopSimulation}
    />
  );
}
