import type { OdeStepper, SimulationTask, SparseJacobian } from "@hypetri/core";
import { FlowEquations, type Program } from "@hypetri/kernel";
import { isOdeFailure } from "../../flow/solver-failure.ts";
import type { Sliding } from "../agenda/sliding.ts";
import type { StepState } from "../step-state.ts";
import type { Field } from "./field.ts";
import type { Slopes } from "./slopes.ts";

/** A step that costs the solver more steps than this had better be shorter, so that a slice stays short. */
const MOST_STEPS = 2000;

export interface ImplicitSetup {
  readonly field: Field;
  readonly state: StepState;
  readonly slopes: Slopes;
  readonly sliding: Sliding;
  readonly tolerance: number;
  /** How large a population's markings are, or 0 while it is empty. */
  sizeOf(population: number): number;
}

/** Lets the user's ODE solver take the flows through a step. */
export class ImplicitSteps {
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly setup: ImplicitSetup;
  private readonly equations: FlowEquations;
  private readonly stepper: OdeStepper;
  private readonly markings: Float64Array;
  private readonly atol: Float64Array;
  private isForced = false;

  constructor(program: Program, task: SimulationTask, setup: ImplicitSetup) {
    this.program = program;
    this.task = task;
    this.setup = setup;
    const { size, jacobian } = (this.equations = new FlowEquations(program));
    this.markings = new Float64Array(size);
    this.atol = new Float64Array(size);
    const system = { size, derivative: this.derivative, jacobian: jacobian && (() => this.jacobian(jacobian)) };
    this.stepper = task.solver.create(system, { rtol: setup.tolerance / 10, atol: this.atol });
  }

  /** Goes from the program's markings to those at the step's end, which are no numbers if the solver fails. */
  solve(isForced: boolean, atHalf: Float64Array, atThreeQuarters: Float64Array): void {
    const { program, stepper, markings } = this;
    const { places, equationOf } = this.equations;
    const { field, state, tolerance, sizeOf } = this.setup;
    field.populations.forEach(({ chunks }, population) => {
      const atol = 1e-3 * tolerance * sizeOf(population) || this.task.atol;
      for (const { from, to } of chunks.map((chunk) => field.chunks[chunk]))
        this.atol.fill(atol, equationOf[from], equationOf[to - 1] + 1);
    });
    this.isForced = isForced;
    places.forEach((place, i) => (markings[i] = program.values[place]));
    try {
      stepper.start(0, markings);
      let steps = 0;
      for (const [part, target] of [
        [0.5, atHalf],
        [0.75, atThreeQuarters],
        [1, program.values],
      ] as const) {
        while (stepper.time < part * state.length && steps++ < MOST_STEPS) stepper.step(state.length);
        if (steps > MOST_STEPS) markings.fill(NaN);
        else stepper.interpolate(part * state.length, markings);
        places.forEach((place, i) => (target[place] = markings[i]));
      }
    } catch (error) {
      if (!isOdeFailure(error)) throw error;
      for (const place of places) program.values[place] = NaN;
    }
  }

  private load(elapsed: number, markings: Float64Array): void {
    const { program } = this;
    const { places } = this.equations;
    for (let i = 0; i < places.length; i++) program.values[places[i]] = markings[i];
    program.time = this.setup.state.time + elapsed;
    this.setup.sliding.balance();
  }

  private readonly derivative = (elapsed: number, markings: Float64Array, slope: Float64Array): void => {
    const { places, slopes, evaluate } = this.equations;
    const { early, late } = this.setup.slopes;
    const part = elapsed / this.setup.state.length;
    this.load(elapsed, markings);
    evaluate();
    for (let i = 0; i < places.length; i++) {
      const place = places[i];
      slope[i] = slopes[place] + (this.isForced ? early[place] + part * (late[place] - early[place]) : 0);
    }
  };

  private jacobian(compile: NonNullable<FlowEquations["jacobian"]>): SparseJacobian {
    const { rowStart, column, evaluate } = compile();
    const { surfaceOf } = this.setup.sliding;
    return {
      rowStart,
      column,
      get approximate() {
        return surfaceOf.size > 0;
      },
      evaluate: (elapsed, markings, entries) => {
        this.load(elapsed, markings);
        evaluate(entries);
      },
    };
  }
}
