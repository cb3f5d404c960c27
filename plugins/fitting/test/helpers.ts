import { Workbench } from "@hypetri/standard";
import fitting, { fit, infer } from "../src/index.ts";

export const workbench = new Workbench({ plugins: [fitting] });
export const CANVAS = { width: 800, height: 500, theme: "light" };

export const LINE = `cpn [line] { constants: double v = 1; double w = 1; places: X = 1;
  transitions: grow : : [X + 1] : v*w; }`;
export const TIMES = [1, 2, 3, 4, 5, 6, 7, 8];
export const HEIGHTS = [5.3, 6.6, 9.4, 11.1, 12.5, 15.4, 17.2, 18.7];

export const range = (name, from, to, log = false) => ({ name, from, to, log });
export const table = (header, rows) => [header, ...rows.map((row) => row.join(","))].join("\n");
export const netOf = async (text) => (await workbench.read("net.andl", text)).net;
export const filesOf = (texts) =>
  [texts].flat().map((text, i) => ({ name: `data${i + 1}.csv`, bytes: new TextEncoder().encode(text) }));

/** Least squares by the textbook. `spread` is the sum of the squared times about their mean. */
export function regression(xs, ys) {
  const sum = (values) => values.reduce((a, b) => a + b);
  const [x, y] = [sum(xs) / xs.length, sum(ys) / ys.length];
  const spread = sum(xs.map((at) => (at - x) ** 2));
  const slope = sum(xs.map((at, i) => (at - x) * ys[i])) / spread;
  return { slope, height: y - slope * x, spread, squares: sum(xs.map((at, i) => (ys[i] - y - slope * (at - x)) ** 2)) };
}

const runner =
  (analysis) =>
  async (text, tables, ranges, options = {}, more = {}) => {
    const warnings = [];
    const onEvent = (event) => event.type === "warning" && warnings.push(event.diagnostic.message);
    const call = { files: filesOf(tables), ranges, options, seed: 1, onEvent, ...more };
    return { ...(await analysis(workbench, await netOf(text), call)), warnings };
  };
export const fitted = runner(fit);
export const inferred = runner(infer);
