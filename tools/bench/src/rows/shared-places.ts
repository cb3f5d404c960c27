import type { SimulateOptions } from "@hypetri/standard";
import type { Row } from "../row.ts";
import { simulated, workbench } from "../simulating.ts";

interface Shape {
  readonly name: string;
  readonly cells: number;
  /** In CANDL, with N cells c. */
  readonly places: string;
  readonly transitions: string;
  readonly end: number;
  /** The sum of place A at the end, for each cell, to a percent. */
  readonly expected: number;
}

const FEED = "feed : [A < {1`1}] : [A + {1}] : 5; pass {[c < N]} : [A < {1`(c+1)}] : [A - {c}] & [A + {c+1}] : 3;";

/** Nets in which all cells hang together, so that a careless method's cost grows with their square. */
const SHAPES: readonly Shape[] = [
  {
    name: "immediate transitions that share a pool",
    cells: 20_000,
    places: "discrete: Cell A = 0`all; Dot Pool = N`dot;",
    transitions: "immediate: take : [A < {1`c}] : [Pool - {dot}] & [A + {c}] : 1;",
    end: 1,
    expected: 1,
  },
  {
    name: "stochastic rates that all read one place",
    cells: 50_000,
    places: "discrete: Cell A = 0`all; Dot Pool = N`dot;",
    transitions: "stochastic: take : : [Pool - {dot}] & [A + {c}] : Pool[dot] / N;",
    end: 3,
    expected: 1 - Math.exp(-3),
  },
  {
    name: "flows that all read one sum",
    cells: 5000,
    places: "continuous: Cell A = 1`all;",
    transitions: "continuous: crowd : : [A - {c}] : A[c] * A[all] / N;",
    end: 5,
    expected: 1 / 6,
  },
  {
    name: "a chain of full discrete buffers",
    cells: 10_000,
    places: "discrete: Cell A = 1`all;",
    transitions: `immediate: ${FEED} deterministic: out : : [A - {N}] : 1;`,
    end: 10,
    expected: 1,
  },
  {
    name: "a chain of full continuous buffers",
    cells: 300,
    places: "continuous: Cell A = 1`all;",
    transitions: `continuous: ${FEED} out : : [A - {N}] : 1 + sin(time) / 2;`,
    end: 10,
    expected: 1,
  },
];

function rowOf({ name, cells, places, transitions, end, expected }: Shape): Row {
  return {
    name,
    unit: "cell",
    trials: 3,
    scales: "size",
    target: { growth: 3 },
    async prepare({ scale }) {
      const work = cells * scale;
      const declarations = `constants: int N = ${work}; colorsets: Cell = {1..N}; variables: Cell : c;`;
      const text = `colhpn [cells] { ${declarations} places: ${places} transitions: ${transitions} }`;
      const { net } = await workbench.read("cells.candl", text);
      const options: SimulateOptions = { method: "exact", end, points: 1, columns: ["A"] };
      return async () => {
        const { result, seconds } = await simulated(net, options);
        const mean = result.column("A").mean[1] / work;
        if (!(Math.abs(mean / expected - 1) < 0.01)) throw new Error(`a cell ends with ${mean} instead of ${expected}`);
        return { seconds, work };
      };
    },
  };
}

export default SHAPES.map(rowOf);
