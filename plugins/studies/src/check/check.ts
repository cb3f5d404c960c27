import { counted, type InputFile, UsageError } from "@hypetri/core";
import type { Archive } from "@hypetri/sedml/archive";
import { type StudyOptions, VERSION, type Workbench } from "@hypetri/standard";
import { isZip } from "../archive/name.ts";
import { pluginDoubts, unpack } from "../archive/open.ts";
import { type ArchiveRecord, engine, RESULTS } from "../archive/record.ts";
import { baseName, bytesOf, contentOf } from "../steps/files.ts";
import { type Columns, columnsOf } from "./columns.ts";
import { type Gap, gapsOf, SAMPLES, scoreOf, studentTails } from "./gaps.ts";
import { type FileVerdict, type Verdict, verdictOf } from "./verdict.ts";

/** How an archive is rerun and judged. */
export interface CheckOptions extends StudyOptions {
  /** Where the numbers need not be the very same: the gap that is allowed, as a part of a column's largest value. */
  readonly tolerance?: number;
  /** Does the first rerun in place of `Workbench.runStudy`, as when that is to be archived too. */
  run?(options: StudyOptions): Promise<unknown>;
}

/** A hundred times the default tolerance of ODEs, since their errors add up. */
const TOLERANCE = 1e-3;
/** The accepted chance of a false alarm for a whole file. */
const SIGNIFICANCE = 0.001;

/** Beyond those that are chosen at random, and apart, since a comparison also takes the one after its own. */
const OTHER_SEEDS = 2 ** 33;

type Files = Map<string, Uint8Array>;

/** A file that may yet agree by sampling error. */
interface Disputed {
  readonly path: string;
  readonly stored: Columns;
  readonly gaps: readonly Gap[];
  readonly samples: (Columns | undefined)[];
}

function reasonsOf(workbench: Workbench, record: ArchiveRecord | undefined, given: CheckOptions): string[] {
  if (!record) return ["another program made the archive"];
  const overruled = (["seed", "rtol", "atol"] as const).filter((name) => given[name] !== undefined);
  return [
    record.version !== VERSION && `Hypetri ${record.version} made the archive`,
    record.engine !== engine() && `it ran on ${record.engine}`,
    record.timed && "a search had a time limit",
    pluginDoubts(workbench, record).length > 0 && "the plugins differ",
    overruled.length > 0 && `the call overrules ${overruled.join(" and ")}`,
    given.tolerance !== undefined && "the call gives a tolerance",
  ].filter((reason) => typeof reason === "string");
}

/** What a foreign archive has stored of each table of the rerun: the CSV file of its name, if that is one file. */
function foreignResults({ entries }: Archive, fresh: Files): Map<string, Uint8Array | undefined> {
  const tables = [...fresh.keys()].filter((path) => /\.csv$/i.test(path));
  return new Map(
    tables.flatMap((path) => {
      const named = (end: string): typeof entries =>
        entries.filter((entry) => `/${entry.path}`.toLowerCase().endsWith(`/${end.toLowerCase()}`));
      const isOnly = tables.filter((other) => baseName(other) === baseName(path)).length === 1;
      const found = named(path).length > 0 || !isOnly ? named(path) : named(baseName(path));
      return [[path, found.length === 1 ? found[0].bytes : undefined]];
    }),
  );
}

/** Another program may head its columns with ids where we have labels. */
function headedLike(fresh: Columns, stored: Columns): Columns {
  if (stored.size !== fresh.size || [...stored.keys()].every((name) => fresh.has(name))) return stored;
  const names = [...fresh.keys()];
  const isInOrder = [...stored.keys()].every((name, i) => name === names[i] || !fresh.has(name));
  return isInOrder ? new Map(Array.from(stored.values(), (cells, i) => [names[i], cells])) : stored;
}

/** A column that passes only as noise may be a small quantity in other units, so it is named. */
function byTolerance(path: string, gaps: readonly Gap[], tolerance: number): FileVerdict {
  const faint = gaps.filter(({ ownSize = 0 }) => ownSize > tolerance);
  const unjudged =
    faint.length > 0
      ? `; too small beside the others to judge: ${counted(faint.length, "column")}, where ${faint[0].text}`
      : "";
  return { path, outcome: "within tolerance", detail: `off by ${gaps[0].size.toPrecision(2)}${unjudged}` };
}

function bySampling({ path, stored, gaps, samples }: Disputed): FileVerdict {
  const scores = gaps.map(({ column }) =>
    scoreOf(
      stored.get(column) ?? [],
      samples.map((sample) => sample?.get(column)),
    ),
  );
  const worst = scores.findIndex(
    (score) => score !== undefined && stored.size * studentTails(score, SAMPLES - 1) < SIGNIFICANCE,
  );
  if (worst >= 0) {
    const far = Number.isFinite(scores[worst]) ? `: ${scores[worst]?.toPrecision(2)} standard deviations` : "";
    return { path, outcome: "different", detail: gaps[worst].text + far };
  }
  const tested = scores.filter((score) => score !== undefined);
  if (tested.length === 0) return { path, outcome: "not compared", detail: "its rows or words change with the seed" };
  const widest = tested.reduce((most, score) => Math.max(most, score));
  const untested =
    scores.length > tested.length ? `; ${scores.length - tested.length} entries that are no numbers vary too` : "";
  const detail = `at most ${widest.toPrecision(2)} standard deviations from ${SAMPLES} reruns${untested}`;
  return { path, outcome: "within sampling error", detail };
}

/**
 * Reruns an archive as `Workbench.runStudy` does, and compares what comes out with the results that it holds. Where
 * they need not be the very same and depend on the seed, it reruns ten times more, to learn their spread.
 */
export async function checkArchive(workbench: Workbench, file: InputFile, given: CheckOptions): Promise<Verdict> {
  const { tolerance: allowed = TOLERANCE, run = (how) => workbench.runStudy(file, how), ...options } = given;
  if (!isZip(file.bytes)) throw new UsageError("only an archive holds results to check", "Make one with --archive.");
  if (!(allowed >= 0 && allowed < 1)) throw new UsageError("the tolerance lies between 0 and 1");
  const { archive, record } = await unpack(file, options);
  const reasons = reasonsOf(workbench, record, given);
  const [isExact, tolerance] = [reasons.length === 0, reasons.length === 0 ? 0 : allowed];
  const fresh: Files = new Map();
  await run({
    ...options,
    async write(output) {
      const content = bytesOf(await contentOf(output));
      fresh.set(output.path, content);
      await options.write({ path: output.path, content });
    },
  });

  const compare = async (path: string, bytes: Uint8Array | undefined): Promise<FileVerdict | Disputed> => {
    const again = fresh.get(path);
    if (!bytes) return { path, outcome: record ? "different" : "not compared", detail: "the archive lacks it" };
    if (!again) return { path, outcome: "different", detail: "the rerun did not write it" };
    const isIdentical = bytes.length === again.length && bytes.every((byte, i) => byte === again[i]);
    const isTable = /\.(csv|tsv|parquet)$/i.test(path);
    if (isIdentical && isTable) return { path, outcome: "identical" };
    const [found, rerun] = [await columnsOf(path, bytes, isExact), await columnsOf(path, again, isExact)];
    if (!found && !rerun) return { path, outcome: isExact && isTable ? "different" : "not compared" };
    if (!found || !rerun) return { path, outcome: "different", detail: "only one of the two holds numbers" };
    const stored = record ? found : headedLike(rerun, found);
    const extra = isExact ? [...rerun.keys()].find((name) => !stored.has(name)) : undefined;
    if (extra !== undefined) return { path, outcome: "different", detail: `only the rerun has "${extra}"` };
    const gaps = gapsOf(stored, rerun, tolerance);
    const [widest] = gaps;
    if (!widest) return { path, outcome: "not compared" };
    if (widest.size === 0) return { path, outcome: "identical" };
    if (widest.size <= tolerance) return byTolerance(path, gaps, tolerance);
    if (isExact) return { path, outcome: "different", detail: widest.text };
    return { path, stored, gaps: gaps.filter(({ size }) => size > tolerance), samples: [rerun] };
  };
  const stored = record
    ? record.results.map((path) => [path, archive.folder(RESULTS + path)] as const)
    : foreignResults(archive, fresh);
  const found: (FileVerdict | Disputed)[] = [];
  for (const [path, bytes] of stored) found.push(await compare(path, bytes));

  const sample = async (seed: number, files: readonly Disputed[]): Promise<void> => {
    const written: Files = new Map();
    await workbench.runStudy(file, {
      ...{ ...options, seed, onEvent: (event) => event.type === "progress" && options.onEvent?.(event) },
      async write(output) {
        if (files.some(({ path }) => path === output.path)) written.set(output.path, bytesOf(await contentOf(output)));
      },
    });
    for (const { path, samples } of files)
      samples.push(await columnsOf(path, written.get(path) ?? new Uint8Array(), false));
  };
  const disputed = found.filter((one) => "gaps" in one);
  if (disputed.length > 0) await sample(OTHER_SEEDS, disputed);
  const random = disputed.filter(({ samples: [one, other] }) => !one || !other || gapsOf(one, other, 0)[0].size > 0);
  if (random.length > 0)
    options.onEvent?.({ type: "note", text: `the results depend on the seed, so ${SAMPLES - 1} others are tried` });
  for (let i = 1; random.length > 0 && i < SAMPLES - 1; i++) await sample(OTHER_SEEDS + 1000 * i, random);
  const files = found.map((one): FileVerdict => {
    if (!("gaps" in one)) return one;
    return random.includes(one) ? bySampling(one) : { path: one.path, outcome: "different", detail: one.gaps[0].text };
  });
  return verdictOf(files, reasons, tolerance);
}
