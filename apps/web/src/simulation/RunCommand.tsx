import { stepOf } from "@hypetri/lab/steps";
import { type ReactNode, useMemo } from "react";
import { CommandLine } from "../command/CommandLine.tsx";
import { workbench } from "../workbench.ts";
import { useRun } from "./run.ts";

/** The command line of the result in view, which while a slider moves is that of the run before. */
export function RunCommand(): ReactNode {
  const course = useRun((present) => (present.heldOver ? present.result && present.before : present));
  const { result, ranOn, recording, report, status } = course ?? {};
  const seed = report?.random === false ? undefined : course?.seed;
  // Each word of progress would otherwise compare the net with the file's.
  const step = useMemo(() => ranOn && (() => stepOf(workbench, ranOn, { seed, recording })), [ranOn, seed, recording]);
  return result && ranOn && step && <CommandLine trial={ranOn} step={step} partial={status === "stopped"} />;
}
