import { fault, ModelError, type Net, UsageError } from "@hypetri/core";
import type { SbmlSymbol } from "@hypetri/io-formats/sbml";
import { type Experiment, leavesOf, type Measurement, type Period, type Study } from "../study.ts";
import { Design, type Protocol } from "./design.ts";
import { idsInFormulas, Observables } from "./observables.ts";
import type { Parameters } from "./parameters.ts";
import { type DraftPeriod, periodsOf } from "./periods.ts";
import { Rig } from "./rig.ts";
import { Scope } from "./scope.ts";
import type { Row, Table } from "./table.ts";

/** One model with its tables. */
export interface StudySource {
  readonly version: 1 | 2;
  readonly net: Net;
  readonly symbols: readonly SbmlSymbol[];
  readonly isOnlyModel: boolean;
  readonly parameters: Parameters;
  /** The names that the user has set. */
  readonly set: readonly string[];
  readonly conditions: readonly Table[];
  readonly experiments: readonly Row[];
  readonly observables: readonly Row[];
  readonly mappings: readonly Row[];
  /** With their numbers among all of the problem's. */
  readonly measurements: ReadonlyMap<Row, number>;
}

function readMeasurements(source: StudySource, design: Design, observables: Observables): Map<Protocol, Measurement[]> {
  const byProtocol = new Map<Protocol, Measurement[]>();
  for (const [row, number] of source.measurements) {
    const protocol = design.protocolOf(row);
    const [time, value, measured] = [row.number("time"), row.finite("measurement"), observables.measuredIn(row)];
    const start = protocol.steps.find((step) => step.start > -Infinity)?.start ?? 0;
    if (time < start) row.fail("time", `this is before the experiment starts, at ${start}`);
    const { id, scale } = observables.list[measured.observable];
    if (scale !== "lin" && !(value > 0))
      row.fail("measurement", `observable "${id}" is compared by its logarithm, so its values have to be above 0`);
    const measurements = byProtocol.get(protocol) ?? [];
    measurements.push({ row: number, time, value, ...measured });
    byProtocol.set(protocol, measurements);
  }
  for (const measurements of byProtocol.values())
    measurements.sort((a, b) => (a.time === b.time ? 0 : a.time - b.time));
  return byProtocol;
}

/** What has no value in the model gets none in silence: each period that needs it has to set it. */
function checkBlanks(id: string, periods: readonly DraftPeriod[], scope: Scope, { list }: Observables): void {
  const { rig, fromTable, loose } = scope;
  const columns = rig.columns();
  const blank = rig.model.constants.filter(({ name, value }) => !value && !fromTable.has(name)).map(({ name }) => name);
  const ids = new Map([...loose].map(([looseId, constant]) => [constant, looseId]));
  for (const { inputs, measurements } of periods) {
    const read = [...new Set(measurements.map(({ observable }) => list[observable]))]
      .flatMap(({ formula, noise }) => [...leavesOf(formula, "column"), ...leavesOf(noise, "column")])
      .map((column) => columns[column].body);
    const needed = [...blank, ...read.filter((name) => ids.has(name))];
    const missing = needed.find((name) => !inputs.some(({ constant }) => constant === name));
    if (missing === undefined) continue;
    const message = `"${ids.get(missing) ?? missing}" has no value${id && ` in experiment "${id}"`}`;
    throw new ModelError(fault(message, { code: "read/petab", hint: "Set it in a condition or the parameter table." }));
  }
}

/** Leaves out the inputs that change nothing, so that no derivative is integrated for them. */
function finish(drafts: readonly DraftPeriod[], live: ReadonlySet<string>): Period[] {
  const depends = new Set<number>();
  return drafts.map((draft) => {
    const inputs = draft.inputs.filter(({ constant }) => live.has(constant));
    for (const { value } of inputs) for (const parameter of leavesOf(value, "parameter")) depends.add(parameter);
    return { ...draft, inputs, depends: [...depends] };
  });
}

export function readStudy(source: StudySource): Study {
  const { version, net: model, symbols, parameters, set } = source;
  const rig = new Rig(model, symbols);
  const scope = new Scope(rig, symbols, parameters, source.mappings, version, source.isOnlyModel);
  const design = new Design(source.conditions, source.experiments, version);
  const inFormulas = new Set(source.observables.flatMap(idsInFormulas));
  for (const { target } of [...design.conditions.values()].flat()) if (inFormulas.has(target)) scope.allowLoose(target);
  const observables = new Observables(source.observables, scope, version);
  const drafts = [...readMeasurements(source, design, observables)].map(([protocol, measurements]) => ({
    id: protocol.id,
    periods: periodsOf(protocol, measurements, scope, version),
  }));

  for (const { name, value } of model.constants) if (!value) rig.define(name, 1);
  for (const [name, term] of scope.fromTable) {
    if (!rig.places.has(name) && term.op === "number") rig.define(name, term.value);
  }
  for (const name of set) {
    if (rig.sets(name))
      throw new UsageError(`the problem decides how "${name}" starts, so it cannot be set`, "Change its conditions.");
    // The model is prepared with all that the user has set.
    if (parameters.entries.has(name) && !rig.constants.has(name)) rig.define(name, 0);
  }
  const needsClock = ({ start, measurements }: DraftPeriod): boolean =>
    start > -Infinity && (start < 0 || (start > 0 && (rig.startsByTime || measurements.at(-1)?.time === Infinity)));
  const clock = drafts.some(({ periods }) => periods.some(needsClock)) ? rig.clock : undefined;
  const [net, live] = [rig.build(clock), rig.liveConstants()];
  const experiments = drafts.map(({ id, periods }): Experiment => {
    checkBlanks(id, periods, scope, observables);
    return { id, periods: finish(periods, live) };
  });
  const columns = rig.columns().map(({ name }) => name);
  return { net, columns, clock, observables: observables.list, experiments };
}
