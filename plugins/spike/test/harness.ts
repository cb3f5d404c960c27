import { formatDiagnostic } from "@hypetri/core";
import { Workbench } from "@hypetri/standard";
import tauLeaping from "@hypetri/tau-leaping";
import spike from "../src/plugin.ts";

const workbench = new Workbench({ plugins: [spike, tauLeaping] });

export const DECAY = `spn [decay] {
  constants: valuesets[Main:Fast] all: double k = [0.5:2]; double twice = 2 * k; int n = 1;
  places: discrete: A = 100; B = 0;
  transitions: stochastic: go : : [A - n] & [B + 1] : MassAction(twice / 2);
}`;

export const ODES = "continuous: { solver: BDF: { relTol: 1e-9; absTol: 1e-12; } }";

export function script({ from = "net.andl", model = "", type = ODES, interval = "0:2:2", more = "", ...rest } = {}) {
  const { lists = "places: [];", file = '"out.csv"', log = "" } = rest;
  return `import: { from: "${from}"; }
configuration: {
  model: { ${model} }
  simulation: {
    name: "trial";
    type: ${type}
    interval: ${interval};
    ${more}
    export: { ${lists} csv: { sep: ";"; file: ${file}; } }
  }
}
log: { ${log} }`;
}

/** Runs a script, given as text or by its parts. A fault is among the messages, whether it is thrown or told. */
export async function run(source, net = DECAY, options = {}) {
  const [files, messages, asked] = [{}, [], []];
  const folder = typeof net === "string" ? { "net.andl": net } : net;
  const text = typeof source === "string" ? source : script(source);
  await workbench
    .runStudy(
      { name: "s.spc", bytes: new TextEncoder().encode(text) },
      {
        folder: (path) => (asked.push(path), folder[path]),
        write: ({ path, content }) => void (files[path] = [...content].join("")),
        onEvent: ({ text, diagnostic }) =>
          (diagnostic || /^(?!seed )./.test(text ?? "")) && messages.push(text ?? formatDiagnostic(diagnostic)),
        ...options,
      },
    )
    .catch((error) => {
      if (!error.diagnostics) throw error;
      messages.push(...error.diagnostics.map((one) => formatDiagnostic(one)));
    });
  const table = (path = "out.csv") => {
    if (!files[path]) throw new Error(`no ${path}: ${messages.join("\n")}`);
    const [header, ...rows] = files[path]
      .trim()
      .split("\n")
      .map((line) => line.split(";"));
    return Object.fromEntries(header.map((name, i) => [name, rows.map((row) => Number(row[i]))]));
  };
  return { files, paths: Object.keys(files), said: messages.join("\n"), asked, table };
}
