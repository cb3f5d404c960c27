import type { Integration } from "./integration.ts";
import { stepFactor } from "./power.ts";

/**
 * A first step size from the slope and one Euler step that probes the curvature (Hairer, Nørsett and Wanner, Solving
 * Ordinary Differential Equations I, section II.4). `probe` is scratch space.
 */
export function estimateInitialStep(run: Integration, slope: Float64Array, probe: Float64Array, power: number): number {
  const { size, state, time, error: change } = run;
  run.updateWeights();
  // A component that leaves 0 brings its tolerance along, and the one that it has there says nothing.
  if (run.setup.negligible) for (let i = 0; i < size; i++) if (state[i] === 0) run.weights[i] = 0;
  const magnitude = run.norm(state);
  const speed = run.norm(slope);
  const guess = magnitude < 1e-5 || speed < 1e-5 ? 1e-6 : (0.01 * magnitude) / speed;
  const probeTime = Math.min(time + guess, run.limit - run.origin);
  const distance = probeTime - time;
  if (!(distance > 0)) return guess;

  for (let i = 0; i < size; i++) probe[i] = state[i] + distance * slope[i];
  run.derivative(probeTime, probe, change);
  for (let i = 0; i < size; i++) change[i] -= slope[i];
  const curvature = run.norm(change) / distance;
  if (!Number.isFinite(curvature)) return guess;
  return Math.min(100 * guess, stepFactor(100 * Math.max(speed, curvature), power));
}
