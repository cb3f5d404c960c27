import { existsSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { judge, type Verdict } from "./judge.ts";
import { findCases, settingsOf } from "./suite.ts";

const USAGE = `Runs your own copy of the SBML Test Suite, and prints how many cases pass.

usage: npm run conformance -- FOLDER [options]

  FOLDER          the suite, or any folder within it
  --only REGEX    the cases whose paths match
  --every N       every Nth case
  --all-levels    each level and version of a case, not only the newest
  --round-trip    write each model as SBML and read it again first
  --runs N        runs of a stochastic case (10000)
  --solver NAME   the ODE solver (auto)`;

const OPTIONS = {
  only: { type: "string", default: "" },
  every: { type: "string", default: "1" },
  "all-levels": { type: "boolean" },
  "round-trip": { type: "boolean" },
  runs: { type: "string", default: "10000" },
  solver: { type: "string" },
  help: { type: "boolean" },
} as const;

type Print = (line: string) => void;

function countIn(text: string, option: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`--${option} takes a whole number above 0, not "${text}"`);
}

function countOf(verdicts: readonly Verdict[]): string {
  const having = (wanted: Verdict["outcome"]): number => verdicts.filter(({ outcome }) => outcome === wanted).length;
  return `${having("passed")} of ${verdicts.length} passed, ${having("refused")} refused by name, ${having("failed")} failed`;
}

function summarise(group: string, verdicts: readonly Verdict[], print: Print): void {
  print(`${group}: ${countOf(verdicts)}`);
  const reasons = new Map<string, number>();
  for (const { outcome, reason = "" } of verdicts) {
    if (outcome === "refused") reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  }
  for (const [reason, count] of reasons) print(`  ${count}: ${reason}`);
}

/** Gives whether no case failed. Throws when the call is at fault. */
export async function runSuite(args: string[], print: Print): Promise<boolean> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    print(USAGE);
    return true;
  }
  const [root] = positionals;
  if (positionals.length !== 1) throw new Error(`name one folder\n\n${USAGE}`);
  if (!existsSync(root) || !statSync(root).isDirectory()) throw new Error(`there is no folder "${root}"`);
  const [only, every] = [new RegExp(values.only), countIn(values.every, "every")];
  const options = { runs: countIn(values.runs, "runs"), roundTrip: values["round-trip"], solver: values.solver };
  const cases = findCases(root).filter(({ name }) => only.test(name));
  if (cases.length === 0)
    throw new Error(`found no case in "${root}": a case is a folder with NNNNN-sbml-l3v2.xml or the like`);

  const verdicts = { semantic: [] as Verdict[], stochastic: [] as Verdict[] };
  for (const testCase of cases.filter((_, i) => i % every === 0)) {
    const group = verdicts[settingsOf(testCase).ranges ? "stochastic" : "semantic"];
    for (const model of values["all-levels"] ? testCase.models : testCase.models.slice(-1)) {
      const verdict = await judge(testCase, model, options);
      if (verdict.outcome === "failed") print(`failed: ${testCase.name}/${model}: ${verdict.reason}`);
      group.push(verdict);
    }
  }
  for (const [group, judged] of Object.entries(verdicts)) if (judged.length > 0) summarise(group, judged, print);
  const all = Object.values(verdicts).flat();
  print(`in all: ${countOf(all)}`);
  return all.every(({ outcome }) => outcome !== "failed");
}
