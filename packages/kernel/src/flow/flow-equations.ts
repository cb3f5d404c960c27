import { ValueFlag } from "../lowering/shape.ts";
import type { Program } from "../program.ts";
import { readsTime } from "../terms/walk.ts";
import { type FlowGroup, flowGroupsOf, type FlowOptions } from "./flow-groups.ts";
import { compileSums, flowCount } from "./group-loops.ts";
import { compileJacobian, type FlowJacobian } from "./jacobian.ts";

/** Beyond so many derivatives in the code, or in all, finite differences are the cheaper way to a Jacobian. */
const MOST_PARTIALS_IN_CODE = 200_000;
const MOST_PARTIALS_PER_BINDING = 8;
const MOST_PARTIALS_ANYWAY = 300_000;

function isWorthDifferentiating(groups: readonly FlowGroup[]): boolean {
  let [inCode, inAll, bindings] = [0, 0, 0];
  for (const group of groups) {
    const partials = group.targets.length * group.flags.filter((flags) => flags & ValueFlag.MOVING).length;
    inCode += partials;
    inAll += partials * flowCount(group);
    bindings += group.bindings.length;
  }
  return inCode <= MOST_PARTIALS_IN_CODE && inAll <= MOST_PARTIALS_ANYWAY + MOST_PARTIALS_PER_BINDING * bindings;
}

/** A program's differential equations: one for each moving place, and then perhaps the hazard's. */
export class FlowEquations {
  readonly places: Int32Array;
  readonly size: number;
  /** For each place, its equation or -1. */
  readonly equationOf: Int32Array;
  readonly autonomous: boolean;
  /** For each place and then for the hazard. They lie in `Program.values`, where the switches' formulas read them. */
  readonly slopes: Float64Array;
  /** Computes `slopes` from the program's current values. */
  readonly evaluate: () => void;
  /** Compiles the analytic Jacobian when first called. */
  readonly jacobian: (() => FlowJacobian) | undefined;

  constructor(program: Program, options: FlowOptions = {}) {
    const { layout, terms } = program;
    const groups = flowGroupsOf(program, options);
    this.places = layout.placesWith(ValueFlag.MOVING);
    this.size = this.places.length + (options.hazard ? 1 : 0);
    this.equationOf = new Int32Array(layout.slopes + 1).fill(-1);
    this.places.forEach((place, equation) => (this.equationOf[place] = equation));
    if (options.hazard) this.equationOf[layout.slopes] = this.places.length;
    this.slopes = program.values.subarray(layout.slopes, layout.parameters);

    const work = groups.map((group) => ({
      group,
      summands: group.targets.map(({ slot, change }) => ({ slot, term: terms.multiply(change, group.rate) })),
    }));
    this.autonomous = !work.some(({ summands }) => summands.some(({ term }) => readsTime(term)));
    this.evaluate = compileSums(program, "slopes", work, this.slopes);
    let jacobian: FlowJacobian | undefined;
    if (isWorthDifferentiating(groups)) {
      this.jacobian = () => (jacobian ??= compileJacobian(program, groups, this.equationOf, this.size));
    }
  }
}
