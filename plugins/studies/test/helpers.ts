import { formatDiagnostic } from "@hypetri/core";
import fitting from "@hypetri/fitting/plugin";
import sedml from "@hypetri/sedml/plugin";
import { Workbench } from "@hypetri/standard";
import steadyStates from "@hypetri/steady-states/plugin";
import studies from "../src/plugin.ts";
import { bytesOf } from "../src/steps/files.ts";

export const workbench = new Workbench({ plugins: [fitting, steadyStates, studies, sedml] });

/** A' = supply - k A, from 20. */
export const POOL = `cpn [pool] { constants: double k = 1; double supply = 0; places: A = 20;
  transitions: make : : [A + 1] : supply; lose : : [A - 1] : MassAction(k); }`;

export const DECAY =
  "spn [decay] { constants: double k = 0.5; places: A = 100; transitions: t : : [A - 1] : MassAction(k); }";

export const textOf = (bytes) => new TextDecoder().decode(bytes);
export const fileOf = (name, content) => ({ name, bytes: bytesOf(content) });

/** Options that read from `files`, and gather what is asked for, written and told. */
export function placeWith(files = {}) {
  const [asked, written, told] = [[], {}, []];
  const options = {
    threads: 1,
    folder: (path) => (asked.push(path), files[path]),
    write: ({ path, content, figure }) => void (written[path] = textOf(bytesOf(content ?? figure.svg))),
    onEvent: ({ type, diagnostic }) => type === "diagnostic" && told.push(formatDiagnostic(diagnostic)),
  };
  return { options, asked, written, told };
}

export async function run(text, files, overrides = {}) {
  const place = placeWith({ "pool.andl": POOL, "decay.andl": DECAY, ...files });
  await workbench.runStudy(fileOf("s.yaml", text), { ...place.options, ...overrides }).catch((error) => {
    if (!error.diagnostics) throw error;
    place.told.push(...error.diagnostics.map((one) => formatDiagnostic(one)));
  });
  return place;
}

export const lastRow = (csv) => csv.trim().split("\n").at(-1).split(",").map(Number);
