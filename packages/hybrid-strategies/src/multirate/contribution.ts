import type { FlatNet, StrategyContribution } from "@hypetri/core";
import { FLOW_OPTIONS, schemaOf } from "../options.ts";
import { restartsOf } from "./restarts.ts";

/** From so many cells on, a tissue with stochastic firings runs faster in steps. */
const LEAST_CELLS = 30;
/** Other nets restart the solver less often, and are left to the exact methods for longer. */
const LEAST_CAUSES = 1000;

function claims(net: FlatNet): string | undefined {
  if (net.places.count < LEAST_CELLS) return undefined;
  const { movingPlaces, causes, cells } = restartsOf(net);
  if (Math.min(cells, movingPlaces) < LEAST_CELLS && Math.min(causes, movingPlaces) < LEAST_CAUSES) return undefined;
  const [many, places] = [causes, movingPlaces].map((count) => count.toLocaleString("en"));
  return `${many} transitions would each restart the solver for ${places} places, so this net runs in steps, with means and spreads within about 1 %`;
}

export const MULTIRATE: StrategyContribution = {
  name: "multirate",
  description:
    "For large nets: follows firings in their own neighbourhood, and brings the whole net into step now and then",
  regime: "as-drawn",
  exact: false,
  options: schemaOf({ checkNegatives: FLOW_OPTIONS.checkNegatives, outputNoise: FLOW_OPTIONS.outputNoise }),
  claims,
  load: async () => (await import("./simulator.ts")).createMultirate,
};
