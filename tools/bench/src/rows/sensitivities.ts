import { coupledSensitivities, ForwardSensitivities } from "@hypetri/sensitivities";
import type { Row, Workload } from "../row.ts";
import { readNet, timed, workbench } from "../simulating.ts";

const SOLVES = 10;
const NETWORK = { method: "continuous", rtol: 1e-6, atol: 1e-9, end: 10, points: 1 };

/** The constants are every third of the rate constants, which reaches all parts of the network. */
function network(name: string, constants: number): Workload {
  return {
    name,
    unit: "solve",
    async prepare({ published }) {
      const net = await readNet(published("egfr_net.net"));
      const model = await workbench.prepare(net, NETWORK);
      const rates = net.constants.map((constant) => constant.name).filter((own) => /^k[pm]\d/.test(own));
      const names = rates.filter((_, index) => index % 3 === 0).slice(0, constants);
      if (names.length < constants) throw new Error(`egfr_net has only ${rates.length} rate constants`);
      const forward = new ForwardSensitivities(model);
      return async () => {
        const { seconds } = await timed(() => {
          for (let i = 0; i < SOLVES; i++) void (constants > 0 ? forward.solve(names) : model.run());
        });
        return { seconds, work: SOLVES };
      };
    },
  };
}

const ARRIVALS = `hpn [arrivals] {
  constants: double come = 10; double go = 1;
  places: discrete: X = 0; continuous: Dose = 0;
  transitions:
    stochastic: arrive : : [X + 1] : come; leave : : [X - 1] : MassAction(go);
    continuous: add : [X] : [Dose + 1] : X;
}`;
const [PAIRS, STEP] = [20_000, 0.02];
const [ERROR, TRUE_DERIVATIVE] = [0.01, 2 + Math.exp(-3)];

/** The cost is not a time: it is the number of pairs that an error of 1 % takes, at the same step. */
function pairs(name: string, coupled: boolean): Workload {
  return {
    name,
    trials: 1,
    async prepare() {
      const { net } = await workbench.read("arrivals.andl", ARRIVALS);
      const model = await workbench.prepare(net, { times: [3], columns: ["Dose"], seed: 1 });
      const varianceAt = (come: number, first: number): number => {
        model.setValues({ set: { come } });
        const doses = Array.from({ length: PAIRS }, (_, run) => model.run(first + run).data.mean[0]);
        const mean = doses.reduce((sum, dose) => sum + dose) / PAIRS;
        return doses.reduce((sum, dose) => sum + (dose - mean) ** 2, 0) / (PAIRS - 1);
      };
      return async () => {
        const variance = coupled
          ? PAIRS * (await coupledSensitivities(model, ["come"], { runs: PAIRS, step: STEP })).errors[0][0] ** 2
          : (varianceAt(10 * (1 - STEP), 0) + varianceAt(10 * (1 + STEP), PAIRS)) / (20 * STEP) ** 2;
        const needed = Math.round(variance / (ERROR * TRUE_DERIVATIVE) ** 2);
        return { seconds: needed / 1e6, note: `${needed} pairs of runs, each counted as 1 µs` };
      };
    },
  };
}

export default [
  {
    ...network("sensitivities of egfr_net by 10 constants", 10),
    baselines: [network("a plain solve", 0)],
    target: { atMost: 6 },
  },
  {
    ...pairs("coupled runs for an error of 1 % in a derivative", true),
    baselines: [pairs("independent runs", false)],
    target: { timesFaster: 20 },
  },
] satisfies Row[];
