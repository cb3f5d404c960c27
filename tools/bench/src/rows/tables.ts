import { unfold } from "@hypetri/colour-unfolder";
import type { Net } from "@hypetri/core";
import { inProject } from "../paths.ts";
import type { Row, Workload } from "../row.ts";
import { readNet, simulated, timed, workbench } from "../simulating.ts";

const MILLION = 1_000_000;

function csv(header: string, rows: number, line: (row: number) => string): string {
  return `${header}\n${Array.from({ length: rows }, (_, row) => line(row)).join("\n")}\n`;
}

async function netWith(text: string, data: string): Promise<Net> {
  const { net, diagnostics } = await workbench.read("bench.candl", text, { folder: () => data });
  const fault = diagnostics.find(({ severity }) => severity === "fault");
  if (fault) throw new Error(fault.message);
  return net;
}

function firing(name: string, net: () => Promise<Net>, end: number): Workload {
  return {
    name,
    unit: "firing",
    async prepare() {
      const ready = await net();
      return async () => {
        const { report, seconds } = await simulated(ready, { method: "stochastic", end, points: 10 });
        return { seconds, work: report.firings };
      };
    },
  };
}

/** A town of 100,000 in which immunity wanes, so that some 3,000 transitions fire a day for ten years. */
function epidemic(name: string, rate: string): Workload {
  const text = `spn [sir] { tables: beta = steps("beta.csv", "day", "beta");
    places: S = 33000; I = 6000; R = 61000; transitions:
    infect : : [S - 1] & [I + 1] : ${rate}*S*I/100000;
    recover : [I >= 2] : [I - 1] & [R + 1] : 0.2*I;
    wane : : [R - 1] & [S + 1] : MassAction(0.02); }`;
  const data = csv("day,beta", 3650, (day) => `${day},${(0.6 + 0.1 * Math.sin(day / 58)).toFixed(5)}`);
  return firing(name, () => netWith(text, data), 3650);
}

/** Each firing looks its marking up. The keys are uneven, and the marking wanders among the middle ones. */
function lookingUp(rows: number): Workload {
  const text = `spn [walk] { tables: pace = linear("pace.csv", "n", "pace");
    places: N = 500; transitions: up : : [N + 1] : 500*pace(N); down : : [N - 1] : N*pace(N); }`;
  const data = (): string =>
    csv("n,pace", rows, (row) => `${((row + 0.4 * Math.sin(row)) * 1000) / rows},${1 + (row % 2) / 10}`);
  return firing(
    `a firing that looks up one of ${rows.toLocaleString("en-GB")} rows`,
    () => netWith(text, data()),
    5000,
  );
}

function unfolding(name: string, net: () => Promise<Net>, set?: Map<string, number>): Workload {
  return {
    name,
    unit: "transition",
    trials: 3,
    async prepare() {
      const ready = await net();
      return async () => {
        const { value, seconds } = await timed(() => unfold(ready, { set }).net.transitions.count);
        return { seconds, work: value };
      };
    },
  };
}

/** Four edges from each of 250,000 nodes, scattered over all of them. */
const edge = (row: number): string => `${row >> 2},${((row >> 2) * 7919 + (row & 3) * 60_013 + 1) % (MILLION / 4)},0.5`;

const NETWORK = `colspn [network] { tables: tie = lookup("ties.csv", "a", "b", "weight") else 0;
  colorsets: Node = column("ties.csv", "a"); variables: Node : p, q; places: Node P = 1\`all;
  transitions: hop {[tie(p,q) > 0]} : : [P - {p}] & [P + {q}] : MassAction(tie(p,q)); }`;

export default [
  {
    ...epidemic("an SIR firing, with a rate from 3,650 daily steps", "beta(time)"),
    baselines: [epidemic("a constant rate", "0.6")],
    target: { atMost: 1.5 },
  },
  // The allowance is for the noise of the timing.
  { ...lookingUp(MILLION), baselines: [lookingUp(1000)], target: { atMost: 1.2 } },
  {
    ...unfolding("unfolding a network of a million edges", () => netWith(NETWORK, csv("a,b,weight", MILLION, edge))),
    baselines: [
      unfolding("the 500 × 500 grid", () => readNet(inProject("examples/diffusion-grid.candl")), new Map([["D", 500]])),
    ],
    target: { atMost: 3 },
  },
  {
    name: "reading 100,000 rows of CSV",
    unit: "row",
    trials: 2,
    scales: "size",
    target: { growth: 1.5 },
    prepare({ scale }) {
      const text = csv("a,b,weight", (scale * MILLION) / 10, edge);
      return async () => {
        const { value, seconds } = await timed(
          async () => (await netWith(NETWORK, text)).tables?.[0].rows?.values.length,
        );
        return { seconds, work: value };
      };
    },
  },
] satisfies Row[];
