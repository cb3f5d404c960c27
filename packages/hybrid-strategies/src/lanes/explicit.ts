import { DORMAND_PRINCE } from "@hypetri/core/numerics";
import { F64, type FunctionBody, mathFunction, V128 } from "@hypetri/kernel/wasm";
import { combination, type Lanes, type Pair } from "./lanes.ts";

const { nodes, stages, error: ERROR, dense } = DORMAND_PRINCE;
const [, , q3, q4, q5, q6, q7] = dense;

interface Code {
  /** Takes `next` for the state, and evaluates the slopes there. */
  begin(time: number): void;
  /** Gives the error in tolerances. */
  attempt(from: number, to: number): number;
  /** The dominant eigenvalue's size, from the two stages at the end of the attempt. Ask before `accept`. */
  stiffness(h: number): number;
  accept(): void;
  /** The same in every engine, unlike `Math.pow`. */
  power(base: number, exponent: number): number;
}

/** Steps of Dormand and Prince's pair on all lanes. */
export class ExplicitSteps {
  readonly code: Code;
  /** The slopes at the state. */
  readonly slopes: Float64Array;
  private readonly lanes: Lanes;
  private readonly k: readonly Float64Array[];
  private readonly previous: Float64Array;

  constructor(lanes: Lanes) {
    const { state, next } = lanes;
    const k = (this.k = Array.from({ length: 7 }, () => lanes.array()));
    const [previous, scratch] = [lanes.array(), lanes.array()];
    [this.lanes, this.previous, this.slopes] = [lanes, previous, k[0]];
    const stagesOf = (pair: Pair): V128[] => k.map((stage) => pair.get(stage));
    /** In differences from the first stage, which makes a constant slope exact. */
    const beyondFirst = (body: FunctionBody, pair: Pair, weights: readonly number[]): V128 => {
      const first = body.let(pair.get(k[0]));
      const later = stagesOf(pair).slice(1, weights.length);
      return combination(
        later.map((stage) => stage.sub(first)),
        weights.slice(1),
      );
    };
    const sixthPoint = (pair: Pair, h: V128): V128 =>
      pair.get(state).add(h.mul(combination(stagesOf(pair).slice(0, 5), stages[4])));

    this.code = lanes.instantiate<Code>((module) => {
      module.procedure({ parameters: [F64], name: "begin", exported: true }, (body, time) => {
        lanes.emitArrival(body, (pair) => (pair.set(k[0], V128.of(0)), pair.get(next)));
        lanes.emitSlopes(module, body, time, k[0]);
      });
      module.function({ parameters: [F64, F64], result: F64, name: "attempt", exported: true }, (body, from, to) => {
        const h = body.let(V128.splat(to.sub(from)));
        stages.forEach((weights, i) => {
          lanes.sweep(body, (pair) => {
            const slope =
              i < 5
                ? combination(stagesOf(pair).slice(0, i + 1), weights)
                : pair.get(k[0]).add(beyondFirst(body, pair, weights));
            pair.set(next, pair.get(state).add(h.mul(slope)));
            pair.set(k[i + 1], V128.of(0));
          });
          lanes.emitSlopes(module, body, nodes[i] === 1 ? to : from.add(h.lane(0).mul(nodes[i])).lesser(to), k[i + 1]);
        });
        lanes.sweep(body, (pair) => pair.set(scratch, h.mul(beyondFirst(body, pair, ERROR))));
        return lanes.norm(module, scratch);
      });
      module.function({ parameters: [F64], result: F64, name: "stiffness", exported: true }, (body, step) => {
        const h = body.let(V128.splat(step));
        lanes.sweep(body, (pair) => pair.set(scratch, pair.get(k[6]).sub(pair.get(k[5]))));
        const slopeGap = body.let(lanes.norm(module, scratch));
        lanes.sweep(body, (pair) => pair.set(scratch, pair.get(next).sub(sixthPoint(pair, h))));
        return slopeGap.div(lanes.norm(module, scratch));
      });
      module.procedure({ parameters: [], name: "accept", exported: true }, (body) =>
        lanes.emitArrival(body, (pair) => {
          // The dense output has no use for the second stage, so the first moves there.
          pair.set(k[1], pair.get(k[0]));
          pair.set(k[0], pair.get(k[6]));
          pair.set(previous, pair.get(state));
          return pair.get(next);
        }),
      );
      module.function({ parameters: [F64, F64], result: F64, name: "power", exported: true }, (_, base, exponent) =>
        mathFunction(module, "pow")(base, exponent),
      );
    });
  }

  /** One entry of the dense output, `back` before the end of the last step, whose length was h. */
  valueAt(back: number, h: number, at: number): number {
    const { k, previous } = this;
    const theta = 1 - back / h;
    const first = k[1][at];
    const last = k[6][at];
    const change = this.lanes.state[at] - previous[at];
    const quartic =
      q3 * (k[2][at] - first) +
      q4 * (k[3][at] - first) +
      q5 * (k[4][at] - first) +
      q6 * (k[5][at] - first) +
      q7 * (last - first);
    const bend = h * first - change + theta * (2 * change - h * (first + last - quartic) - theta * h * quartic);
    return previous[at] + theta * (change + (1 - theta) * bend);
  }
}
