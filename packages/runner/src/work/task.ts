// What settings mean to the unfolder and to a method.
import type { ChosenSolver, CreateSimulator, SimulationTask } from "@hypetri/core";
import { defaultOptions, type Registry } from "@hypetri/registry";
import type { Settings } from "../experiment/options.ts";
import type { Reading } from "../unfolding.ts";

export interface Method {
  readonly create: CreateSimulator;
  /** The part of its task that does not depend on the net. */
  readonly common: Omit<SimulationTask, "net" | "times" | "probes" | "warn">;
}

export function readingOf(registry: Registry, { method, end, stopWhen, columns, of }: Settings): Reading {
  const { regime } = registry.get("strategies", method);
  const unobserved = !columns && !of.includes("observers");
  return { regime, end, stopWhen, unobserved, shareSums: true };
}

async function solverOf(registry: Registry, settings: Settings): Promise<ChosenSolver> {
  const [createStepper, createLinearSolver] = await Promise.all([
    registry.load("odeSolvers", settings.solver),
    registry.load("linearSolvers", settings.linearSolver),
  ]);
  const solver = registry.get("odeSolvers", settings.solver);
  // A strategy's own steps would ignore the solver's options.
  const isTuned = JSON.stringify(settings.solverOptions) !== JSON.stringify(defaultOptions(solver));
  return {
    automatic: Boolean(solver.automatic) && !isTuned,
    create: (system, tolerances) =>
      createStepper(system, {
        ...tolerances,
        options: settings.solverOptions,
        linearSolver: (pattern) => createLinearSolver(pattern, settings.linearSolverOptions),
      }),
  };
}

export async function loadMethod(registry: Registry, settings: Settings): Promise<Method> {
  const { semantics, rtol, atol, automaticAtol, method, methodOptions: options } = settings;
  const [create, solver] = await Promise.all([registry.load("strategies", method), solverOf(registry, settings)]);
  return { create, common: { semantics, rtol, atol, automaticAtol, solver, options } };
}
