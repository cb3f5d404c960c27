import type { Analyse, Finding } from "@hypetri/core";

export const analyse: Analyse = async (net, { options, prepare, pause }) => {
  const nudge = Number(options.nudge);
  // Compiled once. From here on, a run with new values costs little more than solving the equations.
  const model = await prepare(net, { method: "continuous", rtol: 1e-9 });
  const lastRow = (set: Record<string, number>): Map<string, number> => {
    model.setValues({ set });
    const result = model.run();
    const cells = result.cells("mean").slice(-result.columnCount);
    return new Map(Array.from(result.names(), (name, column) => [name, cells[column]]));
  };
  const constants = net.constants.filter(({ type }) => type === "double");
  const values = constants.map(({ name }) => model.value(name));
  const plain = lastRow({});

  const data: Record<string, Record<string, number>> = {};
  const findings: Finding[] = [];
  for (const [i, { name }] of constants.entries()) {
    await pause();
    const [low, high] = [1 - nudge, 1 + nudge].map((factor) => lastRow({ [name]: factor * values[i] }));
    data[name] = {};
    for (const [column, value] of plain) {
      // A value of 0 has no per cent.
      if (value === 0) continue;
      data[name][column] = ((high.get(column) ?? NaN) - (low.get(column) ?? NaN)) / (2 * nudge * value);
      const nodes = net.places.filter((place) => place.name === column).map(({ id }) => id);
      findings.push({ group: name, text: `${column}: ${data[name][column].toPrecision(3)}`, nodes });
    }
  }
  return { summary: `The elasticities of the last row, by ${constants.length} constants.`, findings, data };
};
