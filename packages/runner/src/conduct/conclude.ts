import { type Diagnostic, ResultTable, type ScanData, warning } from "@hypetri/core";
import type { Settings } from "../experiment/options.ts";
import { errorOf } from "../failure.ts";
import type { Ledger } from "../ledger/ledger.ts";

/** The result of a plain simulation. When a run failed, passes on its rows and throws. */
export function concludeSimulation(ledger: Ledger, onFailedRows: (rows: ResultTable) => void): ResultTable {
  const { result } = ledger.point(0);
  const failure = ledger.failure(0);
  if (failure) {
    if (result) onFailedRows(new ResultTable(result));
    throw errorOf(failure);
  }
  if (!result) throw new Error("the executor ended without a result");
  return new ResultTable(result);
}

/** So many points that are refused for one and the same reason show that the reason is none of theirs. */
const ENOUGH_REFUSALS = 1000;

/** Throws when all points of a scan, or the first thousand, were refused alike. */
export function checkRefusals(ledger: Ledger): void {
  const first = ledger.failure(0);
  if (!first) return;
  const { points } = ledger.plan;
  // A fault of the model may well end where a value crosses some bound, so only the whole scan can tell.
  for (let point = 0; point < (first.usage ? Math.min(points, ENOUGH_REFUSALS) : points); point++) {
    const failure = ledger.failure(point);
    if (!failure || failure.rows || failure.diagnostics[0]?.message !== first.diagnostics[0]?.message) return;
  }
  throw errorOf(first);
}

/** A point may lack the colours that a column names, but some point has to have them. */
export function unmetColumns({ columns = [], select }: Settings, { points }: ScanData): Diagnostic[] {
  const tables = points.flatMap(({ result }) => (result ? [new ResultTable(result)] : []));
  const has = (table: ResultTable, name: string): boolean =>
    table.data.groups.some((group) => group.name === name) || table.indexOf(name) >= 0;
  const unmet = columns.filter((name) => !tables.some((table) => has(table, name)));
  if (select !== undefined && tables.every(({ columnCount }) => columnCount === 0)) unmet.push(select);
  if (tables.length < points.length) return [];
  return unmet.map((name) => warning(`no point of the scan has a column for "${name}"`, { code: "usage/no-column" }));
}

export function concludeScan(ledger: Ledger): ScanData {
  checkRefusals(ledger);
  return ledger.scan();
}
