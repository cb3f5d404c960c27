import { costOf, isMeasured, type Measurement, type Outcome } from "./measure.ts";
import type { Row, Target, Workload } from "./row.ts";

/** All that was measured for a row. */
export interface Result {
  readonly row: Row;
  readonly outcome: Outcome;
  readonly tenfold?: Outcome;
  readonly baseline?: { readonly workload: Workload; readonly outcome: Outcome };
}

const COLUMNS = ["work", "cost", "baseline", "ratio", "target", "verdict", "peak memory", "at ten times", "note"];
const TIME_UNITS: readonly (readonly [string, number])[] = [
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
  ["ns", 1e-9],
];

function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-GB", { maximumSignificantDigits: 3 });
}

function cost(measurement: Measurement, { unit }: Workload): string {
  const seconds = costOf(measurement);
  if (seconds === Infinity) return "gave up";
  const [name, size] = TIME_UNITS.find(([, least]) => seconds >= least) ?? TIME_UNITS[TIME_UNITS.length - 1];
  return `${figure(seconds / size)} ${name}${unit ? ` a ${unit}` : ""}`;
}

function memory({ peakBytes, work }: Measurement, { target, unit }: Row): string {
  if (Number.isNaN(peakBytes)) return "";
  const each = target?.bytesPerUnit === undefined ? "" : `, ${figure(peakBytes / work)} B a ${unit}`;
  return `${figure(peakBytes / 1e6)} MB${each}`;
}

function excuse(outcome: Outcome): string {
  return "skipped" in outcome ? `skipped: ${outcome.skipped}` : "failed" in outcome ? `failed: ${outcome.failed}` : "";
}

function describe({ atMost, timesFaster, bytesPerUnit, growth }: Target, unit: string | undefined): string {
  return [
    atMost && `at most ${atMost}×`,
    timesFaster && `at least ${timesFaster}× faster`,
    bytesPerUnit && `${bytesPerUnit} B a ${unit}`,
    growth && `${growth}× at ten times`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** NaN unless both were measured to the end. */
function ratioOf(a: Outcome | undefined, b: Outcome | undefined): number {
  return isMeasured(a) && isMeasured(b) && b.seconds < Infinity ? costOf(a) / costOf(b) : NaN;
}

function verdict({ row: { target }, baseline, tenfold }: Result, measurement: Measurement): string {
  if (!target) return "";
  const ratio = ratioOf(measurement, baseline?.outcome);
  const limits: [value: number, limit: number | undefined][] = [
    [ratio, target.atMost],
    [ratio, target.timesFaster && 1 / target.timesFaster],
    [measurement.peakBytes / measurement.work, target.bytesPerUnit],
    [ratioOf(tenfold, measurement), target.growth],
  ];
  const shares = limits.flatMap(([value, limit]) => (limit === undefined ? [] : [value / limit]));
  return shares.some((share) => share > 1) ? "**missed**" : shares.some(Number.isNaN) ? "unknown" : "met";
}

function cells(result: Result): string[] {
  const { row, outcome, baseline, tenfold } = result;
  const target = describe(row.target ?? {}, row.unit);
  if (!isMeasured(outcome)) return [row.name, "", "", "", target, "", "", "", excuse(outcome)];
  const ratio = ratioOf(outcome, baseline?.outcome);
  return [
    row.name,
    cost(outcome, row),
    baseline
      ? `${baseline.workload.name}: ${isMeasured(baseline.outcome) ? cost(baseline.outcome, baseline.workload) : excuse(baseline.outcome)}`
      : "",
    Number.isNaN(ratio) ? "" : row.target?.timesFaster ? `${figure(1 / ratio)}× faster` : `${figure(ratio)}×`,
    target,
    verdict(result, outcome),
    memory(outcome, row),
    isMeasured(tenfold)
      ? `${row.scales}: ${figure(ratioOf(tenfold, outcome))}× the cost, ${memory(tenfold, row)}`
      : tenfold
        ? excuse(tenfold)
        : "",
    outcome.note ?? "",
  ];
}

function line(texts: readonly string[]): string {
  return `| ${texts.map((text) => text.replace(/\s+/g, " ").replaceAll("|", "\\|")).join(" | ")} |`;
}

/** The head of the table, in Markdown. */
export const HEADING = `${line(COLUMNS)}\n${line(COLUMNS.map(() => "---"))}`;

export function tableLine(result: Result): string {
  return line(cells(result));
}
