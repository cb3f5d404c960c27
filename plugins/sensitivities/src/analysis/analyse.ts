import {
  type Analyse,
  type AnalysisContext,
  type AnalysisResult,
  counted,
  type Net,
  TransitionCode,
  UsageError,
  warning,
} from "@hypetri/core";
import { columnNames } from "../names.ts";
import { findDerivatives } from "./local.ts";
import { namesByNode } from "./on-net.ts";
import { type Asked, distributed, modelFor, type Order, WORK } from "./orders.ts";
import { morrisReport, sobolReport } from "./report-global.ts";
import { localReport } from "./report-local.ts";

/** Whether the net is made ODEs for this purpose, of which it then tells. */
function treatsAsOdes({ transitions }: Net, { warn }: AnalysisContext, purpose: string, hint: string): boolean {
  if (!transitions.some(({ kind }) => kind === "stochastic")) return false;
  warn(
    warning(`the net's stochastic transitions are treated as ODEs for ${purpose}`, { code: "analysis/as-odes", hint }),
  );
  return true;
}

function refuse(given: Record<string, unknown>, reason: string, hint?: string): void {
  const [name] = Object.entries(given).find(([, value]) => value !== undefined && value !== false) ?? [];
  if (name !== undefined) throw new UsageError(`--${name} ${reason}`, hint);
}

async function overRanges(net: Net, context: AnalysisContext, { morris }: Asked): Promise<AnalysisResult> {
  const { experiment, ranges, warn } = context;
  const { runs = 1 } = experiment;
  const names = ranges.map(({ name }) => name);
  const asOdes =
    experiment.method === undefined &&
    runs === 1 &&
    treatsAsOdes(net, context, "global sensitivities", "With --runs N, the mean of so many runs counts at each point.");
  const model = await modelFor(net, names, asOdes, context);
  if (runs === 1 && model.task.net.transitions.kind.includes(TransitionCode.stochastic))
    warn(
      warning("each point has one random run, so its noise counts as an effect", {
        code: "analysis/noisy",
        hint: "Give --runs.",
      }),
    );
  const order: Order = { kind: morris ? "morris" : "sobol", names, runs, asOdes };
  const about = {
    names,
    columns: columnNames(model),
    end: model.task.times[model.task.times.length - 1],
    namesByNode: () => namesByNode(net, experiment),
  };
  if (morris) return morrisReport(about, await distributed(WORK.morris(model, net, order, context), order, context));
  const solution = await distributed(WORK.sobol(model, net, order, context), order, context);
  const still = about.columns.filter((_, column) => Number.isNaN(solution.indices[column][0].first));
  if (still.length > 0) {
    const which =
      still.length > 1 ? `"${still[0]}" and ${counted(still.length - 1, "other column")} do` : `"${still[0]}" does`;
    warn(
      warning(`${which} not vary beyond the solver's tolerance, which leaves no indices`, {
        code: "analysis/no-variance",
      }),
    );
  }
  return sobolReport(about, solution);
}

export const analyse: Analyse = async (net, context) => {
  const asked = context.options as unknown as Asked;
  const { by, scaled, steady, step, samples } = asked;
  if (asked.global || asked.morris) {
    refuse(
      { by, scaled, steady, step },
      "is for derivatives, not for ranges",
      "Name each constant with --vary NAME=FROM:TO.",
    );
    return overRanges(net, context, asked);
  }
  refuse({ vary: context.ranges.length > 0, samples }, "needs --global or --morris");
  if (steady)
    treatsAsOdes(net, context, "the steady state", "Where few tokens matter, the mean of its runs may differ.");
  return localReport(await findDerivatives(net, context, asked), scaled, () => namesByNode(net, context.experiment));
};
