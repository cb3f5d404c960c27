import { conservedSums, warning } from "@hypetri/core";
import type { ConservedSum, Diagnostic, Expr, Net, Place, WriteContext } from "@hypetri/core";
import { meaningOf, type NetMeaning } from "@hypetri/core/meaning";
import { name, number, scaled, sum } from "./algebra.ts";
import { omissions } from "./omissions.ts";
import { changesOf, rateOf } from "./reaction.ts";

/** The left side is the name's value, its slope, its value at time 0, or a function of these parameters. */
export interface Equation {
  readonly name: string;
  readonly form: "value" | "slope" | "initial" | readonly string[];
  readonly right: Expr;
}

export interface EquationGroup {
  readonly title: string;
  readonly equations: readonly Equation[];
}

export interface OdeSystem {
  readonly groups: readonly EquationGroup[];
  /** The names that the system brings in, each as a letter and its subscript. */
  readonly symbols: ReadonlyMap<string, readonly [letter: string, subscript: string]>;
  /** What the equations do not show, as sentences. */
  readonly remarks: readonly string[];
}

/** Elimination leaves rounding in weights such as 1/3. */
const WEIGHT_DIGITS = 15;

class Symbols {
  readonly all = new Map<string, readonly [string, string]>();
  private readonly taken: ReadonlySet<string>;

  constructor(net: Net) {
    this.taken = new Set([net.places, net.constants, net.rules, net.functions].flat().map((one) => one.name));
  }

  add(letter: string, subscript: string): string {
    let symbol = `${letter}_${subscript.replace(/\W/g, "_")}`;
    while (this.taken.has(symbol) || this.all.has(symbol)) symbol += "_";
    this.all.set(symbol, [letter, subscript]);
    return symbol;
  }
}

/** Discrete firings and events count too, so the sums hold through a whole hybrid run and for any constants. */
function conservationLaws({ net, transitions }: NetMeaning, places: readonly Place[]): ConservedSum[] {
  const index = new Map(places.map(({ id }, i) => [id, i]));
  const free = net.events.flatMap(({ assignments }) => assignments.map(({ place }) => index.get(place)));
  const changes = transitions.map((transition) => {
    const known = new Map<number, number>();
    for (const [{ id }, change] of changesOf(transition)) {
      const i = index.get(id);
      if (change.op !== "number") free.push(i);
      else if (i !== undefined) known.set(i, change.value);
    }
    return known;
  });
  const alone = free.flatMap((i) => (i === undefined ? [] : new Map([[i, 1]])));
  return conservedSums([...index.values()], [...changes, ...alone]);
}

function declarations({ constants, functions, rules }: NetMeaning): EquationGroup[] {
  const values = (all: NetMeaning["constants" | "rules"]): Equation[] =>
    all.flatMap(({ element, formula }) => (formula ? { name: element.name, form: "value", right: formula } : []));
  return [
    { title: "Rules", equations: values(rules) },
    {
      title: "Functions",
      equations: functions.map(({ element, formula }) => ({
        name: element.name,
        form: element.parameters,
        right: formula,
      })),
    },
    { title: "Constants", equations: values(constants) },
  ];
}

function remarksOn(net: Net): string[] {
  const remarks = {
    "A comparison is 1 where it holds and 0 elsewhere.": true,
    "Discrete places keep their markings between firings.": net.places.some(({ kind }) => kind === "discrete"),
    "A stochastic transition fires when the cumulative propensity, counted from the last such firing, reaches an exponential draw of mean 1.":
      net.transitions.some(({ kind }) => kind === "stochastic"),
    "Immediate, deterministic and scheduled transitions and events are not shown.":
      net.events.length > 0 || net.transitions.some(({ kind }) => kind !== "stochastic" && kind !== "continuous"),
    "Under the adaptive semantics, an empty place passes on only what flows into it.": net.settings.semantics !== "bio",
  };
  return Object.entries(remarks).flatMap(([remark, applies]) => (applies ? remark : []));
}

function systemOf(meaning: NetMeaning, { options }: WriteContext): OdeSystem {
  const { net } = meaning;
  const symbols = new Symbols(net);
  const flowing = net.places.filter(({ kind, fixed }) => kind === "continuous" && !fixed);
  const terms = new Map(flowing.map((place): [Place, Expr[]] => [place, []]));
  const [rates, propensities]: Equation[][] = [[], []];
  for (const transition of meaning.transitions) {
    const { kind, name: own } = transition.element;
    if (kind !== "continuous" && kind !== "stochastic") continue;
    const symbol = symbols.add(kind === "continuous" ? "v" : "a", own);
    (kind === "continuous" ? rates : propensities).push({
      name: symbol,
      form: "value",
      right: rateOf(transition),
    });
    if (kind === "continuous")
      for (const [place, change] of changesOf(transition)) terms.get(place)?.push(scaled(change, name(symbol)));
  }

  const markings = new Map(meaning.places.map(({ element, formula }) => [element, formula]));
  const initial = (place: Place): Expr => meaning.atStart(markings.get(place) as Expr);
  const laws = options.reduced === true ? conservationLaws(meaning, flowing) : [];
  const conserved = laws.flatMap(({ dependent, others }): Equation[] => {
    const [place, total] = [flowing[dependent], symbols.add("total", flowing[dependent].name)];
    const weighted = (sign: number, valueOf: (place: Place) => Expr): Expr[] =>
      [...others].map(([i, weight]) =>
        scaled(number(sign * Number(weight.toPrecision(WEIGHT_DIGITS))), valueOf(flowing[i])),
      );
    terms.delete(place);
    return [
      { name: place.name, form: "value", right: sum([name(total), ...weighted(-1, (other) => name(other.name))]) },
      { name: total, form: "value", right: sum([initial(place), ...weighted(1, initial)]) },
    ];
  });

  const dependents = new Set(laws.map(({ dependent }) => flowing[dependent]));
  const cumulative = sum(propensities.map((propensity) => name(propensity.name)));
  const groups: EquationGroup[] = [
    {
      title: "Continuous places",
      equations: [...terms].map(([place, own]) => ({ name: place.name, form: "slope", right: sum(own) })),
    },
    {
      title: "Cumulative propensity",
      equations:
        propensities.length > 0 ? [{ name: symbols.add("a", "cumulative"), form: "slope", right: cumulative }] : [],
    },
    { title: "Conservation laws", equations: conserved },
    { title: "Rates", equations: rates },
    { title: "Propensities", equations: propensities },
    ...declarations(meaning),
    {
      title: "Initial marking",
      equations: net.places.flatMap((place) =>
        dependents.has(place) ? [] : { name: place.name, form: "initial", right: initial(place) },
      ),
    },
  ];
  return {
    groups: groups.filter(({ equations }) => equations.length > 0),
    symbols: symbols.all,
    remarks: remarksOn(net),
  };
}

/** The equations of the net as drawn, or of its unfolding. */
export function odeSystem(net: Net, context: WriteContext): OdeSystem & { readonly losses: Diagnostic[] } {
  const losses = net.colours
    ? [warning("the equations are those of the unfolded net", { code: "write/unfolded" })]
    : [];
  if (!net.places.some(({ kind }) => kind === "continuous")) {
    const hint = "Convert it to the continuous class for its rate equations.";
    losses.push(warning("the net has no continuous place", { code: "write/no-equations", hint }));
  }
  const meaning = meaningOf(net, context, { keepFunctions: true });
  return { ...systemOf(meaning, context), losses: [...losses, ...omissions(meaning)] };
}
