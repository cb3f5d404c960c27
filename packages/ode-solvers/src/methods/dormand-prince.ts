// The explicit Runge-Kutta pair of orders 5 and 4 by Dormand and Prince (1980), with Shampine's dense output of order
// 4. The fastest choice for a system that is not stiff, and a restart costs it one evaluation of f.

import { DORMAND_PRINCE } from "@hypetri/core/numerics";
import type { Integration } from "../stepping/integration.ts";
import { OneStepMethod } from "./one-step.ts";

const [c2, c3, c4, c5] = DORMAND_PRINCE.nodes;
const [[a21], [a31, a32], [a41, a42, a43], [a51, a52, a53, a54], [a61, a62, a63, a64, a65], [, , b3, b4, b5, b6]] =
  DORMAND_PRINCE.stages;
const [, , e3, e4, e5, e6, e7] = DORMAND_PRINCE.error;
const [, , q3, q4, q5, q6, q7] = DORMAND_PRINCE.dense;

export class DormandPrince extends OneStepMethod {
  readonly nonStiff = true;
  readonly startingPower = 5;
  private k1: Float64Array;
  private readonly k2: Float64Array;
  private readonly k3: Float64Array;
  private readonly k4: Float64Array;
  private readonly k5: Float64Array;
  private readonly k6: Float64Array;
  private k7: Float64Array;
  private readonly stage: Float64Array;
  private denseReady = false;

  constructor(run: Integration) {
    super(run);
    this.k1 = run.vector();
    this.k2 = run.vector();
    this.k3 = run.vector();
    this.k4 = run.vector();
    this.k5 = run.vector();
    this.k6 = run.vector();
    this.k7 = run.vector();
    this.stage = run.vector();
  }

  /** h |λ| of the last step for the dominant eigenvalue λ, from the two stages at its end. Stable up to 3.3. */
  stiffness(): number {
    const { k6, k7, next, stage, run } = this;
    const { weights, size } = run;
    run.updateWeights();
    let slopes = 0;
    let states = 0;
    for (let i = 0; i < size; i++) {
      const slopeGap = (k7[i] - k6[i]) * weights[i];
      const stateGap = (next[i] - stage[i]) * weights[i];
      slopes += slopeGap * slopeGap;
      states += stateGap * stateGap;
    }
    return states > 0 ? this.h * Math.sqrt(slopes / states) : 0;
  }

  override interpolate(time: number, state: Float64Array): void {
    if (!this.denseReady) for (let i = 0; i < this.run.size; i++) this.prepareDense(i);
    this.denseReady = true;
    super.interpolate(time, state);
  }

  override interpolateOne(time: number, component: number): number {
    if (!this.denseReady) this.prepareDense(component);
    return super.interpolateOne(time, component);
  }

  protected reset(): Float64Array {
    return this.k1;
  }

  protected tryStep(): number {
    if (this.moved) {
      const slopeAtEnd = this.k7;
      this.k7 = this.k1;
      this.k1 = slopeAtEnd;
    }
    this.denseReady = false;
    const { run, h, k1, k2, k3, k4, k5, k6, k7, stage, next } = this;
    const { size, state: y, error, end } = run;

    for (let i = 0; i < size; i++) stage[i] = y[i] + h * a21 * k1[i];
    run.derivative(run.timeAt(c2), stage, k2);
    for (let i = 0; i < size; i++) stage[i] = y[i] + h * (a31 * k1[i] + a32 * k2[i]);
    run.derivative(run.timeAt(c3), stage, k3);
    for (let i = 0; i < size; i++) stage[i] = y[i] + h * (a41 * k1[i] + a42 * k2[i] + a43 * k3[i]);
    run.derivative(run.timeAt(c4), stage, k4);
    for (let i = 0; i < size; i++) stage[i] = y[i] + h * (a51 * k1[i] + a52 * k2[i] + a53 * k3[i] + a54 * k4[i]);
    run.derivative(run.timeAt(c5), stage, k5);
    for (let i = 0; i < size; i++)
      stage[i] = y[i] + h * (a61 * k1[i] + a62 * k2[i] + a63 * k3[i] + a64 * k4[i] + a65 * k5[i]);
    run.derivative(end, stage, k6);
    // Each sum below is written in differences from k1, which makes a constant slope exact. k2 has no weight in any.
    for (let i = 0; i < size; i++) {
      const k = k1[i];
      next[i] = y[i] + h * (k + (b3 * (k3[i] - k) + b4 * (k4[i] - k) + b5 * (k5[i] - k) + b6 * (k6[i] - k)));
    }
    run.derivative(end, next, k7);
    for (let i = 0; i < size; i++) {
      const k = k1[i];
      error[i] = h * (e3 * (k3[i] - k) + e4 * (k4[i] - k) + e5 * (k5[i] - k) + e6 * (k6[i] - k) + e7 * (k7[i] - k));
    }
    return run.errorNorm(next);
  }

  private prepareDense(i: number): void {
    const { h } = this;
    const k = this.k1[i];
    const change = this.next[i] - this.previous[i];
    const quartic =
      q3 * (this.k3[i] - k) +
      q4 * (this.k4[i] - k) +
      q5 * (this.k5[i] - k) +
      q6 * (this.k6[i] - k) +
      q7 * (this.k7[i] - k);
    this.d1[i] = h * k - change;
    this.d2[i] = 2 * change - h * (k + this.k7[i] - quartic);
    this.d3[i] = -h * quartic;
  }
}
