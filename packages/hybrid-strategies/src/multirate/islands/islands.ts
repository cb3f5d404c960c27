import { slotsOf, ValueFlag } from "@hypetri/kernel";
import { F64, I32, V128 } from "@hypetri/kernel/wasm";
import type { HazardSurvey } from "../hazard-survey.ts";
import { Columns } from "../sweeps/columns.ts";
import { PairEmitter } from "../sweeps/pair-emitter.ts";
import { chunksOf, type Job, type Sweep, type Sweeps } from "../sweeps/sweeps.ts";
import { IslandCode, type IslandContext } from "./island-code.ts";
import { type IslandForm, widthOf } from "./island-forms.ts";

/** What a chunk reports. The sum and the change of each member's rate follow. */
const [FIRINGS, LOWEST, BUSIEST, MEMBERS] = [0, 1, 2, 3];

export function countOf(form: IslandForm): number {
  return form.rows.length / widthOf(form);
}

/** Takes all islands through a step. Each has one clock, which most steps only wind down a little. */
export class Islands {
  private readonly sweep: Sweep;
  private readonly reports: { shapes: readonly number[]; partials: Float64Array }[] = [];

  /** The islands take the clocks from 0 on. */
  constructor(context: IslandContext, sweeps: Sweeps, forms: readonly IslandForm[]) {
    let firstClock = 0;
    this.sweep = sweeps.add(
      forms.map((form) => this.jobOf(context, form, (firstClock += countOf(form)) - countOf(form))),
    );
  }

  /** Gives the number of firings. */
  advance(survey: HazardSurvey): number {
    this.sweep();
    let firings = 0;
    for (const { shapes, partials } of this.reports) {
      for (let at = 0; at < partials.length; at += MEMBERS + 2 * shapes.length) {
        firings += partials[at + FIRINGS];
        survey.negative ||= partials[at + LOWEST] < 0;
        survey.busiest = Math.max(survey.busiest, partials[at + BUSIEST]);
        shapes.forEach((shape, member) => {
          survey.sums[shape] += partials[at + MEMBERS + 2 * member];
          survey.changes[shape] += partials[at + MEMBERS + 2 * member + 1];
        });
      }
    }
    survey.spoilt ||= !(firings < Infinity);
    return firings;
  }

  private jobOf(context: IslandContext, form: IslandForm, firstClock: number): Job {
    const { program, module, state, clocks } = context;
    const [count, width, { members, rows }] = [countOf(form), widthOf(form), form];
    const columns = new Columns(program.memory, count, width, (row, column) => rows.items[row * width + column]);
    const ranges = chunksOf(0, count);
    const fields = MEMBERS + 2 * members.length;
    const partials = program.memory.float64(fields * ranges.length);
    this.reports.push({ shapes: members.map(({ number }) => number), partials });
    const fire = module.function({ name: "island fires", parameters: [I32], result: F64 }, (body, row) =>
      new IslandCode(context, form, columns, body, row).emitFirings(body.let(row.add(firstClock))),
    );
    const rates = members.map(({ shape, slots }) => program.terms.bind(shape.rate, slots));
    const due = program.memory.int32(count);
    return {
      name: "islands",
      ranges,
      write(body, from, to, chunk) {
        const length = body.let(V128.loadSplat(state.span.byteOffset + 8));
        const [third, quarter] = [body.let(length.mul(1 / 3)), body.let(length.mul(1 / 4))];
        const [lowest, busiest] = [body.local(V128), body.local(V128)];
        const sums = members.map(() => ({ rate: body.local(V128), change: body.local(V128) }));
        // Those that fire are only noted at first, which keeps calls and unforeseeable branches out of this loop.
        const end = body.let(from.shl(2));
        columns.forEachCouple(body, from, to, slotsOf(rates), ({ row, isSingle, read, load, store }) => {
          const [early, late] = [third, length].map((time) => {
            const { emit } = new PairEmitter(module, body, (leaf) => {
              if (leaf.op !== "slot") return time.add(V128.loadSplat(state.span.byteOffset));
              const of = (array: Float64Array): V128 => read(leaf.index, array);
              if (!(form.flags[leaf.index] & ValueFlag.MOVING)) return of(program.values);
              return of(state.bend).mul(time).add(of(state.slope)).mul(time).add(of(state.start));
            });
            return (member: number): V128 => {
              lowest.set(lowest.lesser(emit(rates[member])));
              return body.let(emit(rates[member]).greater(0));
            };
          });
          const total = body.local(V128, 0);
          members.forEach(({ shape }, member) => {
            const [first, { rate, change }] = [early(member), sums[member]];
            const last = shape.varies ? late(member) : first;
            const both = body.let(first.add(last));
            total.set(total.add(both).add(first.add(first)));
            const once = (value: V128): V128 => (isSingle ? value.mul(0.5) : value);
            rate.set(rate.add(once(both)));
            if (shape.varies) change.set(change.add(once(last.sub(first).abs())));
          });
          const [used, address] = [body.let(total.mul(quarter)), clocks.left.byteOffset + 8 * firstClock];
          busiest.set(busiest.greater(used));
          const left = body.let(load(address));
          const fires = body.let(left.lt(used));
          store(address, fires.blend(left, left.sub(used)));
          const lanes = body.let(fires.signs());
          for (const lane of isSingle ? [0] : [0, 1]) {
            body.store(end, row.add(lane), due.byteOffset);
            end.set(end.add(lanes.shrU(lane).and(1).shl(2)));
          }
        });
        const firings = body.local(F64);
        body.for(from.shl(2), end, (at) => firings.set(firings.add(fire(I32.load(at, due.byteOffset)))), 4);

        const report = [
          firings,
          lowest.lane(0).lesser(lowest.lane(1)),
          busiest.lane(0).greater(busiest.lane(1)),
          ...sums.flatMap(({ rate, change }) => [
            rate.lane(0).add(rate.lane(1)).mul(0.5),
            change.lane(0).add(change.lane(1)),
          ]),
        ];
        report.forEach((value, i) => body.store(chunk.mul(8 * fields), value, partials.byteOffset + 8 * i));
      },
    };
  }
}
