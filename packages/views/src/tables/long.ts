import { colourLabel, type ColumnGroup, groupOf, headingOf, positionsOf, type Statistic } from "@hypetri/core";
import { csvRecord, numberCell, type Separator, SEPARATORS, textCell } from "../csv/record.ts";
import { CHUNK_LENGTH } from "../csv/table.ts";
import type { Part, Parts } from "./parts.ts";
import { cellsOf, suffixesOf, timeAt } from "./statistics.ts";

export const LONG = { node: "Node", colour: "Colour", value: "Value" } as const;

/** The headings of a long table, and for each component whether all of its colours are numbers. */
export function longHeader(
  { axes, parts }: Parts,
  stats?: readonly Statistic[],
): { headings: string[]; numeric: boolean[] } {
  const numeric: boolean[] = [];
  for (const part of parts) {
    for (const { group } of stretchesOf(part)) {
      group.family?.axes.forEach(({ labels }, i) => (numeric[i] = (numeric[i] ?? true) && !labels));
    }
  }
  const colours = numeric.map((_, i) => `${LONG.colour}${i + 1}`);
  const own = ["Time", LONG.node, ...colours, ...suffixesOf(stats).map((suffix) => LONG.value + suffix)];
  return { headings: [...axes.map(({ name }) => headingOf(name, own)), ...own], numeric };
}

/** Consecutive columns of one group, up to but without `end`. */
interface Stretch {
  readonly group: ColumnGroup;
  readonly start: number;
  end: number;
}

export function stretchesOf({ table, columns }: Part): Stretch[] {
  const [{ groups }, chosen] = [table.data, columns()];
  if (!chosen) return groups.map((group) => ({ group, start: group.first, end: group.first + group.count }));
  const stretches: Stretch[] = [];
  for (const column of chosen) {
    const last = stretches.at(-1);
    if (last?.end === column && column < last.group.first + last.group.count) last.end++;
    else if (column >= 0) stretches.push({ group: groupOf(groups, column), start: column, end: column + 1 });
  }
  return stretches;
}

/** Where a column lies on each axis of its node's colours. */
export function positionsAt({ family, instances, first }: ColumnGroup, column: number): number[] {
  return family ? positionsOf(family, instances?.[column - first] ?? column - first) : [];
}

/** One line for each point, time, node and colour, in pieces of bounded size. */
export function* longCsv(
  all: Parts,
  { stats, separator = "comma" }: { readonly stats?: readonly Statistic[]; readonly separator?: Separator },
): Generator<string> {
  const [mark, { headings, numeric }] = [SEPARATORS[separator], longHeader(all, stats)];
  let chunk = csvRecord(headings, separator);
  for (const part of all.parts) {
    const { lead, table } = part;
    const statistics = cellsOf(table, stats);
    const stretches = stretchesOf(part).map((stretch) => {
      const { name, family: { axes = [] } = {} } = stretch.group;
      const labels = axes.map((axis) => axis.labels?.map((label) => textCell(label, mark)));
      return {
        ...stretch,
        axes,
        labels,
        node: textCell(name, mark),
        blanks: mark.repeat(numeric.length - axes.length),
      };
    });
    for (let row = 0; row < table.times.length; row++) {
      const prefix = csvRecord([...lead, timeAt(table, row), ""], separator).slice(0, -1);
      for (const { group, start, end, axes, labels, node, blanks } of stretches) {
        for (let column = start; column < end; column++) {
          let line = prefix + node;
          positionsAt(group, column).forEach((at, i) => (line += mark + (labels[i]?.[at] ?? colourLabel(axes[i], at))));
          line += blanks;
          for (const cells of statistics) line += mark + numberCell(cells?.[row * table.columnCount + column] ?? 0);
          chunk += `${line}\n`;
          if (chunk.length < CHUNK_LENGTH) continue;
          yield chunk;
          chunk = "";
        }
      }
    }
  }
  yield chunk;
}
