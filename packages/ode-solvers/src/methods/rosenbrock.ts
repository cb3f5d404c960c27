// Rodas5P (Steinebach 2023): an L-stable Rosenbrock method of order 5 with a dense output of order 4. It needs no
// iteration and no history, so it is the choice for a stiff system that is restarted often. Stage s solves
//   (I - γhJ) uₛ = γ (h f(t + cₛh, y + Σ aₛⱼ uⱼ) + Σ bₛⱼ uⱼ + dₛ h² ∂f/∂t).

import type { NewtonMatrix } from "../implicit/newton-matrix.ts";
import type { Integration } from "../stepping/integration.ts";
import { StiffOneStepMethod } from "./stiff-one-step.ts";

const STAGES = 8;
const GAMMA = 0.21193756319429014;
const C = [0, 0.6358126895828704, 0.4095798393397535, 0.9769306725060716, 0.4288403609558664, 1, 1, 1];
const D = [GAMMA, -0.42387512638858027, -0.3384627126235924, 1.8046452872882734, 2.325825639765069, 0, 0, 0];
const AT_END = [-7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946];
// prettier-ignore
const A = table([
  [],
  [3],
  [2.849394379747939, 0.45842242204463923],
  [-6.954028509809101, 2.489845061869568, -10.358996098473584],
  [2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641],
  AT_END,
  [...AT_END, 1],
  [...AT_END, 1, 1],
]);
// prettier-ignore
const B = table([
  [],
  [-14.155112264123755],
  [-17.97296035885952, -2.859693295451294],
  [147.12150275711716, -1.41221402718213, 71.68940251302358],
  [165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306],
  [24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471],
  [30.91273214028599, -3.1208243349937974, 77.79954646070892, 34.28646028294783, -19.097331116725623,
    -28.087943162872662],
  [37.80277123390563, -3.2571969029072276, 112.26918849496327, 66.9347231244047, -40.06618937091002,
    -54.66780262877968, -9.48861652309627],
]);
// prettier-ignore
const DENSE = table([
  [25.948786856663858, -2.5579724845846235, 10.433815404888879, -2.3679251022685204, 0.524948541321073,
    1.1241088310450404, 0.4272876194431874, -0.17202221070155493],
  [-9.91568850695171, -0.9689944594115154, 3.0438037242978453, -24.495224566215796, 20.176138334709044,
    15.98066361424651, -6.789040303419874, -6.710236069923372],
  [11.419903575922262, 2.8879645146136994, 72.92137995996029, 80.12511834622643, -52.072871366152654,
    -59.78993625266729, -0.15582684282751913, 4.883087185713722],
]);

/** No iteration corrects an inexact solve, and the coefficients magnify it. */
const SOLVE_TOLERANCE = 1e-5;
/** The fraction of the step over which ∂f/∂t is differenced. */
const TIME_DIFFERENCE = 1e-3;

function table(rows: readonly (readonly number[])[]): Float64Array {
  const flat = new Float64Array(rows.length * STAGES);
  rows.forEach((row, index) => flat.set(row, index * STAGES));
  return flat;
}

export class Rosenbrock extends StiffOneStepMethod {
  readonly startingPower = 5;
  private readonly slope: Float64Array;
  private readonly timeDerivative: Float64Array;
  /** uₛ of component i is at i * STAGES + s. */
  private readonly increments: Float64Array;
  private hasJacobian = false;

  constructor(run: Integration, matrix: NewtonMatrix) {
    super(run, matrix);
    this.slope = run.vector();
    this.timeDerivative = run.vector();
    this.increments = new Float64Array(run.size * STAGES);
  }

  protected reset(): Float64Array {
    this.hasJacobian = false;
    return this.slope;
  }

  protected tryStep(): number {
    const { run, matrix } = this;
    run.updateWeights();
    if (this.moved) run.derivative(run.time, run.state, this.slope);
    if (this.moved || !this.hasJacobian) matrix.evaluate(run.time, run.state, true);
    this.hasJacobian = true;
    if (!matrix.factor(GAMMA * this.h)) return -1;
    if (run.system.autonomous !== true) this.differenceInTime();
    for (let s = 0; s < STAGES; s++) if (!this.solveStage(s)) return -1;
    this.finish();
    return this.withDenseError(run.errorNorm(this.next), GAMMA);
  }

  /** Leaves uₛ in the integration's `error` too: the last one is the error estimate. */
  private solveStage(s: number): boolean {
    const { run, h, stage, increments, timeDerivative } = this;
    const { size, state, error: u } = run;
    const row = s * STAGES;
    for (let i = 0; i < size; i++) {
      let shift = 0;
      let carried = 0;
      for (let j = 0; j < s; j++) {
        const increment = increments[i * STAGES + j];
        shift += A[row + j] * increment;
        carried += B[row + j] * increment;
      }
      stage[i] = state[i] + shift;
      u[i] = carried;
    }
    const slope = s === 0 ? this.slope : this.stageSlope;
    if (s > 0) run.derivative(run.timeAt(C[s]), stage, slope);
    const drift = D[s] * h;
    for (let i = 0; i < size; i++) u[i] = GAMMA * (u[i] + h * (slope[i] + drift * timeDerivative[i]));
    if (!this.matrix.solve(u, SOLVE_TOLERANCE)) return false;
    for (let i = 0; i < size; i++) increments[i * STAGES + s] = u[i];
    return true;
  }

  private finish(): void {
    const { stage, increments, next } = this;
    const { size, error } = this.run;
    for (let i = 0; i < size; i++) {
      let d1 = 0;
      let d2 = 0;
      let d3 = 0;
      for (let s = 0; s < STAGES; s++) {
        const increment = increments[i * STAGES + s];
        d1 += DENSE[s] * increment;
        d2 += DENSE[STAGES + s] * increment;
        d3 += DENSE[2 * STAGES + s] * increment;
      }
      this.d1[i] = d1;
      this.d2[i] = d2;
      this.d3[i] = d3;
      next[i] = stage[i] + error[i];
    }
  }

  /** ∂f/∂t by a one-sided difference of second order, inside the step. One of first order would spoil tight runs. */
  private differenceInTime(): void {
    const { run, slope, timeDerivative, stage: nearSlope, stageSlope: farSlope } = this;
    const nearTime = run.timeAt(TIME_DIFFERENCE);
    const farTime = run.timeAt(2 * TIME_DIFFERENCE);
    const near = run.callerTime(nearTime) - run.callerTime(run.time);
    const far = run.callerTime(farTime) - run.callerTime(run.time);
    if (near === 0 || far === near) {
      timeDerivative.fill(0);
      return;
    }
    run.derivative(nearTime, run.state, nearSlope);
    run.derivative(farTime, run.state, farSlope);
    for (let i = 0; i < run.size; i++) {
      const nearRate = (nearSlope[i] - slope[i]) / near;
      const farRate = (farSlope[i] - slope[i]) / far;
      timeDerivative[i] = nearRate + (nearRate - farRate) * (near / (far - near));
    }
  }
}
