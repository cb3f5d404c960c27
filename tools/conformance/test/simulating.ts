import { lastResult, Workbench } from "@hypetri/standard";
import { expect } from "vitest";

export const workbench = new Workbench();

export async function read(text) {
  return (await workbench.read("model", text)).net;
}

export async function toSbml(net) {
  return workbench.write(net, { format: "sbml", options: { anew: true } });
}

/** Compares each column's last row with its value. */
export async function expectAt(net, end, expected, options = {}) {
  const columns = Object.keys(expected);
  const result = await lastResult(
    workbench.simulate(net, { end, points: 1, columns, rtol: 1e-10, atol: 1e-12, seed: 1, ...options }),
  );
  const actual = Object.fromEntries(columns.map((name, i) => [name, result.column(i).mean[1]]));
  expect(actual).toEqual(Object.fromEntries(columns.map((name) => [name, expect.closeTo(expected[name], 6)])));
}
