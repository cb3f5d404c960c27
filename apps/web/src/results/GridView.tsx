import { type ReactNode, type UIEvent, useState } from "react";
import type { Picture } from "@hypetri/lab";
import { useLatest } from "../workers/useLatest.ts";
import { useSize } from "./useSize.ts";

const ROW_HEIGHT = 26;
const COLUMN_WIDTH = 112;
/** Browsers lay out nothing much longer than this, so a longer table scrolls in larger strides. */
const LONGEST = 8e6;

/** Of `count` things after a fixed first one, those that show when they are scrolled by `part`, from 0 to 1. */
function windowOf(count: number, room: number, part: number): number[] {
  const length = Math.min(count, Math.max(1, Math.floor(room) - 1));
  const first = Math.round(part * (count - length));
  return Array.from({ length }, (_, i) => first + i);
}

interface GridViewProps {
  readonly grid: NonNullable<Picture["grid"]>;
  /** These cells, below a row of their headings. */
  readonly cells: (rows: number[], columns: number[]) => Promise<string[][]> | string[][];
  readonly label?: string;
}

/** A table of any size, of which only the part in view is ever made. The headings and the first column stay put. */
export function GridView({ grid, cells: cellsAt, label = "Table of results" }: GridViewProps): ReactNode {
  const [ref, { width, height }] = useSize();
  const [scrolled, setScrolled] = useState({ x: 0, y: 0 });
  const onScroll = ({ currentTarget: box }: UIEvent): void =>
    setScrolled({
      x: Math.min(1, box.scrollLeft / (box.scrollWidth - box.clientWidth) || 0),
      y: Math.min(1, box.scrollTop / (box.scrollHeight - box.clientHeight) || 0),
    });
  const part = useLatest(async () => {
    const rows = windowOf(grid.rows, height / ROW_HEIGHT, scrolled.y);
    const columns = [0, ...windowOf(grid.columns - 1, width / COLUMN_WIDTH, scrolled.x).map((column) => column + 1)];
    const [headings = [], ...cells] = await cellsAt(rows, columns);
    return { rows, columns, headings, cells };
  }, [grid, width, height, scrolled]);
  const extent = {
    width: Math.min(LONGEST, grid.columns * COLUMN_WIDTH),
    height: Math.min(LONGEST, (grid.rows + 1) * ROW_HEIGHT),
  };
  return (
    <div className="grid-view" ref={ref} tabIndex={0} role="region" aria-label={label} onScroll={onScroll}>
      <div style={{ ...extent, minWidth: "100%" }}>
        <table
          aria-rowcount={grid.rows + 1}
          aria-colcount={grid.columns}
          style={{ width, lineHeight: `${ROW_HEIGHT - 1}px` }}
        >
          <thead>
            <tr aria-rowindex={1}>
              {part?.headings.map((heading, i) => (
                <th key={i} scope="col" aria-colindex={part.columns[i] + 1} title={heading}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {part?.cells.map((line, i) => (
              <tr key={i} aria-rowindex={part.rows[i] + 2}>
                {line.map((cell, k) => (
                  <td key={k}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
