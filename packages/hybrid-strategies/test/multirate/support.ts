import { definePlugin } from "@hypetri/core";
// Reached by path, since this package depends on this one.
import { Workbench } from "../../../standard/src/index.ts";
import { MULTIRATE } from "../../src/multirate/contribution.ts";
import { createStepping } from "../../src/multirate/simulator.ts";

/** The method without its short cut for small nets. */
const STEPPING = { ...MULTIRATE, name: "stepping", claims: undefined, load: async () => createStepping };

export const workbench = new Workbench({ plugins: [definePlugin({ name: "stepping", strategies: [STEPPING] })] });

const section = (name, text) => (text ? `${name}:\n${text}\n` : "");

/** A ring of cells, with the variables c and n and the guard `beside`. */
export function ring(cells, { constants = "", discrete, real, ...transitions }) {
  return `colhpn [ring]
{
constants: int N = ${cells}; ${constants}
colorsets: Cell = {1..N};
variables: Cell : c; Cell : n;
colorfunctions: bool beside(Cell a, Cell b) { b = a % N + 1 | a = b % N + 1 };
places: ${section("discrete", discrete)} ${section("continuous", real)}
transitions: ${Object.entries(transitions)
    .map(([kind, text]) => section(kind, text))
    .join("")}
}`;
}

export const diffusion = (place, rate) =>
  `spread${place} {[beside(c,n)]} : : [${place} - {c}] & [${place} + {n}] : MassAction(${rate});`;

export async function run(text, options = {}) {
  const { net } = await workbench.read("ring.candl", text);
  const events = [];
  const settings = { method: "multirate", seed: 1, threads: 1, points: 1, ...options };
  await workbench.simulate(net, settings).forEach((event) => events.push(event));
  const { result, report } = events.findLast((event) => event.result);
  const warnings = events.filter(({ type }) => type === "warning").map(({ diagnostic }) => diagnostic);
  const last = (name) => result.column(name).mean.at(-1);
  /** A coloured place's instances at the end of a single run. */
  const cells = (name, count) => Array.from({ length: count }, (_, i) => last(`${name}_${i + 1}`));
  return { events, result, report, warnings, last, cells };
}

export function momentsOf(samples) {
  const mean = samples.reduce((sum, sample) => sum + sample) / samples.length;
  return { mean, variance: samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / (samples.length - 1) };
}
