import { aligned, type Step, UsageError } from "@hypetri/core";
import type { Comparison, Contender, Workbench } from "@hypetri/standard";
import type { StepHost, StepWriter } from "./host.ts";
import { json } from "./json.ts";
import { experimentOf } from "./kinds.ts";
import type { Opened } from "./open.ts";
import type { Compared } from "./outcome.ts";
import { provenanceOf } from "./provenance.ts";
import { type Writing, writeEach } from "./writing.ts";

const MAX_LISTED = 10;

function short(value: number, digits = 5): string {
  return String(Number(value.toPrecision(digits)));
}

function describe({ differ, significance, differences, reports }: Comparison): string {
  const costs = reports.map(({ method, algorithm, runs, seed, firings, steps, seconds }) =>
    [method, algorithm, runs, seed, firings, steps, short(seconds.simulate, 3)].map(String),
  );
  const listed = differ ? differences.filter(({ p }) => p < significance) : differences.slice(0, 1);
  const gaps = listed
    .slice(0, MAX_LISTED)
    .map(({ column, statistic, time, values, score, p }) => [
      `${column}.${statistic}`,
      short(time),
      ...values.map((value) => short(value)),
      short(score, 3),
      short(p, 2),
    ]);
  return [
    aligned([["method", "what ran", "runs", "seed", "firings", "steps", "seconds"], ...costs]),
    differ
      ? `The moments differ beyond sampling error (significance ${significance}):\n`
      : `The moments agree within sampling error (significance ${significance}). The widest gap:\n`,
    aligned([["column", "time", ...reports.map(({ method }) => method), "standard errors", "p"], ...gaps]) +
      (listed.length > MAX_LISTED ? `and ${listed.length - MAX_LISTED} more\n` : ""),
  ].join("\n");
}

/** The two methods, each with those of the step's options that it has. */
export function contendersOf(
  { registry }: Workbench,
  { methods = [], methodOptions = {} }: Step,
): [Contender, Contender] {
  if (methods.length !== 2) throw new UsageError("a comparison needs two methods", "Add methods: [exact, dynamic].");
  const [given, chosen] = [Object.entries(methodOptions), methods.map((name) => registry.get("strategies", name))];
  const stray = given.find(([key]) => !chosen.some(({ options }) => options?.properties[key]));
  if (stray) throw new UsageError(`neither of the methods has the option "${stray[0]}"`);
  const [one, other] = chosen.map(({ name, options }) => ({
    method: name,
    methodOptions: Object.fromEntries(given.filter(([key]) => options?.properties[key])),
  }));
  return [one, other];
}

/** Compares two methods, and writes nothing. */
export async function compareStep(host: StepHost, opened: Opened, step: Step): Promise<Compared> {
  const [{ workbench }, { net }] = [host, opened];
  const options = { ...experimentOf(step), ...host.setup, significance: step.significance };
  const { result } = await host.follow(workbench.compare(net, contendersOf(workbench, step), options));
  return {
    ...{ kind: "comparison", net, result, loadSeconds: opened.seconds },
    step: { ...step, seed: result.reports[0].seed },
    provenance: () => provenanceOf(opened, step, false),
  };
}

export function writeComparison(writer: StepWriter, step: Step, { result, provenance }: Compared): Promise<boolean> {
  const { reports } = result;
  const writings: Writing[] = [
    [step.json, () => json({ ...result, results: undefined })],
    [step.output, () => describe(result)],
    [step.report, async () => json({ ...(await provenance()), seed: reports[0].seed, reports })],
  ];
  return writeEach(writer, writings);
}
