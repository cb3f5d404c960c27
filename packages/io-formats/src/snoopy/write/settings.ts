import type { ChangeList, Net, NetClass, StoredSettings } from "@hypetri/core";
import { FACTORY_ATOL, HYBRID_SIMULATORS, PROPERTY_TABLES, type Properties } from "../properties.ts";
import { bareTable, flag, type Values } from "./elements.ts";
import { kept, keptText } from "./kept.ts";

const DISPLAY: Properties = [
  ["InBetweenVisualization", "1"],
  ["Refreshrate", "5000"],
];

const RUNS: Properties = [...DISPLAY, ["RunCount", "1"], ["ThreadCount", "1"]];

const SOLVER: Properties = [
  ["IntegratorStepSize", "0.1"],
  ["LinearSolverType", "CVDense"],
  ["CalculateStepSize", "0"],
  ["CheckValues", "0"],
  ["OutputNoiseValues", "0"],
  ["UseODEsReduction", "1"],
  ["RelativeTol", "1.0e-5"],
  ["AbsTol", "1.0e-10"],
];

const SETTINGS_BY_KEY = { RunCount: "runs", RelativeTol: "rtol", AbsTol: "atol" } as const;

/** Positions in Snoopy's list. */
const ODE_SOLVERS: readonly (string | undefined)[] = ["ark", "bdf", "adams"];

function keptTable(net: Net, name: string): Properties {
  const rows = kept(net, name);
  return Array.isArray(rows) ? rows.filter(Array.isArray).map(([key, value]) => [String(key), String(value)]) : [];
}

/** Snoopy matches rows by position, so a table that gains a row is written complete. */
function updated(rows: Properties, complete: Properties, settings: StoredSettings): Properties {
  const wanted = new Map<string, number>();
  for (const [key, setting] of Object.entries(SETTINGS_BY_KEY)) {
    const value = settings[setting];
    if (value !== undefined) wanted.set(key, value);
  }
  const own = new Map(rows.map(([key, value]) => [key, value]));
  const lacks = complete.some(([key]) => wanted.has(key) && !own.has(key));
  const usual = new Map(complete.map(([key, value]) => [key, value]));
  return (lacks ? complete.map(([key, value]) => [key, own.get(key) ?? value]) : rows).map(([key, value]) => {
    if (!wanted.has(key)) return [key, Object.hasOwn(SETTINGS_BY_KEY, key) ? (usual.get(key) ?? value) : value];
    return [key, Number(value) === wanted.get(key) ? value : String(wanted.get(key))];
  });
}

function noteUnapplied(settings: StoredSettings, netClass: NetClass, losses: ChangeList): void {
  const { start, end, points, semantics, runs, rtol, atol, method, ...rest } = settings;
  const applies =
    method === netClass || (netClass === "hybrid" && (method === "continuous" || method === "stochastic"));
  const unapplied = {
    ...rest,
    ...(!applies && { method }),
    ...(netClass === "continuous" && runs !== 1 && { runs }),
    ...(atol === FACTORY_ATOL && { atol }),
    ...(netClass === "stochastic" && { rtol, atol }),
  };
  for (const [name, value] of Object.entries(unapplied)) {
    if (value !== undefined && value !== "auto")
      losses.add("these stored settings no longer apply", { id: name, name });
  }
}

/** The attributes of `Simulation Properties`: the net's settings, over those that its file once had. */
export function settingsValues(net: Net, netClass: NetClass, losses: ChangeList): Values {
  const { start = 0, end = 100, points = 100, semantics, method = "auto", solver } = net.settings;
  const source = keptText(net, "netClass") === netClass ? net : { ...net, foreign: undefined };
  const former = keptText(source, "simulator") ?? "0";
  const hybrid = netClass === "hybrid";
  const chosen = HYBRID_SIMULATORS.indexOf(method);
  const converts = ["continuous", "stochastic"].includes(HYBRID_SIMULATORS[Number(former)]);
  const simulatorTable = netClass === "continuous" ? [...DISPLAY, ...SOLVER] : RUNS;
  noteUnapplied(net.settings, netClass, losses);
  return {
    "interval start": String(start),
    "interval end": String(end),
    "output step": String(points),
    simulator: !hybrid ? former : chosen >= 0 ? String(chosen) : converts ? "0" : former,
    // Snoopy has this choice in continuous nets only, and skips the attribute in others.
    "simulator Semantics": netClass === "continuous" || semantics ? flag(semantics !== "bio") : undefined,
    [PROPERTY_TABLES[0]]: bareTable(2, updated(keptTable(source, "simulatorProperties"), simulatorTable, net.settings)),
    ...(hybrid && {
      "ODE Solver": ODE_SOLVERS.includes(solver)
        ? String(ODE_SOLVERS.indexOf(solver))
        : keptText(source, "solver") || "1",
      [PROPERTY_TABLES[1]]: bareTable(2, updated(keptTable(source, "solverProperties"), SOLVER, net.settings)),
    }),
  };
}
