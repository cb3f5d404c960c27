import { type Net, ResultTable, type ScanAxis, UsageError } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import type { Observable } from "rxjs";
import { concludeScan, concludeSimulation, unmetColumns } from "./conduct/conclude.ts";
import { conduct, observe } from "./conduct/conduct.ts";
import type { ScanEvent, SimulationEvent } from "./events.ts";
import { refuseConditions } from "./experiment/axes.ts";
import type { SimulateOptions } from "./experiment/options.ts";

/**
 * Simulates a net, once or as an ensemble. Nothing happens before someone subscribes, and unsubscribing cancels.
 * It errors with a UsageError for a bad option, and with a ModelError for a faulty net or a run that failed; the last
 * event is then a `partial` with that run's rows so far.
 */
export function simulate(registry: Registry, net: Net, options: SimulateOptions = {}): Observable<SimulationEvent> {
  return observe(async (emit, signal) => {
    refuseConditions(options);
    const { ledger, report } = await conduct(registry, {
      net,
      axes: [],
      options,
      signal,
      emit,
      onRows: (rows) => emit({ type: "partial", result: new ResultTable(rows) }),
      onRefresh(current) {
        const { result, failure } = current.point(0);
        if (result && !failure) emit({ type: "partial", result: new ResultTable(result) });
      },
    });
    const result = concludeSimulation(ledger, (rows) => emit({ type: "partial", result: rows, failed: true }));
    emit({ type: "result", result, report });
  });
}

/**
 * Simulates a net at every combination of the conditions and the axes' values. Each point gives the table that `simulate` gives with those
 * values set and the same seed. A point that fails holds its failure, and the others finish.
 */
export function scan(
  registry: Registry,
  net: Net,
  axes: readonly ScanAxis[],
  options: SimulateOptions = {},
): Observable<ScanEvent> {
  return observe(async (emit, signal) => {
    if (axes.length === 0 && !options.conditions) throw new UsageError("a scan needs something to vary");
    const { ledger, report } = await conduct(registry, {
      net,
      axes,
      options,
      signal,
      emit,
      onPoint: (index, current) => emit({ type: "point", index, point: current.point(index) }),
      onRefresh: (current) => emit({ type: "partial", scan: current.scan() }),
    });
    const result = concludeScan(ledger);
    for (const diagnostic of unmetColumns(ledger.plan.settings, result)) emit({ type: "warning", diagnostic });
    emit({ type: "result", result, report });
  });
}
