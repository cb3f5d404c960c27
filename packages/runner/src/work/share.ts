import { fault, isModelError, isUsageError, type ResultData, type Run, type Task, withCode } from "@hypetri/core";
import { DEFAULT_SETTINGS } from "../experiment/options.ts";
import { failureOf } from "../failure.ts";
import { addSubtree } from "../ledger/merge-tree.ts";
import type { Failure, RunRecord, Share } from "../ledger/outcome.ts";
import { addRun, type Moments } from "../statistics/moments.ts";
import type { Spares } from "../statistics/spares.ts";
import { createTally, tallyRun } from "../statistics/tally.ts";
import type { Prepared, Preparer } from "./preparer.ts";
import { tallyBinsOf } from "./result-size.ts";
import type { Shift } from "./shift.ts";

/** Where the rows so far are copied whole, a large table is sent less often. */
const CELLS_PER_MS = 5000;

/** The run that is under way, or that failed. */
interface Attempt {
  block: number;
  index?: number;
  run?: Run;
}

function rowsOf({ groups, table }: Prepared, times: Float64Array, rows: number, from = 0): ResultData {
  const columnCount = table.length / times.length;
  const mean = table.slice(from * columnCount, rows * columnCount);
  return { times: times.slice(from, rows), columnCount, groups, runs: 1, mean };
}

function withRun(moments: Moments | undefined, table: Float64Array, spares?: Spares): Moments {
  if (!moments) return { count: 1, sum: spares?.copyOf(table) ?? table.slice() };
  addRun(moments, table, spares);
  return moments;
}

async function runBlocks(
  preparer: Preparer,
  prepared: Prepared,
  shift: Shift,
  share: Share,
  blocks: Task,
  attempt: Attempt,
): Promise<void> {
  const { experiment, plan, logs } = preparer;
  const { times, runsPerBlock, settings } = plan;
  const { simulator, table, spares } = prepared;
  const { point } = share;
  const runs = share.alike ? 1 : settings.runs;
  const send = (record: RunRecord): void => shift.notify({ type: "record", record });
  const keepsRuns = experiment.record.includes("runs");
  const rowsEveryMs = runs * plan.points === 1 ? 1000 * (experiment.refresh ?? Infinity) : Infinity;
  let [rowsSent, rowsSentAt] = [0, performance.now()];
  const bins = tallyBinsOf(settings, runs);
  if (bins > 0) share.tally = createTally(table.length, bins);
  if (settings.stopWhen !== undefined) {
    share.stopTally = createTally(1, Math.max(settings.quantileBins, settings.histogramBins));
  }

  for (let block = blocks.first; block < blocks.first + blocks.count && block * runsPerBlock < runs; block++) {
    const [first, end] = [block * runsPerBlock, Math.min(runs, (block + 1) * runsPerBlock)];
    let cells: Moments | undefined;
    let stops: Moments | undefined;
    for (let index = first; index < end; index++) {
      attempt.block = block;
      attempt.index = index;
      attempt.run = undefined;
      logs.begin(point, index, send);
      const run = (attempt.run = simulator.start(settings.seed, index, table));
      for (let over = false; !over;) {
        over = run.advance();
        if (!shift.pacer.due) continue;
        const from = experiment.sharesRows ? rowsSent : undefined;
        const copyingMs = from === undefined ? (table.length * run.rows) / times.length / CELLS_PER_MS : 0;
        if (!over && run.rows > rowsSent && performance.now() - rowsSentAt >= Math.max(rowsEveryMs, copyingMs)) {
          shift.notify({ type: "rows", rows: rowsOf(prepared, times, run.rows, from), from });
          [rowsSent, rowsSentAt] = [run.rows, performance.now()];
        }
        await shift.pause((index - first + Math.min(1, run.time / settings.end)) / (end - first));
      }
      logs.flush();
      shift.effort.runs++;
      const { stoppedAt } = run;
      if (keepsRuns) send({ type: "run", point, run: index, rows: rowsOf(prepared, times, times.length), stoppedAt });
      // The table of an experiment's only run may be too large to copy, and nothing will write to it again.
      cells = runs * plan.points === 1 ? { count: 1, sum: table } : withRun(cells, table, spares);
      if (share.tally) tallyRun(share.tally, table);
      if (stoppedAt === undefined || !share.stopTally) continue;
      stops = withRun(stops, Float64Array.of(stoppedAt));
      tallyRun(share.stopTally, Float64Array.of(stoppedAt));
    }
    if (cells) addSubtree(share.subtrees, { first: block, count: 1, cells, stops }, spares);
    shift.blocksDone++;
  }
}

function failureIn(
  error: unknown,
  { registry, plan }: Preparer,
  prepared: Prepared | undefined,
  attempt: Attempt,
): Failure {
  const { block, index, run } = attempt;
  const { method, solver, linearSolver, seed, runs } = plan.settings;
  if (isUsageError(error)) return { block, ...failureOf(error) };
  const rows = prepared && run && run.rows > 0 ? rowsOf(prepared, plan.times, run.rows) : undefined;
  const which =
    index !== undefined && prepared?.simulator.random ? `${runs > 1 ? `run ${index + 1} of ` : ""}seed ${seed}` : "";
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const solvers = [registry.describe("odeSolvers", solver), registry.describe("linearSolvers", linearSolver)];
  const chosen = solver !== DEFAULT_SETTINGS.solver || linearSolver !== DEFAULT_SETTINGS.linearSolver;
  const hint = chosen ? `The cause may lie in its ${solvers.join(" or its ")}.` : undefined;
  const foreseen = isModelError(error);
  const diagnostics = foreseen
    ? error.diagnostics
    : [fault(`${registry.describe("strategies", method)} failed: ${message}`, { hint })];
  return {
    block,
    rows,
    trace: foreseen ? undefined : stack,
    diagnostics: diagnostics.map((one) =>
      withCode("run", which ? { ...one, message: `${one.message} (${which})` } : one),
    ),
  };
}

/** Computes some blocks of one point. Whatever goes wrong becomes the share's failure, except for being cancelled. */
export async function computeShare(preparer: Preparer, shift: Shift, point: number, blocks: Task): Promise<Share> {
  const attempt: Attempt = { block: blocks.first };
  let prepared: Prepared | undefined;
  try {
    const ready = (prepared = await preparer.prepare(point, shift));
    const share: Share = { point, groups: ready.groups, subtrees: [], alike: !ready.simulator.random };
    if (share.alike && blocks.count < preparer.plan.blocksPerPoint) shift.notify({ type: "alike", point });
    await shift.during("simulating", () => runBlocks(preparer, ready, shift, share, blocks, attempt));
    return share;
  } catch (error) {
    shift.signal.throwIfAborted();
    preparer.logs.flush();
    return { point, subtrees: [], failure: failureIn(error, preparer, prepared, attempt) };
  } finally {
    if (prepared) preparer.account(prepared, shift.effort);
  }
}
