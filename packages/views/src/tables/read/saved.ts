import { fault, ModelError, type ResultData, type ScanAxis, type ScanData, type Statistic } from "@hypetri/core";
import type { Description } from "../description.ts";
import { suffixesOf } from "../statistics.ts";
import { type Header, headerOf } from "./header.ts";
import { groupsOf, type Instance, instancesNamed } from "./nodes.ts";

/** A result as a file holds it. */
export interface SavedResult {
  /**
   * A scan if anything was varied. It has only the file's statistics, NaN where a cell is empty, and NaN for `runs`
   * unless the file says. Without the mean, `mean` is the median. Without either, each statistic is a node: `X.sd`.
   */
  readonly source: ResultData | ScanData;
  /** Those of `source`; empty if its headings name none. */
  readonly stats: readonly Statistic[];
  readonly title?: string;
}

interface Origin {
  readonly file: string;
  /** Whether rows are lines of text, below one of headings. */
  readonly lines?: boolean;
  /** What a cell's text stands for. */
  readonly text?: (cell: string) => string;
  readonly description?: Description;
}

/** For each time, the cells of all instances, each with its statistics side by side. */
type Rows = Map<number, Float64Array>;

const MEDIAN = 0.5;
const MOST_POINTS = 1e6;
const SPECIAL: Readonly<Record<string, number>> = { inf: Infinity, "-inf": -Infinity, nan: NaN, na: NaN, "": NaN };

/** Undefined for what is neither a number nor a gap. */
function numberIn(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  if (typeof cell === "bigint") return Number(cell);
  if (typeof cell !== "string") return cell === null || cell === undefined ? NaN : undefined;
  const number = cell.trim() ? Number(cell) : NaN;
  if (!Number.isNaN(number)) return number;
  const word = cell.trim().toLowerCase();
  return Object.hasOwn(SPECIAL, word) ? SPECIAL[word] : undefined;
}

/** Gathers a wide or long table's rows, which may come in any order. */
export class TableReader {
  readonly #origin: Origin;
  readonly #headings: readonly string[];
  readonly #header: Header;
  readonly #stats: Statistic[];
  /** Where each column of values goes among an instance's cells, or in a wide table among the row's. */
  readonly #offsets: number[];
  readonly #instances: Instance[] = [];
  readonly #instanceAt = new Map<string, number>();
  readonly #points = new Map<string, { readonly lead: string[]; readonly rows: Rows }>();
  #last: { readonly cells: readonly unknown[]; readonly rows: Rows } | undefined;
  #lastInstance = -1;
  #count = 0;

  constructor(origin: Origin, headings: readonly string[]) {
    this.#origin = origin;
    this.#headings = headings.map((heading) => this.#text(heading));
    const header = headerOf(this.#headings);
    const hint = "Results have the column Time, and after it one for each node.";
    if (!header?.values.length)
      this.#refuse(0, header ? "there is no column of values" : "there is no column Time", hint);
    this.#header = header;
    this.#stats = [...new Set(header.values.map(({ statistic }) => statistic))];
    const names = new Map<string, number>();
    this.#offsets = header.values.map(({ name, statistic }) => {
      if (!names.has(name)) names.set(name, names.size);
      return (names.get(name) ?? 0) * this.#stats.length + this.#stats.indexOf(statistic);
    });
    if (!header.keys) this.#instances = instancesNamed([...names.keys()], origin.description?.nodes);
  }

  add(cells: readonly unknown[]): void {
    this.#count++;
    if (cells.length === 1 && cells[0] === "") return;
    const [{ time: timeAt, values, keys }, { length }] = [this.#header, this.#headings];
    if (cells.length !== length) this.#refuse(0, `this row has ${cells.length} cells, and the header ${length}`);
    const time = this.#number(cells, timeAt);
    if (!Number.isFinite(time)) this.#refuse(timeAt, "this row has no time");
    const rows = this.#rowsOf(cells);
    const start = keys ? this.#instanceOf(cells, keys) * this.#stats.length : 0;
    const [known, needed] = [rows.get(time), this.#instances.length * this.#stats.length];
    let row = known;
    if (!row || row.length < needed) {
      rows.set(time, (row = new Float64Array(Math.max(needed, 2 * (known?.length ?? 0))).fill(NaN)));
      if (known) row.set(known);
    }
    if (known && !(keys && Number.isNaN(row[start]))) {
      const hint = "To tell several courses apart, put a column that names them before Time.";
      this.#refuse(timeAt, `the time ${time} comes twice${keys ? " for this node and colour" : ""}`, hint);
    }
    for (let i = 0; i < values.length; i++) row[start + this.#offsets[i]] = this.#number(cells, values[i].index);
  }

  finish(): SavedResult {
    if (this.#points.size === 0) this.#refuse(0, "there is no row below the header");
    const [{ description }, { varied, hasStats }] = [this.#origin, this.#header];
    const columns = this.#hasCentre ? groupsOf(this.#instances, description?.nodes) : groupsOf(this.#apart());
    const saved = { stats: hasStats && this.#hasCentre ? this.#stats : [], title: description?.title };
    const points = [...this.#points.values()];
    if (varied.length === 0) return { ...saved, source: this.#resultOf(points[0].rows, columns) };
    const texts = varied.map((_, axis) => [...new Set(points.map(({ lead }) => lead[axis]))]);
    const length = texts.reduce((product, values) => product * values.length, 1);
    if (length > MOST_POINTS) {
      const names = varied.map(({ name }) => name).join(", ");
      this.#refuse(0, `the values of ${names} do not lie on a grid`, "Leave out the columns that were not varied.");
    }
    const grid: ScanData["points"][number][] = Array.from({ length }, () => ({}));
    const places = texts.map((values) => new Map(values.map((text, i) => [text, i])));
    for (const { lead, rows } of points) {
      const point = lead.reduce((index, text, axis) => index * texts[axis].length + (places[axis].get(text) ?? 0), 0);
      grid[point] = { result: this.#resultOf(rows, columns) };
    }
    return { ...saved, source: { axes: varied.map(({ name }, i) => this.#axisOf(name, texts[i])), points: grid } };
  }

  get #hasCentre(): boolean {
    return this.#stats.includes("mean") || this.#stats.includes(MEDIAN);
  }

  /** An instance for each statistic of each, since none of them may pass for the mean. */
  #apart(): Instance[] {
    const suffixes = suffixesOf(this.#stats);
    return this.#instances.flatMap(({ node, colours }) => suffixes.map((suffix) => ({ node: node + suffix, colours })));
  }

  #axisOf(name: string, texts: readonly string[]): ScanAxis {
    const described = this.#origin.description?.varied.find((axis) => axis.name === name);
    if (described ? described.conditions : name === "Condition") {
      return { name, values: texts, conditions: texts.map((text) => ({ name: text })) };
    }
    const isNumeric = texts.every((text) => Number.isFinite(numberIn(text)));
    return { name, values: isNumeric ? texts.map(Number) : texts, ...(described?.log && { log: true }) };
  }

  #resultOf(rows: Rows, { groups, order }: ReturnType<typeof groupsOf>): ResultData {
    const [times, columnCount, stats] = [
      Float64Array.from(rows.keys()).sort(),
      order.length,
      this.#hasCentre ? this.#stats : ["mean" as const],
    ];
    const tables = stats.map(() => new Float64Array(times.length * columnCount));
    times.forEach((time, row) => {
      const cells = rows.get(time) ?? [];
      tables.forEach((table, s) => {
        for (let c = 0; c < columnCount; c++) table[row * columnCount + c] = cells[order[c] * stats.length + s] ?? NaN;
      });
      rows.delete(time);
    });
    const of = (statistic: Statistic): Float64Array | undefined => tables[stats.indexOf(statistic)];
    const levels = stats.filter((statistic) => typeof statistic === "number").sort((a, b) => a - b);
    return {
      ...{ times, columnCount, groups, runs: this.#origin.description?.runs ?? NaN },
      ...{ mean: of("mean") ?? tables[stats.indexOf(MEDIAN)].subarray(), sd: of("sd"), min: of("min"), max: of("max") },
      quantiles:
        levels.length > 0 ? levels.map((level) => ({ level, values: tables[stats.indexOf(level)] })) : undefined,
    };
  }

  #rowsOf(cells: readonly unknown[]): Rows {
    const [{ varied }, last] = [this.#header, this.#last];
    if (last && varied.every(({ index }) => cells[index] === last.cells[index])) return last.rows;
    const lead = varied.map(({ index }) => this.#text(cells[index]));
    const key = JSON.stringify(lead);
    const point = this.#points.get(key) ?? { lead, rows: new Map() };
    this.#points.set(key, point);
    return (this.#last = { cells, rows: point.rows }).rows;
  }

  #instanceOf(cells: readonly unknown[], keys: NonNullable<Header["keys"]>): number {
    const node = this.#text(cells[keys.node]);
    // pandas makes 3.0 of 3 in a column that has gaps.
    const colours = keys.colours.map((index) => this.#text(cells[index]).replace(/^(-?\d+)\.0$/, "$1"));
    while (colours.at(-1) === "") colours.pop();
    // Instances mostly come in the same order at each time, which saves looking a million of them up.
    const next = (this.#lastInstance + 1) % (this.#instances.length || 1);
    const expected = this.#instances.at(next);
    if (expected?.node === node && expected.colours.length === colours.length) {
      if (expected.colours.every((colour, i) => colour === colours[i])) return (this.#lastInstance = next);
    }
    const key = [node, ...colours].join("\0");
    const index = this.#instanceAt.get(key) ?? this.#instances.push({ node, colours }) - 1;
    this.#instanceAt.set(key, index);
    return (this.#lastInstance = index);
  }

  #text(cell: unknown): string {
    if (typeof cell === "string") return this.#origin.text?.(cell) ?? cell;
    return cell === null || cell === undefined || Number.isNaN(cell) ? "" : String(cell);
  }

  #number(cells: readonly unknown[], index: number): number {
    const number = numberIn(cells[index]);
    if (number !== undefined) return number;
    const message = `"${this.#text(cells[index]).slice(0, 40)}" in the column "${this.#headings[index]}" is no number`;
    this.#refuse(index, message, "Numbers have a decimal point, and a gap is an empty cell.");
  }

  #refuse(column: number, message: string, hint?: string): never {
    const [{ file, lines }, code] = [this.#origin, "read/result"];
    const location = { file, line: this.#count + 1, column: column + 1 };
    if (lines) throw new ModelError(fault(message, { code, hint, location }));
    throw new ModelError(
      fault(`"${file}"${this.#count > 0 ? `, row ${this.#count}` : ""}: ${message}`, { code, hint }),
    );
  }
}
