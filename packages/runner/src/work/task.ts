// What settings mean to the unfolder and to a method.
import {
  type ChosenSolver,
  type CreateSimulator,
  type FlatNet,
  type Options,
  refuseExtensions,
  type SimulationTask,
  warning,
} from "@hypetri/core";
import { defaultOptions, type Registry } from "@hypetri/registry";
import type { Settings } from "../experiment/options.ts";
import type { Reading } from "../unfolding.ts";

type Warn = SimulationTask["warn"];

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

/** The method that runs a net. One that is automatic gives way, with a note, to the last one that claims the net. */
function chooseMethod(registry: Registry, settings: Settings, net: FlatNet, warn: Warn): [name: string, Options] {
  const chosen = registry.get("strategies", settings.method);
  for (const other of chosen.automatic ? registry.all("strategies").toReversed() : []) {
    const fits = other.regime === chosen.regime && (other.loadExtended || !net.extensions);
    const reason = fits ? other.claims?.(net) : undefined;
    if (reason === undefined) continue;
    const hint = "Name a method to overrule this.";
    warn(warning(`${chosen.name} takes the method ${other.name}: ${reason}`, { code: "run/method-chosen", hint }));
    return [other.name, { ...defaultOptions(other), ...settings.methodOptions }];
  }
  return [chosen.name, settings.methodOptions];
}

function loadStrategy(registry: Registry, method: string, net: FlatNet): Promise<CreateSimulator> {
  const extended = net.extensions && registry.get("strategies", method).loadExtended?.();
  if (extended) return extended;
  const able = registry.all("strategies").flatMap((other) => (other.loadExtended ? other.name : []));
  refuseExtensions(net, `method "${method}"`, `The methods that can are: ${able.join(", ") || "none"}.`);
  return registry.load("strategies", method);
}

export async function loadMethod(registry: Registry, settings: Settings, net: FlatNet, warn: Warn): Promise<Method> {
  const { semantics, rtol, atol, automaticAtol } = settings;
  const [method, options] = chooseMethod(registry, settings, net, warn);
  const [create, solver] = await Promise.all([loadStrategy(registry, method, net), solverOf(registry, settings)]);
  return { create, common: { semantics, rtol, atol, automaticAtol, solver, options } };
}
