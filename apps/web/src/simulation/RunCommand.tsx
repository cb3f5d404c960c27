import { stepOf } from "@hypetri/lab/steps";
import type { ReactNode } from "react";
import { CommandLine } from "../command/CommandLine.tsx";
import { workbench } from "../workbench.ts";
import { useRun } from "./run.ts";

/** The command line of the result in view, which while a slider moves is that of the run before. */
export function RunCommand(): ReactNode {
  const present = useRun();
  const course = present.heldOver ? present.result && present.before : present;
  if (!course?.result || !course.ranOn) return undefined;
  const { ranOn, recording, report, status } = course;
  const seed = report?.random === false ? undefined : course.seed;
  return (
    <CommandLine
      trial={ranOn}
      partial={status === "stopped"}
      step={() => stepOf(workbench, ranOn, { seed, recording })}
    />
  );
}
