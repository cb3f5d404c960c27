/**
 * The rejection-based SSA with composition and rejection (Thanh, Zunino and Priami 2017). Candidates arrive at the
 * total of the rates' bounds, and each fires with the ratio of its rate to its bound, which is exact. A firing touches
 * no other transition unless a marking leaves its interval, so its cost does not grow with the net.
 */
import { type Program, TermEmitter } from "@hypetri/kernel";
import { F64, I32, MemoryArray, ModuleBuilder } from "@hypetri/kernel/wasm";
import { Cell } from "../generated/cell.ts";
import { defineRun, Exit, type GeneratedMethod, type LoopState } from "../generated/generated-loop.ts";
import { stopConditionIn } from "../generated/stop-condition.ts";
import type { RandomStream } from "../random/random-stream.ts";
import type { LoopSetup } from "../stochastic-loop.ts";
import { Boxes } from "./boxes.ts";
import { Candidates } from "./candidates.ts";
import { Groups } from "./groups.ts";
import { Records } from "./records.ts";
import { ShapeCode } from "./shape-code.ts";

/** A rate at its bound is over two thirds of its group's ceiling. Below this share, an interval is too wide. */
const LOOSE = 0.45;

/** One call returns after this many new bounds, since a single place may have millions of readers. */
const MOST_UPDATES = 2 ** 20;

interface Exports extends Pick<GeneratedMethod, "run"> {
  boundAll(): void;
  markingChanged(place: number): void;
}

export function generateRssaCr(
  program: Program,
  transitions: Int32Array,
  state: LoopState,
  random: RandomStream,
  { wakes, countsEach }: LoopSetup,
): GeneratedMethod {
  const { memory } = program;
  const module = new ModuleBuilder();
  const stopCondition = stopConditionIn(program, wakes);
  const records = new Records(program, transitions, wakes);
  const boxes = new Boxes(program, module, transitions, records);
  const groups = new Groups(memory, module, records);
  const code = new ShapeCode(program, module, state, { records, boxes, groups });
  const candidates = new Candidates(memory, module, random, { records, boxes, groups });
  const [drawn, boundUpdates] = [Cell.float64(memory), Cell.float64(memory)];

  module.procedure({ name: "boundAll", parameters: [], exported: true }, (body) => {
    boxes.emitReset(body);
    const record = body.local(I32, records.first);
    body.while(record.ne(records.end), () => {
      records.setGroup(body, record, 0);
      code.emitRebound(body, record);
      record.set(records.next(record));
    });
  });

  module.procedure({ name: "markingChanged", parameters: [I32], exported: true }, (body, index) => {
    const place = body.let(index.shl(3));
    body.if(boxes.isOutside(place), () => boxes.widen(body, place));
  });

  const updateBounds = module.procedure({ name: "updateBounds", parameters: [] }, (body) => {
    const updates = body.local(I32);
    boxes.emitDrain(body, (record) => {
      code.emitRebound(body, record);
      updates.set(updates.add(1));
    });
    boundUpdates.set(body, boundUpdates.value.add(updates.toF64()));
    groups.emitSettle(body);
  });

  defineRun(module, (body, limit, goal) => {
    const leave = (exit: number, condition: I32): void => body.if(condition, () => body.return(I32.of(exit)));
    const updatesGoal = body.let(boundUpdates.value.add(MOST_UPDATES));
    // The outer loop brings the bounds up to date, and the inner one draws candidates for as long as they are.
    body.loop(() => {
      leave(Exit.BUDGET, state.firings.value.ge(goal).or(boundUpdates.value.ge(updatesGoal)));
      updateBounds(body);
      body.if(code.trouble.value, () => {
        const trouble = body.let(code.trouble.value);
        code.trouble.set(body, 0);
        body.if(trouble.eq(Exit.BROKEN_RATE).or(state.reportsNegative.value), () => body.return(trouble));
      });
      body.loop((drawing) => {
        const candidate = candidates.emitCurrent(body);
        const next = body.let(state.since.value.add(candidate.wait.div(groups.total.value)));
        leave(Exit.LIMIT, next.gt(limit));
        state.since.set(body, next);
        drawn.set(body, drawn.value.add(1));
        candidate.consume();

        const { group, isTaken, seat, ceiling, leftOver } = groups.emitDraw(
          body,
          candidate.forGroup,
          candidate.forSeat,
        );
        drawing.continue(isTaken.not());
        const record = body.let(I32.load(seat));
        code.threshold.set(body, leftOver.mul(ceiling));
        code.emitAttempt(body, record);
        body.if(code.rate.value.le(code.threshold.value), () => {
          drawing.continue(code.rate.value.gt(ceiling.mul(LOOSE)));
          code.emitBlame(body, record);
          drawing.break(boxes.hasQueued.or(records.group(record).ne(group)));
          drawing.continue();
        });

        state.firings.set(body, state.firings.value.add(1));
        if (countsEach) {
          const entry = body.let(records.transition(record).shl(3));
          body.store(entry, F64.load(entry, program.firings.byteOffset).add(1), program.firings.byteOffset);
        }
        const wake = (): void => {
          state.lastFired.set(body, records.transition(record));
          body.return(I32.of(Exit.WOKE));
        };
        body.if(records.wakes(record), wake);
        if (stopCondition) {
          const values = new MemoryArray(F64, program.values.byteOffset);
          const emitter = new TermEmitter(module, body, { slot: (index) => values.at(index), time: () => next });
          body.if(records.mayStop(record), () => body.if(emitter.emit(stopCondition).ne(0), wake));
        }
        drawing.break(boxes.hasQueued.or(state.firings.value.ge(goal)));
      });
    });
    return undefined;
  });

  const { run, boundAll, markingChanged } = module.instantiate<Exports>(memory.wasm);
  return {
    name: "rssa-cr",
    run,
    markingChanged,
    reset: () => {
      groups.clear();
      candidates.clear();
      code.trouble.current = 0;
      boundAll();
    },
    redraw: () => candidates.skip(),
    counters: () => ({ rejections: drawn.current - state.firings.current, boundUpdates: boundUpdates.current }),
  };
}
