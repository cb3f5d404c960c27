// Dormand and Prince's pair of orders 5 and 4 with Shampine's dense output, unrolled into generated code.
import { DORMAND_PRINCE } from "@hypetri/core/numerics";
import { F64, type FunctionBody, I64 } from "@hypetri/kernel/wasm";

const { nodes: NODES, stages: STAGES, error: ERROR, dense: DENSE } = DORMAND_PRINCE;

/** Emits the slopes of all components at a time and a state, into variables. */
export type EmitSlopes = (time: F64, state: readonly F64[]) => F64[];

/** One component over a step. At the part θ of the step it has changed by θ (rise + (1 - θ) (a + θ (b + (1 - θ) c))). */
export interface Stretch {
  readonly rise: F64;
  readonly a: F64;
  readonly b: F64;
  readonly c: F64;
  readonly error: F64;
  readonly endSlope: F64;
}

/** `state` may be shorter than `firstSlopes`: no slope depends on the components after it. */
export function emitStep(
  body: FunctionBody,
  slopesAt: EmitSlopes,
  time: F64,
  size: F64,
  state: readonly F64[],
  firstSlopes: readonly F64[],
): Stretch[] {
  const stages = [firstSlopes];
  const combine = (weights: readonly number[], component: number): F64 =>
    weights
      .flatMap((weight, stage) => (weight === 0 ? [] : [stages[stage][component].mul(weight)]))
      .reduce((sum, part) => sum.add(part))
      .mul(size);
  STAGES.forEach((weights, index) => {
    // The newest slope is added last and alone, because the whole step waits for it.
    const newest = body.let(size.mul(weights[index]));
    const earlier = (start: F64, i: number): F64 => (index > 0 ? start.add(combine(weights.slice(0, -1), i)) : start);
    const point = state.map((start, i) => body.let(earlier(start, i).add(stages[index][i].mul(newest))));
    stages.push(slopesAt(body.let(time.add(size.mul(NODES[index]))), point));
  });
  return firstSlopes.map((firstSlope, i) => {
    const rise = body.let(combine(STAGES[5], i));
    const a = body.let(firstSlope.mul(size).sub(rise));
    const b = body.let(rise.sub(stages[6][i].mul(size)).sub(a));
    return { rise, a, b, c: body.let(combine(DENSE, i)), error: combine(ERROR, i), endSlope: stages[6][i] };
  });
}

export function changeAt({ rise, a, b, c }: Stretch, part: F64): F64 {
  const rest = F64.of(1).sub(part);
  return part.mul(rise.add(rest.mul(a.add(part.mul(b.add(rest.mul(c)))))));
}

/** The factor on the step size after a squared error norm: 0.9 norm^(-1/5), with the power taken on the bits. */
export function stepFactor(squaredNorm: F64): F64 {
  const one = 0x3ff0000000000000n;
  const power = I64.of(one).sub(squaredNorm.bits().sub(one).toF64().mul(0.1).toI64()).asF64();
  return power.mul(0.88).greater(0.2).lesser(5);
}

/** The part of the step at which a rising component has risen by `target`: Newton's method within a bracket. */
export function emitInverse(body: FunctionBody, { rise, a, b, c }: Stretch, target: F64, tolerance: number): F64 {
  const [c1, c2, c3] = [rise.add(a), b.add(c).sub(a), b.add(c.mul(2)).neg()].map((value) => body.let(value));
  const [part, low, high] = [body.let(target.div(rise)), body.local(F64, 0), body.local(F64, 1)];
  body.for(0, 60, (_, loop) => {
    const square = body.let(part.mul(part));
    const excess = body.let(
      part
        .mul(c1)
        .sub(target)
        .add(square.mul(c2.add(part.mul(c3)).add(square.mul(c)))),
    );
    const slope = c1.add(part.mul(c2.mul(2))).add(square.mul(c3.mul(3).add(part.mul(c.mul(4)))));
    const correction = body.let(excess.div(slope));
    const next = body.let(part.sub(correction));
    body.if(correction.abs().le(part.mul(tolerance)), () => {
      part.set(next.lesser(1));
      loop.break();
    });
    body.if(
      excess.gt(0),
      () => high.set(part),
      () => low.set(part),
    );
    body.if(
      next.gt(low).and(next.lt(high)),
      () => part.set(next),
      () => part.set(low.add(high).mul(0.5)),
    );
  });
  return part;
}
