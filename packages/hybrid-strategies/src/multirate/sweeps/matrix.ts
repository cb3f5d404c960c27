import { IntList, RealList } from "@hypetri/core";
import type { ProgramMemory } from "@hypetri/kernel";
import { F64, type FunctionBody, I32, type ModuleBuilder, V128, type WasmProcedure } from "@hypetri/kernel/wasm";
import type { Range } from "./sweeps.ts";

/** Row r has the entries from `start[r]` to `start[r + 1]`, each column once. */
export interface SparseRows {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly coefficient: Float64Array;
}

/** So many pairs of rows are multiplied at once, which keeps the adders busy and spreads the cost of an entry. */
const PAIRS = 4;
const BLOCK = 2 * PAIRS;
/** A band is its first row, its number of rows, and the end of its entries. */
const BAND_BYTES = 12;

type Multiply = WasmProcedure<[I32, I32, I32, I32, I32, I32]>;

function emitMultiply(module: ModuleBuilder): Multiply {
  const parameters = [I32, I32, I32, I32, I32, I32] as const;
  return module.procedure(
    { name: "multiply", parameters },
    (body, first, end, addresses, coefficients, target, shift) => {
      const write = (band: I32): void => {
        const [rows, count] = [body.let(I32.load(band).add(target)), body.let(I32.load(band, 4))];
        const [from, to] = [body.let(I32.load(band.sub(4))), body.let(I32.load(band, 8))];
        const forEachEntry = (row: I32, use: (source: I32, coefficient: I32) => void): void => {
          const moved = body.let(row.add(shift));
          const step = (entry: I32): void =>
            use(body.let(I32.load(entry.add(addresses)).add(moved)), entry.shl(1).add(coefficients));
          body.for(from, to, step, 4);
        };
        const single = (row: I32): void => {
          const sum = body.local(F64, 0);
          forEachEntry(row, (source, coefficient) => sum.set(sum.add(F64.load(source).mul(F64.load(coefficient)))));
          body.store(rows.add(row), sum);
        };
        const block = (wanted: I32): void => {
          // The last block overlaps the one before it.
          const row = body.let(wanted);
          body.if(row.gt(count.sub(8 * BLOCK)), () => row.set(count.sub(8 * BLOCK)));
          const sums = Array.from({ length: PAIRS }, () => body.local(V128, 0));
          forEachEntry(row, (source, coefficient) => {
            const factor = body.let(V128.loadSplat(coefficient));
            sums.forEach((sum, pair) => sum.set(sum.add(V128.load(source, 16 * pair).mul(factor))));
          });
          sums.forEach((sum, pair) => body.store(rows.add(row), sum, 16 * pair));
        };
        body.if(
          count.lt(8 * BLOCK),
          () => body.for(0, count, single, 8),
          () => body.for(0, count, block, 8 * BLOCK),
        );
      };
      body.for(first, end, write, BAND_BYTES);
    },
  );
}

/**
 * A sparse matrix, kept as bands: consecutive rows that read consecutive columns with the same coefficients. Any
 * regular tissue falls into long bands, which need no indices and are multiplied two rows an instruction.
 */
export class BandedMatrix {
  private readonly bands: Int32Array;
  /** For each chunk, the address of its first band. */
  private readonly firstBands: Int32Array;
  private readonly addresses: Int32Array;
  private readonly coefficients: Float64Array;

  /** `addressOf` tells where a column's value lies. An entry whose column has none is left out. */
  constructor(
    memory: ProgramMemory,
    { start, column, coefficient }: SparseRows,
    chunks: readonly Range[],
    addressOf: (column: number) => number | undefined,
  ) {
    const [bands, firstBands, addresses, coefficients] = [new IntList(), new IntList(), new IntList(), new RealList()];
    for (let i = 0; i < 3; i++) bands.push(0);
    for (const { from, to } of chunks) {
      firstBands.push(bands.length);
      for (let row = from, first = 0, rows = 0; row < to; row++) {
        const end = addresses.length;
        let continues = rows > 0;
        for (let entry = start[row]; entry < start[row + 1]; entry++) {
          const address = addressOf(column[entry]);
          if (address === undefined) continue;
          const like = first + addresses.length - end;
          continues &&=
            addresses.items[like] === ((address - 8 * rows) | 0) && coefficients.items[like] === coefficient[entry];
          addresses.push(address);
          coefficients.push(coefficient[entry]);
        }
        if (continues && addresses.length - end === end - first) {
          addresses.length = coefficients.length = end;
          bands.items[bands.length - 2] = 8 * ++rows;
        } else {
          for (const item of [8 * row, 8, 4 * addresses.length]) bands.push(item);
          first = end;
          rows = 1;
        }
      }
    }
    firstBands.push(bands.length);
    this.bands = memory.copyOf(bands.view());
    this.firstBands = memory.copyOf(firstBands.view().map((first) => this.bands.byteOffset + 4 * first));
    this.addresses = memory.copyOf(addresses.view());
    this.coefficients = memory.float64(coefficients.length);
    this.coefficients.set(coefficients.view());
  }

  /** Emits the product for the rows of one chunk. The columns' values are read `shift` bytes further on. */
  emitProduct(module: ModuleBuilder, body: FunctionBody, chunk: I32, target: I32 | number, shift = 0): void {
    const [first, end] = [0, 4].map((offset) => I32.load(chunk.shl(2), this.firstBands.byteOffset + offset));
    const multiply = module.once(BandedMatrix, () => emitMultiply(module));
    multiply(body, first, end, this.addresses.byteOffset, this.coefficients.byteOffset, target, shift);
  }
}
