import type { ForeignData, StoredSettings } from "@hypetri/core";
import { FACTORY_ATOL, HYBRID_SIMULATORS, PROPERTY_TABLES, type KeptSettings } from "../properties.ts";
import { cellAt, type Cell, type Item } from "./item.ts";
import type { Reading } from "./reading.ts";

/**
 * Snoopy's files mostly hold its factory settings. Only what a modeller chooses for the model's sake is applied; the
 * rest is kept for writing back.
 */
export function readSettings(
  reading: Reading,
  item: Item | undefined,
): { settings: StoredSettings; foreign?: ForeignData } {
  if (!item) return { settings: {} };
  const { netClass } = reading.snoopyClass;
  const [simulatorRows, solverRows] = PROPERTY_TABLES.map((name) => item.table(name)?.rows ?? []);
  const properties = new Map([...simulatorRows, ...solverRows].map((row) => [cellAt(row, 0).text, cellAt(row, 1)]));
  const settings: Record<string, number | string> = {};
  const apply = (name: keyof StoredSettings, cell: Cell | undefined, valid: (value: number) => boolean): void => {
    if (!cell?.text) return;
    const value = Number(cell.text);
    if (Number.isFinite(value) && valid(value)) settings[name] = value;
    else {
      const hint = /\d,\d/.test(cell.text) ? "It has a decimal comma. Write a decimal point instead." : undefined;
      reading.warn(`the stored setting ${name} = ${cell.text} is not valid and is ignored`, cell.site, hint);
    }
  };
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  apply("start", item.cell("interval start"), (value) => value >= 0);
  apply("end", item.cell("interval end"), (value) => value > Number(settings.start ?? 0));
  apply("points", item.cell("output step"), isCount);
  apply("runs", properties.get("RunCount"), isCount);
  apply("rtol", properties.get("RelativeTol"), (value) => value > 0);
  apply("atol", properties.get("AbsTol"), (value) => value > 0);
  if (settings.atol === FACTORY_ATOL) delete settings.atol;
  if (item.text("simulator Semantics") !== "")
    settings.semantics = item.flag("simulator Semantics") ? "adaptive" : "bio";
  const method = netClass === "hybrid" ? HYBRID_SIMULATORS[Number(item.text("simulator"))] : undefined;
  if (method === "continuous" || method === "stochastic") settings.method = method;

  const pairsOf = (rows: readonly (readonly Cell[])[]): string[][] =>
    rows.map((row) => [cellAt(row, 0).text, cellAt(row, 1).text]);
  const kept: KeptSettings = {
    netClass,
    simulator: item.text("simulator") || "0",
    solver: item.text("ODE Solver"),
    simulatorProperties: pairsOf(simulatorRows),
    solverProperties: pairsOf(solverRows),
  };
  return { settings, foreign: { snoopy: kept } };
}
