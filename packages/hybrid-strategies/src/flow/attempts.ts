import { ModelError, type SimulationTask, warning } from "@hypetri/core";
import type { Integrator } from "./integrator.ts";
import type { Strictness } from "./place-tolerances.ts";

/** A run that can be begun again. */
interface Repeatable {
  readonly flow: { readonly integrator: Integrator };
  start(seed: number, index: number, table: Float64Array): void;
  advance(work: number): boolean;
}

const HOW = { tight: "at tighter tolerances", fixed: "at a fixed absolute tolerance" };

/**
 * Where the solver gives up, the error that led it there usually lies far behind, as when a marking slipped below 0 and
 * ran away. So under `auto` the run is done again from its start, at other tolerances, before the failure stands.
 */
export class Attempts {
  private readonly task: SimulationTask;
  private readonly run: Repeatable;
  /** What is tried after the usual tolerances. A listener could not take back the firings that it has heard. */
  private readonly others: readonly Exclude<Strictness, "usual">[];
  /** 0 at first. After the others, the usual tolerances have the last word, so that the rows are theirs too. */
  private attempt = 0;
  private trouble = "";
  private seed = 0;
  private index = 0;
  private table: Float64Array = new Float64Array(0);

  constructor(task: SimulationTask, run: Repeatable) {
    this.task = task;
    this.run = run;
    this.others = !task.solver.automatic || task.onFiring ? [] : task.automaticAtol ? ["tight", "fixed"] : ["tight"];
  }

  start(seed: number, index: number, table: Float64Array): void {
    this.seed = seed;
    this.index = index;
    this.table = table;
    this.begin(0);
  }

  /** Returns whether the run is over. */
  advance(work: number): boolean {
    const { integrator } = this.run.flow;
    const other = this.attempt > 0 ? this.others.at(this.attempt - 1) : undefined;
    try {
      if (!this.run.advance(work)) return false;
    } catch (error) {
      if (!(error instanceof ModelError && integrator.gaveUp && integrator.mayGiveUp)) throw error;
      if (this.attempt === 0) this.trouble = error.message;
      this.begin(this.attempt + 1);
      return false;
    }
    integrator.finish();
    if (other) {
      const hint = "The rows are those of the second run. Warnings before this one may belong to the first.";
      this.task.warn(
        warning(`the run was repeated ${HOW[other]}, since ${this.trouble}`, { code: "run/repeated", hint }),
      );
    }
    return true;
  }

  private begin(attempt: number): void {
    const { others, run } = this;
    this.attempt = attempt;
    run.flow.integrator.setStrictness((attempt > 0 && others.at(attempt - 1)) || "usual");
    run.flow.integrator.mayGiveUp = others.length > 0 && attempt <= others.length;
    run.start(this.seed, this.index, this.table);
  }
}
