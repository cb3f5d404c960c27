import {
  type AnalysisContribution,
  checkExperiment,
  type Diagnostic,
  didYouMean,
  type Experiment,
  fault,
  isModelError,
  isUsageError,
  ModelError,
  type Step,
  UsageError,
} from "@hypetri/core";
import { checkOptions } from "@hypetri/registry";
import type { StudyContext } from "@hypetri/standard";
import { contendersOf } from "../steps/compare.ts";
import { leadsOutside, plainPath } from "../steps/files.ts";
import { analysisOf, experimentOf } from "../steps/kinds.ts";
import { checkWriting, filesOf } from "../steps/perform.ts";
import { isScan } from "../steps/simulate.ts";
import { axesOf, rangesOf } from "../steps/vary.ts";
import type { Document, Path } from "./document.ts";
import { keysFor, strayPlotKeys } from "./keys.ts";
import { type Study, STUDY_SCHEMA, STUDY_VERSION } from "./schema.ts";
import { stemOf } from "./usual-files.ts";

/** A step as it is written, and what it takes from the study. */
export interface Planned {
  /** It has a `model` unless it goes on with that of its `from`. */
  readonly step: Step;
  readonly analysis?: AnalysisContribution;
  /** Those of the study's settings that it has a use for. */
  readonly shared: Experiment;
  readonly path: Path;
}

/** Settings that are said together: a step that has one of a group takes none of its rivals from the study. */
const RIVALS: readonly (readonly [own: readonly string[], superseded: readonly string[]])[] = [
  [["times"], ["start", "end", "points"]],
  [["start", "end", "points"], ["times"]],
  [
    ["columns", "select", "of"],
    ["columns", "select", "of"],
  ],
  [["method", "methods"], ["methodOptions"]],
  [["solver"], ["solverOptions"]],
  [["linearSolver"], ["linearSolverOptions"]],
];

/** An error of a step as diagnostics, each with a place in the study's file unless it has one elsewhere. */
export function faultsOf(document: Document, error: unknown, path: Path): Diagnostic[] {
  if (!isModelError(error) && !isUsageError(error)) throw error;
  const found = isModelError(error)
    ? error.diagnostics
    : [fault(error.message, { code: "study/step", hint: error.hint })];
  return found.map((one) => (one.location ? one : document.blame(one, path, ["settings"], ["model"])));
}

function sharedWith(step: Step, settings: Experiment, keys: readonly string[]): Experiment {
  const superseded = RIVALS.flatMap(([own, rivals]) => (own.some((key) => key in step) ? rivals : []));
  return Object.fromEntries(
    Object.entries(settings).filter(([key]) => keys.includes(key) && !superseded.includes(key)),
  );
}

/** All that can be refused without reading the model. */
async function checkStep({ workbench, neighbours }: StudyContext, { step, analysis, shared }: Planned): Promise<void> {
  const whole = { ...shared, ...step };
  const { registry } = workbench;
  checkExperiment(experimentOf(whole));
  if (whole.method !== undefined) registry.get("strategies", whole.method);
  if (whole.solver !== undefined) registry.get("odeSolvers", whole.solver);
  if (analysis) await checkOptions(analysis, step.options);
  if (analysis) rangesOf(step);
  else axesOf(step);
  if (step.do === "compare") contendersOf(workbench, whole);
  if (step.do === "scan" && !isScan(whole))
    throw new UsageError("a scan needs something to vary", "Add vary or conditions.");
  if (step.stopTimes !== undefined && whole.stopWhen === undefined) throw new UsageError('"stopTimes" needs stopWhen');
  if (step.at && step.histogram === undefined) {
    throw new UsageError(
      '"at" picks the rows of a histogram, and the step writes none',
      "For a figure, move it there.",
    );
  }
  if (step.startFrom !== undefined && !registry.get("analyses", step.startFrom).start) {
    throw new UsageError(`"${step.startFrom}" gives no marking to start from`);
  }
  await checkWriting(workbench, whole);
  const named = Object.entries(step.options ?? {}).filter(([key]) => analysis?.options?.properties[key]?.path);
  const outside = [...filesOf(step), ...named.map(([, path]) => String(path))].find(leadsOutside);
  if (outside !== undefined)
    throw new UsageError(`"${outside}" lies outside the output folder`, "Give a path below it.");
  for (const path of [step.model ?? [], step.data ?? [], Object.values(step.tables ?? {})].flat()) {
    if (!leadsOutside(path)) await neighbours.bytes(path);
    else throw new UsageError(`"${path}" lies outside the study's folder`, "Put it beside the study, or below.");
  }
}

function strayKeys(document: Document, { step, analysis, path }: Planned): Diagnostic[] {
  const keys: readonly string[] = keysFor(step.do, analysis);
  const stray = (at: Path, key: string): Diagnostic =>
    document.keyFault(at, key, `a step that does "${step.do}" has no use for "${key}"`, "Take it out.");
  return [
    ...Object.keys(step).flatMap((key) => (keys.includes(key) ? [] : stray(path, key))),
    ...(step.plots ?? []).flatMap((plot, i) =>
      strayPlotKeys(analysis).flatMap((key) => (key in plot ? stray([...path, "plots", i], key) : [])),
    ),
  ];
}

function checkAmong(earlier: readonly Step[], step: Step, document: Document, path: Path): void {
  const refuse = (key: string, message: string, hint?: string): never => {
    throw new ModelError(document.fault([...path, key], message, hint));
  };
  const names = earlier.map(({ name }) => name);
  if (names.some((name) => stemOf(name).toLowerCase() === stemOf(step.name).toLowerCase()))
    refuse("name", `two steps are called "${step.name}"`, "Give each a name of its own.");
  if (step.from !== undefined && !names.includes(step.from))
    refuse("from", `no earlier step is called "${step.from}"`, didYouMean(step.from, names) ?? "Steps run in order.");
  if (["simulate", "scan", "compare"].includes(earlier.find(({ name }) => name === step.from)?.do ?? ""))
    refuse("from", `"${step.from}" has no outcome to begin with`, "Name an analysis, such as a fit or a steady state.");
  if ((step.model ?? step.from) === undefined)
    refuse("model", "the step has no model", "Add model: FILE above the steps.");
  const taken = new Set(earlier.flatMap(filesOf).map((file) => plainPath(file).toLowerCase()));
  for (const file of filesOf(step)) {
    if (taken.size === taken.add(plainPath(file).toLowerCase()).size)
      throw new UsageError(`"${file}" is written twice`, "Give each output a file of its own.");
  }
}

/** The steps of a study's file. Throws a ModelError with the faults of all of them, so that none costs earlier work. */
export async function planStudy(document: Document, context: StudyContext): Promise<Planned[]> {
  const version = (document.data as Partial<Study> | null)?.study;
  if (typeof version === "number" && version > STUDY_VERSION) {
    const message = `the study is of version ${version}, and this Hypetri reads version ${STUDY_VERSION}`;
    throw new ModelError(document.fault(["study"], message, "Update Hypetri."));
  }
  if (version === undefined) {
    const hint = `A study begins with "study: ${STUDY_VERSION}". A PEtab problem is for \`hypetri fit\`.`;
    throw new ModelError(document.fault([], "this is no study of Hypetri's", hint));
  }
  document.check(STUDY_SCHEMA);
  const { model, settings = {}, steps } = document.data as Study;
  const [planned, seen, faults]: [Planned[], Step[], Diagnostic[]] = [[], [], []];
  for (const [index, written] of steps.entries()) {
    const path = ["steps", index];
    const step: Step = { name: written.do, ...(written.from === undefined && { model }), ...written };
    try {
      checkAmong(seen, step, document, path);
      const analysis = analysisOf(context.workbench, step.do);
      const plan = { step, analysis, path, shared: sharedWith(step, settings, keysFor(step.do, analysis)) };
      const stray = strayKeys(document, plan);
      if (stray.length > 0) throw new ModelError(stray);
      await checkStep(context, plan);
      planned.push(plan);
    } catch (error) {
      faults.push(...faultsOf(document, error, path));
    }
    seen.push(step);
  }
  if (faults.length > 0) throw new ModelError(faults);
  return planned;
}
