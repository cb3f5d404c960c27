import { familyOf, placeName, ProbeCode, type Probes, type SimulationTask, warning } from "@hypetri/core";
import { type FlowEquations, type Program, rounded } from "@hypetri/kernel";
import type { PlaceTolerances } from "./place-tolerances.ts";

/** A marking that never exceeds so many absolute tolerances may be off by percents. */
const NEAR = 1000;

/** The indices of the values that a column shows. */
function* valuesIn(program: Program, probes: Probes, column: number): Generator<number> {
  const [kind, first, count] = [probes.kind[column], probes.first[column], probes.count[column]];
  if (kind === ProbeCode.places) for (let i = 0; i < count; i++) yield first + i;
  if (kind !== ProbeCode.formula) return;
  const { bindings, start } = program.formulas;
  const formula = program.lowered.columns.get(first) ?? 0;
  yield* bindings.subarray(start[formula], start[formula + 1]);
}

/** Warns of columns whose moving places all stayed near a fixed absolute tolerance, and returns whether it did. */
export function warnOfUnresolved(
  program: Program,
  task: SimulationTask,
  { places, equationOf }: FlowEquations,
  { peaks, atol }: PlaceTolerances,
): boolean {
  const ratio = (equation: number): number => peaks[equation] / atol[equation] || 0;
  const isNear = (equation: number): boolean => peaks[equation] > 0 && ratio(equation) < NEAR;
  if (!peaks.some((_, equation) => isNear(equation))) return false;
  const near = new Set<number>();
  for (let column = 0; column < task.probes.kind.length; column++) {
    let best = -1;
    for (const index of valuesIn(program, task.probes, column)) {
      const equation = index < program.layout.slopes ? equationOf[index] : -1;
      if (equation >= 0 && (best < 0 || ratio(equation) > ratio(best))) best = equation;
    }
    if (best >= 0 && isNear(best)) near.add(best);
  }
  if (near.size === 0) return false;
  const [equation] = near;
  const { net } = program;
  const others =
    near.size === 1 ? "" : near.size === 2 ? ", and so may 1 other" : `, and so may ${near.size - 1} others`;
  const sizes = `reaches only ${rounded(peaks[equation])}, against an absolute tolerance (atol) of ${rounded(atol[equation])}`;
  task.warn(
    warning(`the marking of "${placeName(net, places[equation])}" ${sizes}: it may be far off${others}`, {
      code: "run/near-atol",
      subject: { id: familyOf(net.placeFamilies, places[equation]).id },
      ...(!task.automaticAtol && {
        hint: "Give a smaller atol, or none, in the model's settings either: it then follows each place's own size.",
      }),
    }),
  );
  return true;
}
