/**
 * Where the cells of a sheet lie. Rows are one unit of y apart, and neighbours in a row one unit of x. A hexagonal
 * lattice has pointed tops, and its rows are shifted against each other.
 */
export interface Lattice {
  readonly hexagonal: boolean;
  readonly columns: number;
  readonly rows: number;
  /** Of the box around all cells. */
  readonly width: number;
  readonly height: number;
  /** The length of a unit of y, in units of x. */
  readonly stretch: number;
  /** Cell (i, j) has its centre at x = `starts[j] + i * step` and y = `bottom + j`. */
  readonly starts: Float64Array;
  readonly step: number;
  readonly bottom: number;
}

/** How far right of its column each row lies, by the row's number and its position. */
const SHIFTS = {
  square: () => 0,
  hexagonal: (number: number) => (number & 1) / 2,
  "hexagonal-even": (number: number) => (~number & 1) / 2,
  axial: (_: number, row: number) => row / 2,
  "axial-mirrored": (_: number, row: number) => -row / 2,
  doubled: () => 0,
};

export type LatticeName = keyof typeof SHIFTS;

/** From a hexagon's centre to its top, in units of y. Its sides end half as high. */
export const HEXAGON_TOP = 2 / 3;

/** `firstRow` is the number of the lowest row, which tells odd rows from even ones. */
export function latticeOf(name: LatticeName, columns: number, rows: number, firstRow = 1): Lattice {
  const hexagonal = name !== "square";
  const shifts = Float64Array.from({ length: rows }, (_, row) => SHIFTS[name](firstRow + row, row));
  const [least, most] = [Math.min, Math.max].map((pick) => shifts.reduce((a, b) => pick(a, b)));
  const [step, bottom] = [name === "doubled" ? 0.5 : 1, hexagonal ? HEXAGON_TOP : 0.5];
  return {
    hexagonal,
    columns,
    rows,
    width: 1 + (columns - 1) * step + most - least,
    height: rows - 1 + 2 * bottom,
    stretch: hexagonal ? Math.sqrt(3) / 2 : 1,
    starts: shifts.map((shift) => 0.5 + shift - least),
    step,
    bottom,
  };
}

/** The cell that covers a point, as its index in `values`, or -1. A cell without a value covers nothing. */
export function cellAt(lattice: Lattice, values: Float64Array, x: number, y: number): number {
  const { hexagonal, columns, rows, starts, step, bottom } = lattice;
  const below = Math.floor(y - bottom);
  for (let j = Math.max(0, below); j <= below + 1 && j < rows; j++) {
    const up = Math.abs(y - bottom - j);
    const left = Math.floor((x - starts[j]) / step);
    for (let i = Math.max(0, left); i <= left + 1 && i < columns; i++) {
      const aside = Math.abs(x - starts[j] - i * step);
      const inside = aside <= 0.5 && up <= (hexagonal ? HEXAGON_TOP * (1 - aside) : 0.5) + 1e-9;
      if (inside && Number.isFinite(values[i * rows + j])) return i * rows + j;
    }
  }
  return -1;
}
