import type { XmlElement } from "@hypetri/io-formats/xml";
import { csvRecord } from "@hypetri/views/csv";
import type { SedDocument } from "../document.ts";
import { listIn, textIn } from "../elements.ts";
import type { Generators } from "../values/generators.ts";

const CHUNK_LENGTH = 1 << 16;

function* chunksOf(labels: readonly string[], columns: readonly Float64Array[], rows: number): Generator<string> {
  let chunk = csvRecord(labels);
  for (let row = 0; row < rows; row++) {
    chunk += csvRecord(columns.map((values) => values[row] ?? ""));
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** A report as CSV, without the data sets that have failed. A column that is shorter than others ends in empty cells. */
export async function reportOf(
  document: SedDocument,
  generators: Generators,
  report: XmlElement,
): Promise<Iterable<string> | undefined> {
  const [labels, columns]: [string[], Float64Array[]] = [[], []];
  const dataSets = listIn(report, "listOfDataSets");
  for (const dataSet of dataSets) {
    const series = await document.attempt(dataSet, () => generators.get(dataSet, "dataReference"));
    if (!series) continue;
    labels.push(textIn(dataSet, "label") ?? textIn(dataSet, "name") ?? textIn(dataSet, "id") ?? series.name);
    columns.push(series.values);
  }
  if (dataSets.length === 0) document.warn("empty", "this report has no data sets", undefined, report);
  if (columns.length === 0) return undefined;
  const rows = columns.reduce((most, { length }) => Math.max(most, length), 0);
  document.study.budget.spend((rows * columns.length) / 8, report);
  return { [Symbol.iterator]: () => chunksOf(labels, columns, rows) };
}
