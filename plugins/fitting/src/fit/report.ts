import { type AnalysisResult, counted, type Diagnostic, type Finding, type Net, warning } from "@hypetri/core";
import { errorFindings, findingsIn } from "../findings.ts";
import type { Space } from "../problem/space.ts";
import { listed, rounded } from "../words.ts";
import { boundsAt } from "./determinacy.ts";
import type { Estimate, FitData } from "./result.ts";
import type { Search } from "./search.ts";
import { SAME_COST, type Start } from "./starts.ts";

/** Equally good optima are different ones when they lie this many standard errors apart. */
const APART = 1;

function startsAtBest({ starts, best }: Search): Start[] {
  return starts.filter(({ cost }) => cost < best.cost + SAME_COST);
}

/** What a search adds to the data of a fit. */
export function searchData(search: Search, space: Space): Omit<FitData, "llh" | "chi2" | "errors" | "seconds"> {
  const { best, branches, starts } = search;
  const bounds = boundsAt(best, space);
  const nameOf = (i: number): string => space.parameters[i].name;
  const estimateOf = (i: number): Estimate => {
    const [down, up] = branches?.slice(2 * i) ?? [];
    return {
      value: space.valueOf(i, best.x[i]),
      ...(bounds[i] && { bound: bounds[i] }),
      ...(branches && {
        low: space.valueOf(i, down.end),
        high: space.valueOf(i, up.end),
        identifiable: down.reason === "threshold" && up.reason === "threshold",
      }),
    };
  };
  return {
    parameters: Object.fromEntries(space.parameters.map(({ name }, i) => [name, estimateOf(i)])),
    confounded: search.confounded.map((group) => group.map(nameOf)),
    undetermined: search.undetermined.map(nameOf),
    starts: starts.length,
    startsAtBest: startsAtBest(search).length,
    startsFailed: starts.filter(({ failure }) => failure !== undefined).length,
    evaluations: search.evaluations,
  };
}

/** The reasons not to take the estimates at their word. */
export function doubtsAbout(search: Search, { parameters }: Space, data: FitData): Diagnostic[] {
  const { best, starts, branches = [], errors } = search;
  const doubts: Diagnostic[] = [];
  const doubt = (kind: string, message: string, hint: string): number =>
    doubts.push(warning(message, { code: `analysis/${kind}`, hint }));
  const namesWhere = (holds: (i: number) => boolean): string =>
    listed(parameters.filter((_, i) => holds(i)).map(({ name }) => name));
  const profilesWhere = (holds: (branch: (typeof branches)[number]) => boolean): string =>
    namesWhere((i) => branches.slice(2 * i, 2 * i + 2).some(holds));

  if (data.startsAtBest < 2) {
    const who = data.startsAtBest === 1 ? "only one start found the best value" : "a profile beat all starts";
    doubt("lone-optimum", `${who}, so there may be a better one`, "Try more starts, with --starts or --time-limit.");
  }
  if (!starts[0].converged) {
    doubt("not-converged", "the best start was still improving when its iterations ran out", "Start again from it.");
  }
  const bounded = Object.entries(data.parameters).filter(([, { bound }]) => bound);
  if (bounded.length > 0) {
    const message = listed(bounded.map(([name, { bound }]) => `${name} lies on its ${bound} bound`));
    doubt("on-bound", message, "Widen the range if values beyond it make sense.");
  }
  if (data.confounded.length > 0) {
    const message = data.confounded.map((names) => `${listed(names)} cannot be told apart`).join("; ");
    doubt("confounded", message, "Other values fit as well. Fix one of them, or measure something else.");
  }
  if (data.undetermined.length > 0) {
    doubt("undetermined", `the data hardly determine ${listed(data.undetermined)}`, "Other values fit as well.");
  }
  const open = [...search.confounded.flat(), ...search.undetermined];
  const equals = startsAtBest(search);
  const twofold = namesWhere(
    (i) => !open.includes(i) && equals.some(({ x }) => Math.abs(x[i] - best.x[i]) > APART * errors[i]),
  );
  if (twofold) {
    doubt("several-optima", `other values of ${twofold} fit just as well`, "Choose among them by narrower ranges.");
  }
  const [split, failed] = [profilesWhere(({ split }) => split), profilesWhere(({ reason }) => reason === "failure")];
  if (split) {
    doubt(
      "split-interval",
      `the interval of ${split} spans separate optima`,
      "Not all between them fit: plot the profiles.",
    );
  }
  if (failed) {
    doubt(
      "profile-failed",
      `the profile of ${failed} could not be followed to its end`,
      "The bound stands in for that end.",
    );
  }
  return doubts;
}

export function summaryOf({ llh, chi2, starts, startsAtBest, startsFailed }: FitData): string {
  const score = `Log-likelihood ${rounded(llh, 7)}, chi-squared ${rounded(chi2, 6)}`;
  if (starts === 0) return `${score}, at the given values.`;
  const failed = startsFailed > 0 ? `, and ${startsFailed} failed` : "";
  return `${score}. ${startsAtBest} of ${counted(starts, "start")} found this value${failed}.`;
}

function remarkOn({ identifiable, bound }: Estimate): string {
  return [identifiable === false && "not identifiable", bound && `on its ${bound} bound`].filter(Boolean).join(", ");
}

export function findingsOf(net: Net, { parameters, errors, starts }: FitData): Finding[] {
  const estimates = Object.entries(parameters);
  const rows = estimates.map(([name, estimate]) => {
    const { value, low, high } = estimate;
    const interval = low === undefined || high === undefined ? "" : `${rounded(low)} to ${rounded(high)}`;
    return [name, rounded(value), interval, remarkOn(estimate)];
  });
  const group = starts === 0 ? "Values" : rows.some((row) => row[2]) ? "Estimates, with 95 % intervals" : "Estimates";
  return [...findingsIn(net, group, rows), ...errorFindings(net, errors)];
}

export function estimatesTable({ parameters, starts }: FitData): NonNullable<AnalysisResult["tables"]>[number] {
  const estimates = Object.entries(parameters);
  const hasIntervals = estimates.some(([, { low }]) => low !== undefined);
  const rows = estimates.map(([name, estimate]) => {
    const { value, low = NaN, high = NaN } = estimate;
    return [name, value, ...(hasIntervals ? [low, high] : []), remarkOn(estimate)];
  });
  const header = ["", "value", ...(hasIntervals ? ["95 % from", "to"] : []), "remark"];
  return { title: starts === 0 ? "Values" : "Estimates", rows: [header, ...rows] };
}
