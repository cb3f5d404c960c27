import { type AnalysisContext, type AnalysisResult, type Net, UsageError, warning } from "@hypetri/core";
import { reportStates, type StartFrom } from "./report/states.ts";
import { listPlaces } from "./search/unsettled.ts";
import { type SteadyState, steadyState } from "./steady-state.ts";

interface Options {
  readonly all: boolean;
  readonly nearest: boolean;
  readonly frozen: boolean;
  readonly starts: number;
}

function checkCall({ options, ranges, experiment }: AnalysisContext): void {
  if (ranges.length > 1)
    throw new UsageError("steady states are followed along one range", "Give one --vary, and --set the others.");
  if (experiment.conditions)
    throw new UsageError("steady states are found for one condition at a time", "Give its values with --set.");
  if (options.nearest && (options.all || ranges.length > 0)) {
    throw new UsageError('"nearest" chooses one steady state', "Leave it out to search for all, or to vary a value.");
  }
}

function warnOfOdes({ transitions }: Net, { warn }: AnalysisContext): void {
  if (!transitions.some(({ kind }) => kind === "stochastic")) return;
  const hint = "Where few tokens matter, the mean of its runs may settle elsewhere.";
  const message = "the net's stochastic transitions are treated as ODEs for the steady state";
  warn(warning(message, { code: "analysis/as-odes", hint }));
}

export async function analyse(net: Net, context: AnalysisContext): Promise<AnalysisResult> {
  const { experiment, ranges, pause, progress, warn } = context;
  const { all, nearest, frozen, starts } = context.options as unknown as Options;
  checkCall(context);
  const model = await context.prepare(net, { method: "continuous" });
  warnOfOdes(net, context);
  const startFrom: StartFrom = async (marking) => (await import("./start.ts")).startOf(net, model, marking, context);
  const search = { frozen, pause, starts: starts || undefined };
  const hasColumns = [experiment.columns, experiment.select, experiment.of, experiment.folding, experiment.foldBy].some(
    Boolean,
  );
  // Reading the seed has it reported, and the starts follow it.
  if (all || ranges.length > 0) void context.seed;
  if (ranges.length > 0) {
    const [{ steadyBranches }, { reportDiagram }] = await Promise.all([
      import("./branches/diagram.ts"),
      import("./report/diagram.ts"),
    ]);
    const [range] = ranges;
    const isConstant = net.constants.some(({ name }) => name === range.name);
    return reportDiagram(model, range, await steadyBranches(model, range, { ...search, progress }), {
      hasColumns,
      // An initial marking that is varied has set a conserved sum, which the point's markings keep.
      startAt: async ({ marking, value }) => ({
        ...(await startFrom(marking)),
        ...(isConstant && { [range.name]: value }),
      }),
    });
  }
  const states: SteadyState[] = all
    ? await (await import("./search/all.ts")).steadyStates(model, search)
    : [await steadyState(model, { ...search, nearest })];
  const signed = new Set(net.places.filter((place) => place.signed).map(({ id }) => id));
  const negative = model.task.net.placeFamilies
    .flatMap(({ id, first, count }) => (signed.has(id) ? [] : Array.from({ length: count }, (_, i) => first + i)))
    .filter((place) => states.some(({ marking }) => marking[place] < 0));
  if (negative.length > 0) {
    const hint = "With the semantics adaptive, an empty place holds its consumers back.";
    warn(warning(`the net's equations take ${listPlaces(model.task.net, negative)} below 0`, { hint }));
  }
  const result = await reportStates(model, states, { isSearch: all, hasColumns, startFrom });
  if (all) return result;
  return Object.assign(result, {
    async start() {
      const stability = await states[0].stability();
      if (stability === "unstable")
        warn(warning("the steady state is unstable, so the least disturbance leads away from it"));
      return startFrom(states[0].marking);
    },
  });
}
