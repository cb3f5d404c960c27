import { isModelError } from "@hypetri/core";
import { type DataFile, readDataFile } from "@hypetri/io-formats/data";

/** Which part of a file is read. What is absent is found from the file. */
export interface DataPart {
  readonly sheet?: string;
  /** Whether the first row holds data instead of the columns' names. */
  readonly headless?: boolean;
}

/** What a data file holds, for choosing what to make of it. */
export interface Survey extends DataPart {
  readonly name: string;
  /** Empty unless the file is a workbook. */
  readonly sheets: readonly string[];
  readonly rowCount: number;
  readonly columns: readonly {
    readonly heading: string;
    readonly holds: "numbers" | "dates" | "names" | "nothing";
    /** Of dates, the earliest. */
    readonly since?: string;
  }[];
  readonly firstRows: readonly (readonly string[])[];
}

const FIRST_ROWS = 4;
const DAY = 86_400_000;

function earliestDate(file: DataFile, column: number): string | undefined {
  try {
    const days = file.numbers(column, { from: "1970-01-01" }).reduce((a, b) => (b < a ? b : a), Infinity);
    return new Date(days * DAY).toISOString().slice(0, 10);
  } catch (error) {
    // It is reported if the column is used.
    if (!isModelError(error)) throw error;
    return "1970-01-01";
  }
}

/** Reads a file. `columns` are headings that tell its sheet and its header, if it has them. */
export async function surveyed(
  name: string,
  content: Uint8Array | string,
  part: DataPart,
  columns: readonly string[],
): Promise<{ file: DataFile; survey: Survey }> {
  const file = await readDataFile(name, content, { ...part, columns });
  if (part.headless === undefined && file.lacksHeader()) {
    return surveyed(name, content, { sheet: file.sheet, headless: true }, columns);
  }
  const survey: Survey = {
    ...{ name, sheet: file.sheet, sheets: file.sheets, headless: part.headless, rowCount: file.rows.length },
    columns: file.header.map((heading, column) => {
      const holds = file.holds(column);
      return { heading, holds, since: holds === "dates" ? earliestDate(file, column) : undefined };
    }),
    firstRows: file.rows.slice(0, FIRST_ROWS).map(({ cells }) => cells),
  };
  return { file, survey };
}

/** A heading without its unit, as `time` is of `time (h)`. */
export function withoutUnit(heading: string): string {
  return heading.replace(/\s*(?:\(.*\)|\[.*\]|\s\/.*)$/, "");
}

/** The column that is most likely the time, or -1. */
export function timeColumn({ columns }: Survey): number {
  const named = (pattern: RegExp): number =>
    columns.findIndex(({ heading, holds }) => holds !== "names" && pattern.test(withoutUnit(heading)));
  const candidates = [
    named(/^time$/i),
    named(/^(?:[Tt]ime[ _]\w+|t|[Dd]ays?|[Hh]ours?|[Mm]inutes?|[Ss]econds?|[Ww]eeks?|[Yy]ears?)$/),
    columns.findIndex(({ holds }) => holds === "dates"),
  ];
  return candidates.find((column) => column >= 0) ?? -1;
}
