import { fault, ModelError } from "@hypetri/core";
import { LAW_NAMES, LAWS, type LawName } from "@hypetri/core/languages";
import { Depends, type Node, type NodePool } from "../formula/nodes.ts";

function drawsIn(root: Node): Node[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const arg of node.args) if (arg.depends & Depends.DRAW) nodes.add(arg);
  return [...nodes].filter(({ op }) => op === "draw");
}

function meanOfLaw(pool: NodePool, law: LawName, [a, b]: readonly Node[]): Node | undefined {
  const times = (factor: number, node: Node): Node => pool.apply("mul", [pool.number(factor), node]);
  const means: Readonly<Record<LawName, () => Node | undefined>> = {
    uniform: () => times(0.5, pool.apply("add", [a, b])),
    normal: () => a,
    lognormal: () => pool.apply("exp", [pool.apply("add", [a, times(0.5, pool.apply("mul", [b, b]))])]),
    exponential: () => pool.apply("div", [pool.number(1), a]),
    gamma: () => pool.apply("mul", [a, b]),
    chisquare: () => a,
    laplace: () => a,
    cauchy: () => undefined,
    rayleigh: () => times(Math.sqrt(Math.PI / 2), a),
    poisson: () => a,
    binomial: () => pool.apply("mul", [a, b]),
    bernoulli: () => a,
  };
  return means[law]();
}

/** The mean of a formula that is linear in each of its draws, which have no bounds. */
function meanOf(pool: NodePool, node: Node): Node | undefined {
  if (!(node.depends & Depends.DRAW)) return node;
  const { op, args } = node;
  if (op === "draw") {
    const law = LAW_NAMES[node.value];
    const mean = args.length === LAWS[law].parameters.length ? meanOfLaw(pool, law, args) : undefined;
    return mean && meanOf(pool, mean);
  }
  const isFixed = (index: number): boolean => !(args[index].depends & Depends.DRAW);
  const areIndependent = (): boolean => {
    const draws = args.flatMap(drawsIn);
    return new Set(draws).size === draws.length;
  };
  if (op !== "add" && op !== "neg" && op !== "mul" && op !== "div" && op !== "if") return undefined;
  if ((op === "mul" && !areIndependent()) || (op === "div" && !isFixed(1)) || (op === "if" && !isFixed(0)))
    return undefined;
  const means = args.flatMap((arg) => meanOf(pool, arg) ?? []);
  return means.length === args.length ? pool.apply(op, means) : undefined;
}

/** A stochastic transition that is simulated as continuous moves the mean of its bursts. */
export function meanWeight(pool: NodePool, weight: Node): Node {
  const mean = meanOf(pool, weight);
  if (mean) return mean;
  const message =
    "a transition that is simulated as continuous needs the mean of this random weight, which is not known";
  const hint =
    "It is known for sums and products of laws without bounds. Use a method that keeps the transition stochastic.";
  throw new ModelError(fault(message, { code: "unfold/random-flow", hint }));
}
