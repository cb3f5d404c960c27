import { inProject } from "../paths.ts";
import type { Row, Workload } from "../row.ts";
import { readNet, simulated, timed, workbench } from "../simulating.ts";

const ENZYME = `cpn [enzyme] {
  constants: double on = 1; double off = 0.5; double cat = 0.3;
  places: S = 10; E = 1; ES = 0; P = 0;
  transitions:
    bind : : [S - 1] & [E - 1] & [ES + 1] : MassAction(on);
    part : : [ES - 1] & [S + 1] & [E + 1] : MassAction(off);
    convert : : [ES - 1] & [P + 1] & [E + 1] : MassAction(cat);
}`;
const EVALUATIONS = 10_000;
const ROWS = { end: 20, points: 20 };

function evaluations(name: string, withNewValues: boolean): Workload {
  return {
    name,
    unit: "evaluation",
    async prepare() {
      const model = await workbench.prepare((await workbench.read("enzyme.andl", ENZYME)).net, ROWS);
      return async () => {
        const { seconds } = await timed(() => {
          for (let i = 0; i < EVALUATIONS; i++) {
            if (withNewValues) model.setValues({ set: { on: 1 + i / 1e7, cat: 0.3 + i / 1e7 } });
            model.run();
          }
        });
        return { seconds, work: EVALUATIONS };
      };
    },
  };
}

/** The condition never holds, so both sides do the same firings. */
function watched(
  name: string,
  file: string,
  stopWhen: string,
  options: { end: number; runs: number; method?: string },
): Row {
  const prepare =
    (condition?: string): Workload["prepare"] =>
    async () => {
      const net = await readNet(inProject(file));
      return async () => {
        const { seconds, report } = await simulated(net, { ...options, stopWhen: condition });
        return { seconds, work: report.firings };
      };
    };
  return {
    name: `${name} with a stop condition`,
    unit: "firing",
    prepare: prepare(stopWhen),
    baselines: [{ name: "without", unit: "firing", prepare: prepare() }],
    target: { atMost: 1.3 },
  };
}

export default [
  {
    ...evaluations("a prepared four-place ODE, with new constants", true),
    baselines: [evaluations("the solve alone", false)],
    target: { atMost: 2 },
  },
  watched("stochastic T7", "examples/t7-phage.andl", "struct + gen >= 1e9", {
    end: 200,
    runs: 20,
    method: "stochastic",
  }),
  ...Object.entries({
    "hybrid T7": "gen >= 1e9",
    "hybrid T7's moving place": "struct >= 1e9",
    "hybrid T7's sum": "struct + gen >= 1e9",
    "hybrid T7's time": "struct + 10*time >= 1e9",
  }).map(([name, condition]) => watched(name, "examples/t7-phage.andl", condition, { end: 200, runs: 3000 })),
] satisfies Row[];
