import { expr, type Expr, type RatePattern } from "@hypetri/core";
import { applyOperator } from "@hypetri/core/languages";

/** Up to this weight, a power or binomial is written out as factors: the form that simulators evaluate fastest. */
const MOST_FACTORS = 6;

function smallWeight(weight: Expr): number | undefined {
  return weight.op === "number" && Number.isInteger(weight.value) && weight.value <= MOST_FACTORS
    ? weight.value
    : undefined;
}

function product(factors: readonly Expr[]): Expr {
  return { op: "mul", args: factors };
}

/** The factors of m^w. */
function power(marking: Expr, weight: Expr): Expr[] {
  const length = smallWeight(weight);
  return length === undefined ? [expr`${marking}^${weight}`] : Array.from({ length }, () => marking);
}

/** The factors of C(m, w). */
function choices(marking: Expr, weight: Expr): Expr[] {
  const length = smallWeight(weight);
  if (length === undefined) return [{ op: "binomial", args: [marking, weight] }];
  const factors = Array.from({ length }, (_, taken) => (taken === 0 ? marking : expr`${marking} - ${taken}`));
  return length < 2 ? factors : [{ op: "number", value: 1 / applyOperator("factorial", [length]) }, ...factors];
}

const massAction: RatePattern = {
  name: "MassAction",
  description: "k times the product of C(m, w) over the pre-places; of m^w on a continuous transition",
  parameters: ["k"],
  expand([k], places, { kind, weights }) {
    const factorsOf = kind === "stochastic" ? choices : power;
    return product([k, ...places.flatMap((place, i) => factorsOf(place, weights[i]))]);
  },
};

const michaelisMenten: RatePattern = {
  name: "MichaelisMenten",
  description: "V S / (K + S), where S is the product of m^w over the pre-places",
  parameters: ["V", "K"],
  expand([vmax, k], places, { kind, weights }) {
    if (places.length === 0 && kind === "continuous") return expr`${vmax} / ${k}`;
    const substrate = product(places.flatMap((place, i) => power(place, weights[i])));
    return expr`${vmax} * ${substrate} / (${k} + ${substrate})`;
  },
};

const levelInterpretation: RatePattern = {
  name: "LevelInterpretation",
  description: "k N times the product of m / N over the pre-places, for markings that count N levels of concentration",
  parameters: ["k", "N"],
  expand: ([k, levels], places) => product([k, expr`${levels}^${1 - places.length}`, ...places]),
};

const ligandBindingPotential: RatePattern = {
  name: "LigandBindingPotential",
  description: "(1 + x)^n, the binding polynomial of n independent sites",
  parameters: ["n", "x"],
  expand: ([sites, x]) => expr`(1 + ${x})^floor(${sites})`,
};

function formerName(pattern: RatePattern): RatePattern {
  return { ...pattern, name: `Bio${pattern.name}`, description: `An older name of ${pattern.name}` };
}

/** Snoopy's rate patterns. */
export const RATE_PATTERNS: readonly RatePattern[] = [
  massAction,
  michaelisMenten,
  levelInterpretation,
  ligandBindingPotential,
  formerName(massAction),
  formerName(levelInterpretation),
];
