import { expr, type Expr, type Span } from "@hypetri/core";
import { refuse } from "./blocks.ts";
import type { Translator } from "./formula.ts";
import { bioNetGenMassAction } from "./mass-action.ts";

/** Reactants come one for each molecule, so A + A is A twice. */
interface NamedLaw {
  readonly usage: string;
  fits(parameters: number, reactants: number): boolean;
  rate(parameters: readonly Expr[], reactants: readonly Expr[], repeats: boolean): Expr;
}

/** `factor*Law a b`, where the factor counts the ways in which the rule gives this reaction. */
const NAMED_LAW = /^(?:([\d.eE+*-]+)\*)?([A-Za-z]\w*)\s+(\w.*)$/;

function product(factors: readonly Expr[]): Expr {
  return { op: "mul", args: factors };
}

/** Without a repeated reactant the two conventions agree, and every tool knows `MassAction`. */
function massAction(k: Expr, repeats: boolean): Expr {
  return { op: "call", name: repeats ? bioNetGenMassAction.name : "MassAction", args: [k] };
}

const NAMED_LAWS: ReadonlyMap<string, NamedLaw> = new Map<string, NamedLaw>([
  [
    "Ele",
    { usage: "Ele k", fits: (parameters) => parameters === 1, rate: ([k], _, repeats) => massAction(k, repeats) },
  ],
  [
    "Sat",
    {
      usage: "Sat k K1 K2 ..., with at most one K for each reactant",
      fits: (parameters, reactants) => parameters <= reactants + 1,
      rate([k, ...halves], reactants, repeats) {
        if (halves.length === 0) return k;
        return massAction(expr`${k} / ${product(halves.map((half, i) => expr`${half} + ${reactants[i]}`))}`, repeats);
      },
    },
  ],
  [
    "MM",
    {
      usage: "MM kcat Km, with a substrate and then an enzyme as reactants",
      fits: (parameters, reactants) => parameters === 2 && reactants >= 2,
      rate([kcat, km], [total, ...enzymes]) {
        const enzyme: Expr = { op: "add", args: enzymes };
        // The substrate that is not bound to the enzyme, at the quasi-steady state.
        const excess = expr`${total} - ${km} - ${enzyme}`;
        const free = expr`0.5 * (${excess} + sqrt(${excess}^2 + 4 * ${total} * ${km}))`;
        return expr`${kcat} * ${enzyme} * ${free} / (${km} + ${free})`;
      },
    },
  ],
  [
    "Hill",
    {
      usage: "Hill Vmax K n, with at least one reactant",
      fits: (parameters, reactants) => parameters === 3 && reactants >= 1,
      rate([vmax, half, n], [x, ...others], repeats) {
        const saturation = expr`${half}^${n} + ${x}^${n}`;
        if (repeats) return massAction(expr`if(${x} > 0, ${vmax} * ${x}^(${n} - 1) / ${saturation}, 0)`, true);
        return expr`${product([vmax, expr`${x}^${n}`, ...others])} / ${saturation}`;
      },
    },
  ],
]);

/** Whether the law's formula names the reactants, so that reactions cannot share it. */
export function isNamedLaw(law: string): boolean {
  return NAMED_LAW.test(law);
}

/** The rate of a reaction. A constant or a function is the k of mass action. */
export function rateOf(law: string, reactants: readonly string[], translator: Translator, where: Span): Expr {
  const repeats = new Set(reactants).size < reactants.length;
  const [, factor, name, rest] = NAMED_LAW.exec(law) ?? [];
  if (!name) return massAction(translator.translate(law, where), repeats);
  const named = NAMED_LAWS.get(name);
  if (!named) {
    refuse(`the rate law "${name}" is not supported`, "Use a constant, a function, Sat, MM or Hill.", where);
  }
  const texts = rest.split(/\s+/);
  if (!named.fits(texts.length, reactants.length)) {
    refuse(`the rate law "${name}" does not fit this reaction`, `Write ${named.usage}.`, where);
  }
  if (factor) texts[0] = `${factor}*(${texts[0]})`;
  return named.rate(
    texts.map((text) => translator.translate(text, where)),
    reactants.map((reactant) => ({ op: "name", name: reactant })),
    repeats,
  );
}
