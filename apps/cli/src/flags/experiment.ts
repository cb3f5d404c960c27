import {
  type Contribution,
  type Experiment,
  type Net,
  type SettingName,
  type SettingSchema,
  UsageError,
} from "@hypetri/core";
import { chooseExecutor, DEFAULT_SETTINGS, type SimulateOptions, type Workbench } from "@hypetri/standard/node";
import type { Command, Option } from "commander";
import { makeWayForOptions } from "./giving-way.ts";
import { type ModelFlags, overridesOf } from "./model.ts";
import { SchemaFlags } from "./schema-flags.ts";
import { CONDITION_FLAG, conditionOf, type Flag, FLAGGED, flagOf, type GivenCondition } from "./setting-flags.ts";
import { group, number } from "./values.ts";

type Flags = ModelFlags &
  SimulateOptions & {
    readonly fold?: boolean;
    readonly withSums?: boolean;
    readonly condition?: readonly GivenCondition[];
  };

/** The flags that say what to simulate, how and where: those that `simulate`, `scan`, `compare` and analyses share. */
export class ExperimentFlags {
  readonly #methods: SchemaFlags;
  readonly #solvers: SchemaFlags;
  readonly #linearSolvers: SchemaFlags;
  readonly #executors: SchemaFlags;
  readonly #command: Command;
  readonly #workbench: Workbench;

  /** `own` are the command's other flags, whose names come before those of plugins' options unless they give way. */
  constructor(command: Command, workbench: Workbench, own: readonly Option[], { choosesMethod = true } = {}) {
    this.#command = command;
    this.#workbench = workbench;
    const { registry } = workbench;
    const without: SettingName[] = choosesMethod ? [] : ["method", "conditions"];
    const defaults: Partial<Record<SettingName, number>> = choosesMethod ? {} : { runs: 1000 };
    const names = (point: Parameters<typeof registry.all>[0]): string =>
      registry
        .all(point)
        .map(({ name }) => name)
        .join(", ");
    const settings = (groups: readonly SettingSchema["group"][]): Flag[] =>
      FLAGGED.filter(([name, setting]) => groups.includes(setting.group) && !without.includes(name)).map(
        ([name, setting]) =>
          flagOf(
            name,
            { ...setting, ...(name in defaults && { default: defaults[name] }) },
            setting.chooses && names(setting.chooses),
          ),
      );
    const options = [
      ...group("Simulation (settings stored in the model come before these defaults)", [
        ...settings(["Rows", "Runs", "Method"]),
        ...(without.includes("conditions") ? [] : [CONDITION_FLAG]),
      ]),
      ...group("Columns", [
        ...settings(["Columns"]),
        ["--fold", "the sum of each coloured node, in place of its instances"],
        ["--with-sums", "the sum of each coloured node, and its instances"],
      ]),
      ...own,
      ...group("Workers", [
        ["--threads <n>", "how many to use (default: as many as pay off)", number],
        ["--executor <name>", names("executors")],
      ]),
    ];
    const points = ["strategies", "odeSolvers", "linearSolvers", "executors"] as const;
    makeWayForOptions(
      own,
      points.flatMap((point): readonly Contribution[] => registry.all(point)),
    );
    for (const option of options) command.addOption(option);
    this.#methods = new SchemaFlags(command, "method", registry.all("strategies"));
    this.#solvers = new SchemaFlags(command, "solver", registry.all("odeSolvers"));
    this.#linearSolvers = new SchemaFlags(command, "linear solver", registry.all("linearSolvers"));
    this.#executors = new SchemaFlags(command, "executor", registry.all("executors"));
  }

  /** The experiment on a net. The options of a method have to be those of `methods`; by default, of the chosen one. */
  settings(net: Net, methods?: readonly Contribution[]): Experiment {
    const flags = this.#command.opts<Flags>();
    const { method, solver, linearSolver } = flags;
    if (flags.fold && flags.withSums) throw new UsageError("--fold and --with-sums exclude each other");
    const { registry } = this.#workbench;
    const optionsOf = (
      schemas: SchemaFlags,
      point: "strategies" | "odeSolvers" | "linearSolvers",
      name: string,
    ): SimulateOptions["solverOptions"] => {
      const chosen = registry.find(point, name);
      return chosen && schemas.given(chosen);
    };
    const chosen = { ...DEFAULT_SETTINGS, ...net.settings };
    return {
      ...overridesOf(flags),
      ...Object.fromEntries(FLAGGED.map(([name]) => [name, flags[name]])),
      conditions: flags.condition?.map((condition) => conditionOf(condition, net)),
      folding: flags.fold ? "folded" : flags.withSums ? "both" : undefined,
      methodOptions: methods
        ? this.#methods.given(...methods)
        : optionsOf(this.#methods, "strategies", method ?? chosen.method),
      solverOptions: optionsOf(this.#solvers, "odeSolvers", solver ?? chosen.solver),
      linearSolverOptions: optionsOf(this.#linearSolvers, "linearSolvers", linearSolver ?? chosen.linearSolver),
    };
  }

  /** Where it runs. */
  setup(): Pick<SimulateOptions, "threads" | "executor" | "executorOptions"> {
    const { threads, executor } = this.#command.opts<Flags>();
    const chosen = chooseExecutor(this.#workbench.registry, executor, this.#executors.given());
    return { threads, executor, executorOptions: this.#executors.given(chosen) };
  }
}
