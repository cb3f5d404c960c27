import { toIdentifier, writeXml, xml, type XmlContent, type XmlNode } from "@hypetri/io-formats/xml";
import { NAMESPACE, SAME_RUNS } from "../annotation.ts";
import type { ArchiveFile } from "../archive/write.ts";
import { SBML, SEDML } from "../archive/formats.ts";
import { kisaoId, once } from "../elements.ts";
import { KISAO } from "../tasks/kisao.ts";
import type { Column } from "./columns.ts";
import type { WrittenModel } from "./sbml.ts";

/** One table, and how it is computed. */
export interface Table {
  readonly name: string;
  readonly model: WrittenModel;
  /** A steady state has none. */
  readonly course?: { readonly start: number; readonly end: number; readonly steps: number };
  readonly algorithm: number;
  readonly parameters: readonly (readonly [term: number, value: number])[];
  /** Its columns are the means of so many. */
  readonly runs: number;
  /** The first changes slowest. Each sets its targets, the first of which is its column. */
  readonly axes: readonly {
    readonly name: string;
    readonly values: readonly number[];
    readonly targets: readonly string[];
  }[];
  readonly columns: readonly Column[];
}

const FOLDER = "sedml/";
const MOST_CURVES = 24;

const math = (content: XmlContent): XmlNode => xml("math", { xmlns: "http://www.w3.org/1998/Math/MathML" }, content);
const ci = (name: string): XmlNode => xml("ci", {}, name);
const apply = (operator: string, ...args: XmlContent[]): XmlNode => xml("apply", {}, xml(operator), args);
const listOf = (name: string, entries: readonly XmlNode[]): XmlContent =>
  entries.length > 0 && xml(`listOf${name}`, {}, entries);

class Builder {
  /** In the schema's order. */
  readonly lists: Record<"Simulations" | "Models" | "Tasks" | "DataGenerators" | "Outputs", XmlNode[]> = {
    ...{ Simulations: [], Models: [], Tasks: [], DataGenerators: [], Outputs: [] },
  };
  /** The id of each model, by its text. */
  readonly models = new Map<string, string>();
  readonly #uses = new Map<string, number>();
  readonly #version: 3 | 4;
  /** The attribute that counts the intervals of a course or a range. */
  readonly #steps: string;

  constructor(version: 3 | 4) {
    this.#version = version;
    this.#steps = version === 4 ? "numberOfSteps" : "numberOfPoints";
  }

  /** SED-ML has one namespace for all ids. */
  id(wanted: string): string {
    const id = toIdentifier(wanted);
    const uses = (this.#uses.get(id.toLowerCase()) ?? 0) + 1;
    this.#uses.set(id.toLowerCase(), uses);
    return uses === 1 ? id : this.id(`${id}_${uses}`);
  }

  add(table: Table, report: string): void {
    const modelReference = once(this.models, table.model.text, () => {
      const id = this.id("model");
      this.lists.Models.push(xml("model", { id, language: "urn:sedml:language:sbml", source: `${id}.xml` }));
      return id;
    });
    let task = this.id(`${report}_task`);
    this.lists.Tasks.push(
      xml("task", { id: task, modelReference, simulationReference: this.#simulation(table, report) }),
    );
    const ensemble = table.runs > 1 ? (task = this.#ensemble(table, report, task)) : undefined;
    for (const axis of table.axes.toReversed()) {
      const id = this.id(`${report}_${axis.name}`);
      const range = xml(
        "vectorRange",
        { id },
        axis.values.map((value) => xml("value", {}, String(value))),
      );
      const changes = axis.targets.map((target) =>
        xml("setValue", { modelReference, target, range: id }, math(ci(id))),
      );
      const isRandom = table.parameters.some(([term]) => term === KISAO.seed);
      const annotation = isRandom && xml("annotation", {}, xml(SAME_RUNS, { xmlns: NAMESPACE }));
      task = this.#repeated(`${id}_scan`, range, task, changes, annotation);
    }
    const varied = table.axes.map(({ name, targets }): Column => ({ label: name, sum: [targets[0]] }));
    const leading = [...varied, ...(table.course ? [{ label: "Time", sum: [] }] : [])];
    const columns = [...leading, ...table.columns].map((column) => ({
      ...column,
      id: this.#generator(column, report, task, ensemble),
    }));
    const dataSets = columns.map(({ id, label }) =>
      xml("dataSet", { id: this.id(`${id}_set`), label, dataReference: id }),
    );
    this.lists.Outputs.push(xml("report", { id: report, name: table.name }, listOf("DataSets", dataSets)));
    if (leading.length === 0) return;
    const look = this.#version === 4 ? { type: "points" } : { logX: false, logY: false };
    const curves = columns.slice(leading.length, leading.length + MOST_CURVES).map(({ id, label }) => {
      const references = { xDataReference: columns[leading.length - 1].id, yDataReference: id };
      return xml("curve", { id: this.id(`${id}_curve`), name: label, ...look, ...references });
    });
    this.lists.Outputs.push(
      xml("plot2D", { id: this.id(`${report}_plot`), name: table.name }, listOf("Curves", curves)),
    );
  }

  #simulation({ course, algorithm, parameters }: Table, report: string): string {
    const id = this.id(`${report}_simulation`);
    const settings = parameters.map(([term, value]) => xml("algorithmParameter", { kisaoID: kisaoId(term), value }));
    const content = xml("algorithm", { kisaoID: kisaoId(algorithm) }, listOf("AlgorithmParameters", settings));
    const times = course && {
      initialTime: 0,
      outputStartTime: course.start,
      outputEndTime: course.end,
      [this.#steps]: course.steps,
    };
    this.lists.Simulations.push(xml(course ? "uniformTimeCourse" : "steadyState", { id, ...times }, content));
    return id;
  }

  #ensemble({ runs }: Table, report: string, task: string): string {
    const range = { id: this.id(`${report}_run`), start: 1, end: runs, [this.#steps]: runs - 1, type: "linear" };
    return this.#repeated(`${report}_runs`, xml("uniformRange", range), task, []);
  }

  #repeated(name: string, range: XmlNode, task: string, changes: readonly XmlNode[], annotation?: XmlContent): string {
    const id = this.id(name);
    const lists = [
      listOf("Ranges", [range]),
      listOf("Changes", changes),
      listOf("SubTasks", [xml("subTask", { task, order: 1 })]),
    ];
    this.lists.Tasks.push(xml("repeatedTask", { id, range: range.attributes.id, resetModel: true }, annotation, lists));
    return id;
  }

  #generator(
    { label, sum, over }: Column,
    report: string,
    taskReference: string,
    ensemble: string | undefined,
  ): string {
    const id = this.id(`${report}_${label.replace(/^\[(.*)\]$/, "$1_concentration")}`);
    const variables: XmlNode[] = [];
    const read = (target: string | undefined): XmlNode => {
      const name = this.id(`${id}_value`);
      const what = target ? { target } : { symbol: "urn:sedml:symbol:time" };
      const mean = ensemble && listOf("AppliedDimensions", [xml("appliedDimension", { target: ensemble })]);
      variables.push(
        xml("variable", { id: name, taskReference, ...what, dimensionTerm: ensemble && kisaoId(KISAO.mean) }, mean),
      );
      return ci(name);
    };
    const total = sum.length > 1 ? apply("plus", sum.map(read)) : read(sum[0]);
    const formula = over ? apply("divide", total, read(over)) : total;
    this.lists.DataGenerators.push(
      xml("dataGenerator", { id, name: label }, listOf("Variables", variables), math(formula)),
    );
    return id;
  }
}

/** The SED-ML file of some tables, and their models. It has version 3, which more tools read, unless a mean needs 4. */
export function filesOf(tables: readonly Table[]): ArchiveFile[] {
  const version = tables.some(({ runs }) => runs > 1) ? 4 : 3;
  const builder = new Builder(version);
  const reports = tables.map(({ name }) => builder.id(name));
  tables.forEach((table, i) => builder.add(table, reports[i]));
  const namespaces = {
    xmlns: `http://sed-ml.org/sed-ml/level1/version${version}`,
    "xmlns:sbml": tables[0].model.namespace,
  };
  const lists = Object.entries(builder.lists).map(([name, entries]) => listOf(name, entries));
  const content = writeXml(xml("sedML", { ...namespaces, level: 1, version }, lists));
  return [
    { path: `${FOLDER}simulation.sedml`, content, format: SEDML, master: true },
    ...[...builder.models].map(([text, id]) => ({ path: `${FOLDER}${id}.xml`, content: text, format: SBML })),
  ];
}
