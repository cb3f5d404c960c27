import type { AnalysisContext, AnalysisResult, Net, Options } from "@hypetri/core";
import { checkOptions, type Registry } from "@hypetri/registry";
import { concludeSimulation } from "./conduct/conclude.ts";
import { conduct } from "./conduct/conduct.ts";
import type { Overrides } from "./experiment/options.ts";
import { Pacer } from "./pacer.ts";
import { unfold } from "./unfolding.ts";

/** How an analysis is run, beside the values that override the net's own. */
export interface AnalyseOptions extends Overrides {
  /** The analysis's own options. */
  readonly options?: Options;
  readonly signal?: AbortSignal;
}

/** Runs a registered analysis on a net. */
export async function analyse(
  registry: Registry,
  name: string,
  net: Net,
  { options, signal = new AbortController().signal, ...overrides }: AnalyseOptions = {},
): Promise<AnalysisResult> {
  const checked = await checkOptions(registry.get("analyses", name), options);
  const run = await registry.load("analyses", name);
  const pacer = new Pacer(signal);
  const context: AnalysisContext = {
    options: checked,
    methods: registry.all("strategies"),
    unfold: async (subject) => (await unfold(registry, subject, overrides, signal)).net,
    async simulate(subject, settings) {
      const programme = {
        net: subject,
        axes: [],
        options: { ...overrides, ...settings },
        signal,
        emit: () => undefined,
      };
      const { ledger, report } = await conduct(registry, programme);
      return { result: concludeSimulation(ledger, () => undefined), counters: report.counters };
    },
    pause: async () => (pacer.due ? pacer.pause() : undefined),
  };
  // A signal may abort with any reason, which is not the plugin's failure.
  return registry.blaming("analyses", name, () => run(net, context)).finally(() => signal.throwIfAborted());
}
