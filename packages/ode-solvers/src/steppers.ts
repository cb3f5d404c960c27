import type { CreateOdeStepper } from "@hypetri/core";
import { NewtonMatrix } from "./implicit/newton-matrix.ts";
import { DormandPrince } from "./methods/dormand-prince.ts";
import { Esdirk } from "./methods/esdirk.ts";
import { Rosenbrock } from "./methods/rosenbrock.ts";
import { Adams } from "./multistep/adams.ts";
import { Bdf } from "./multistep/bdf.ts";
import { Multistep } from "./multistep/multistep.ts";
import { Integration } from "./stepping/integration.ts";
import { always, type MethodChoice } from "./stepping/method.ts";
import { Stepper } from "./stepping/stepper.ts";
import { type CreateMethod, Switching } from "./stepping/switching.ts";

const bdfMethod: CreateMethod = (run, matrix) => new Multistep(run, matrix, new Bdf());
const adamsMethod: CreateMethod = (run, matrix) => new Multistep(run, matrix, new Adams());
const rosenbrockMethod: CreateMethod = (run, matrix) => new Rosenbrock(run, matrix);
const esdirkMethod: CreateMethod = (run, matrix) => new Esdirk(run, matrix);

function stepperOf(choose: (run: Integration) => MethodChoice): CreateOdeStepper {
  return (system, setup) => {
    const run = new Integration(system, setup);
    return new Stepper(run, choose(run));
  };
}

function only(run: Integration, create: CreateMethod): MethodChoice {
  return always(create(run, new NewtonMatrix(run)));
}

// A Rosenbrock method needs the whole Jacobian, whereas an iteration does with that of the base.
export const auto = stepperOf(
  (run) => new Switching(run, run.system.base ? esdirkMethod : rosenbrockMethod, bdfMethod),
);
export const bdf = stepperOf((run) => only(run, bdfMethod));
export const adams = stepperOf((run) => only(run, adamsMethod));
export const rosenbrock = stepperOf((run) => only(run, rosenbrockMethod));
export const ark = stepperOf((run) => {
  const { stages } = run.setup.options;
  if (stages === "explicit") return always(new DormandPrince(run));
  return stages === "implicit" ? only(run, esdirkMethod) : new Switching(run, esdirkMethod);
});
