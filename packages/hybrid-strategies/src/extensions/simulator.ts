import { type CreateSimulator, type Simulator, warning } from "@hypetri/core";
import type { AccompaniedTask } from "../engine/companion.ts";
import { ExtendedRun } from "./extended-run.ts";
import { padded, plainNetOf } from "./plain-net.ts";

/** Lets a method of the common time loop run `delay()`, algebraic rules and fast transitions. */
export function extend(create: CreateSimulator): CreateSimulator {
  return (task): Simulator => {
    const { net, probes, solver, options } = task;
    if (!net.extensions) return create(task);
    const plain = plainNetOf(net, probes, net.extensions);
    if (options.reduceOdes === true)
      task.warn(
        warning("reduceOdes has no effect with delay(), algebraic rules or fast transitions", {
          code: "run/unsupported",
        }),
      );
    let run: ExtendedRun;
    const accompanied: AccompaniedTask = {
      ...task,
      net: plain.net,
      options: { ...options, reduceOdes: false },
      accompany: (trajectory) => (run = new ExtendedRun(trajectory, plain)),
      solver: {
        automatic: solver.automatic,
        create: (system, tolerances) =>
          run.createStepper(system, tolerances, (reduced) => solver.create(reduced, tolerances)),
      },
    };
    const simulator = create(accompanied);
    return {
      ...simulator,
      setValuation: (valuation) => simulator.setValuation(padded(valuation, plain.net.places.count)),
    };
  };
}
