import { steadyState } from "@hypetri/steady-states";
import type { Row, Workload } from "../row.ts";
import { timed, workbench } from "../simulating.ts";

const SIDE = 200;
const DECAY = 0.001;
const MORPHOGEN = `colcpn [morphogen] {
  colorsets: Side = {1..${SIDE}}; Sheet = PROD(Side,Side);
  variables: Side : x; Side : y; Side : a; Side : b;
  places: Sheet M = 0\`all;
  transitions:
    source {[x = 1]} : : [M + {(x,y)}] : 1;
    decay : : [M - {(x,y)}] : MassAction(${DECAY});
    hop {[abs(a-x) + abs(b-y) = 1]} : : [M + {(a,b)}] & [M - {(x,y)}] : MassAction(1);
}`;
/** The loosest tolerance in powers of ten, and the first end in thousands, with every place within 1e-6. */
const SETTLED = { times: [19_000], rtol: 1e-6 };

/** Against the closed form: each row of cells falls like a hyperbolic cosine from the source. */
function errorOf(marking: Float64Array): string {
  const fall = Math.acosh(1 + DECAY / 2);
  const shape = (x: number): number => Math.cosh(fall * (SIDE - 0.5 - x));
  const exact = (place: number): number => shape(Math.floor(place / SIDE)) / ((1 + DECAY) * shape(0) - shape(1));
  return `error ${marking.reduce((most, value, place) => Math.max(most, Math.abs(value / exact(place) - 1)), 0).toExponential(0)}`;
}

/** Both sides begin with the unfolded net, and compile what they need. */
function reaching(name: string, isSimulated: boolean): Workload {
  return {
    name,
    trials: isSimulated ? 2 : 5,
    async prepare() {
      const { net } = await workbench.read("morphogen.candl", MORPHOGEN);
      return async () => {
        const model = await workbench.prepare(net, { method: "continuous", ...SETTLED });
        const { value, seconds } = await timed(async () =>
          isSimulated ? model.run().data.mean : (await steadyState(model)).marking,
        );
        return { seconds, note: errorOf(value) };
      };
    },
  };
}

export default [
  {
    ...reaching("the steady state of a morphogen on 40,000 places", false),
    baselines: [reaching("simulating until within 1e-6", true)],
    target: { timesFaster: 10 },
  },
] satisfies Row[];
