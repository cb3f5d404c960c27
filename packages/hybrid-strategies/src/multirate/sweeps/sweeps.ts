import { IntList, type SpareThreads } from "@hypetri/core";
import type { ProgramMemory } from "@hypetri/kernel";
import { type FunctionBody, I32, ModuleBuilder, type WasmProcedure } from "@hypetri/kernel/wasm";
import { emitCrew } from "./crew.ts";

/** Items from `from` up to `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
  /** Where it lies among the instances of its node, from 0 to 1. */
  readonly share?: number;
}

/** Code that is run on each of some ranges. It is told which of them it has, too. */
export interface Job {
  readonly name: string;
  readonly ranges: readonly Range[];
  write(body: FunctionBody, from: I32, to: I32, position: I32): void;
}

/** Goes through the whole net once. */
export type Sweep = () => void;

/** A chunk of this many items is some microseconds of work, and its arrays fit the processor's nearest cache. */
const CHUNK = 2048;
/** A sweep over fewer items is over before another thread has heard of it. */
const LEAST_SHARED = 8 * CHUNK;

/** Cuts the items into ranges of about one size. They depend on the net alone, so the threads change no sum. */
export function chunksOf(from: number, to: number, size = CHUNK): Range[] {
  const count = Math.ceil((to - from) / size);
  const boundOf = (chunk: number): number => from + Math.floor(((to - from) * chunk) / count);
  return Array.from({ length: count }, (_, chunk) => ({
    from: boundOf(chunk),
    to: boundOf(chunk + 1),
    share: (chunk + 0.5) / count,
  }));
}

type Run = (first: number, end: number) => void;

/** Collects the loops that go through a net into one module. The chunks of a sweep may run in any order, on any thread. */
export class Sweeps {
  readonly module = new ModuleBuilder();
  private readonly memory: ProgramMemory;
  private readonly jobs: WasmProcedure<[I32, I32, I32]>[] = [];
  /** For each chunk: its job, and the job's three arguments. */
  private readonly chunks = new IntList();
  private alone: Run = () => undefined;
  private shared: Run = () => undefined;

  constructor(memory: ProgramMemory) {
    this.memory = memory;
  }

  /** The sweep can be called once `compile` has been. A `serial` one keeps to one thread and to the jobs' order. */
  add(jobs: readonly Job[], serial = false): Sweep {
    const first = this.chunks.length / 4;
    const chunks = jobs
      .filter(({ ranges }) => ranges.length > 0)
      .flatMap(({ name, ranges, write }) => {
        const job = this.jobs.push(this.module.procedure({ name, parameters: [I32, I32, I32] }, write)) - 1;
        return ranges.map((range, position) => ({ ...range, job, position }));
      });
    // A thread then meets the same cells in every sweep, and finds them in its own cache.
    if (!serial) chunks.sort((a, b) => (a.share ?? 0) - (b.share ?? 0));
    for (const { job, from, to, position } of chunks)
      for (const item of [job, from, to, position]) this.chunks.push(item);
    const items = chunks.reduce((sum, { from, to }) => sum + to - from, 0);
    const end = this.chunks.length / 4;
    if (first === end) return () => undefined;
    return serial || items < LEAST_SHARED ? () => this.alone(first, end) : () => this.shared(first, end);
  }

  /** A job that copies one array of the memory into another, or clears it. Its parts begin at the bytes in `starts`. */
  static copying(target: ArrayBufferView, source?: ArrayBufferView, starts: readonly number[] = [0]): Job {
    return {
      name: source ? "copy" : "clear",
      ranges: starts.flatMap((start, i) => chunksOf(start / 4, (starts[i + 1] ?? target.byteLength) / 4, 2 * CHUNK)),
      write(body, from, to) {
        const [address, bytes] = [from.shl(2).add(target.byteOffset), to.sub(from).shl(2)];
        if (source) body.copy(address, from.shl(2).add(source.byteOffset), bytes);
        else body.fill(address, 0, bytes);
      },
    };
  }

  /** Gives the module's exports. */
  compile<Exports>(threads: SpareThreads | undefined): Exports {
    const { module, memory, jobs } = this;
    const table = memory.copyOf(this.chunks.view()).byteOffset;
    const doChunk = module.procedure({ parameters: [I32] }, (body, chunk) => {
      const [job, from, to, position] = [0, 4, 8, 12].map((offset) => I32.load(chunk.shl(4), table + offset));
      body.switch(job, jobs.length, (number) => jobs[number](body, from, to, position));
    });
    module.procedure({ name: "alone", parameters: [I32, I32], exported: true }, (body, first, end) =>
      body.for(first, end, (chunk) => doChunk(body, chunk)),
    );
    if (threads) emitCrew(module, memory, threads.count + 1, doChunk);
    const compiled = module.compile(memory.wasm);
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: memory.wasm } });
    this.alone = exports.alone as Run;
    this.shared = (exports.share ?? exports.alone) as Run;
    threads?.start(compiled, memory.wasm, "serve");
    return exports as Exports;
  }
}
