import {
  ARC_KINDS,
  createNet,
  familyOf,
  placeName,
  transitionName,
  warning,
  type Arc,
  type Diagnostic,
  type Family,
  type FlatNet,
  type Net,
  type NetEvent,
  type Place,
  type TimingCase,
  type Transition,
} from "@hypetri/core";
import type { CheckedTransition, Definition, Formula } from "@hypetri/core/languages";
import { ColouredUnfolder } from "../colour/coloured.ts";
import { NO_VARIABLES } from "../colour/lowering.ts";
import type { Limits } from "../limits.ts";
import { Model } from "../model.ts";
import type { UnfoldOptions } from "../options.ts";
import { applyOverrides } from "../overrides.ts";
import { Step } from "../solver/search.ts";
import { unfoldModel } from "../unfold.ts";
import { finish } from "../work.ts";
import { FormulaText, type InstanceNames } from "./formula-text.ts";
import { layOut } from "./layout.ts";
import { randomMarkings } from "./random-texts.ts";

/** A Net has objects for each node and arc, about fifty times the memory of a FlatNet. */
const NET_LIMITS: Limits = { places: 250_000, transitions: 500_000, arcs: 1_500_000 };

/** `P_1` may be an instance of `P` and also a drawn node's name. The later of the two gets a suffix. */
function uniqueNames({ net, problems }: Model, flat: FlatNet): InstanceNames {
  const taken = new Set([...net.constants, ...net.rules].map(({ name }) => name));
  const unique = (wanted: string, { name: stem }: Family): string => {
    // A formula has to be able to name it, also when a colour is negative or a string.
    let name = stem + wanted.slice(stem.length).replaceAll("_-", "_m").replace(/\W/g, "_");
    while (taken.has(name)) name += "_";
    if (name !== wanted)
      problems.add(
        warning(`instance "${wanted}" is named "${name}", because that name is taken or no identifier`, {
          code: "unfold/renamed",
        }),
        "taken",
      );
    taken.add(name);
    return name;
  };
  return {
    places: Array.from({ length: flat.places.count }, (_, place) =>
      unique(placeName(flat, place), familyOf(flat.placeFamilies, place)),
    ),
    transitions: Array.from({ length: flat.transitions.count }, (_, transition) =>
      unique(transitionName(flat, transition), familyOf(flat.transitionFamilies, transition)),
    ),
  };
}

/** The timing of each instance of a transition, in the unfolded net's order. */
function timingsOf(unfolder: ColouredUnfolder, texts: FormulaText, transition: CheckedTransition): TimingCase[] {
  const instances = unfolder.instancesOf(transition);
  const supply = unfolder.multisets.supply(instances.environment);
  const writers = transition.timing.map(({ formulas }) => {
    const [head, period] = formulas;
    const isKeyed = period?.op === "table" && period.args.length === 0;
    return (isKeyed ? [{ ...period, args: [head] }] : formulas).map((formula) => texts.writer(formula, supply));
  });
  const fallback = transition.element.kind === "scheduled" ? ["1", "0", "0"] : ["0"];
  const timings: TimingCase[] = [];
  const { search } = instances;
  search.start();
  for (let step = search.next(); step !== Step.DONE; step = search.next()) {
    if (step !== Step.FOUND || !instances.fillArcs()) continue;
    const [value, every, until] = writers[instances.caseIndex()]?.map((write) => write()) ?? fallback;
    timings.push(every === undefined ? { value } : { value, every, until });
  }
  return timings;
}

function arcsOf({ arcs, transitions }: FlatNet, texts: FormulaText): Arc[] {
  const result: Arc[] = [];
  for (let index = 0; index < transitions.count; index++) {
    for (let arc = arcs.start[index]; arc < arcs.start[index + 1]; arc++) {
      const [kind, place, transition] = [ARC_KINDS[arcs.kind[arc]], `p${arcs.place[arc]}`, `t${index}`];
      const weight = arcs.weight[arc] < 0 ? texts.ofFlat(~arcs.weight[arc]) : String(arcs.weight[arc]);
      const [from, to] = kind === "output" ? [transition, place] : [place, transition];
      result.push({ id: `a${arc}`, kind, place, transition, weight, graphics: [{ from: `${from}g`, to: `${to}g` }] });
    }
  }
  return result;
}

type Declarations = Pick<Net, "constants" | "functions" | "rules" | "observers" | "events">;

/** Rules, observers and events are all kept; constants and functions where something still names them. */
function declarationsOf(
  model: Model,
  texts: FormulaText,
  text: (formula: Formula, parameters?: readonly string[]) => string,
): Declarations {
  const { definitions, events } = model.checked;
  const written = events.map(({ element, trigger, delay, priority, assignments }): NetEvent => ({
    ...element,
    trigger: text(trigger),
    ...(delay && { delay: text(delay) }),
    ...(priority && { priority: text(priority) }),
    assignments: assignments.map(({ place, value, scale }) => ({
      place: `p${model.placeFamilies[place].first}`,
      value: text(value),
      ...(scale && { scale: text(scale) }),
    })),
  }));
  const bodies = new Map<Definition, string>();
  for (const definition of definitions.toReversed()) {
    const { kind, element, formula } = definition;
    if (kind !== "rule" && kind !== "observer" && !texts.named.has(definition)) continue;
    const given = kind === "constant" ? model.set.get(element.name) : undefined;
    bodies.set(
      definition,
      text(
        given === undefined ? formula : { op: "number", value: given },
        kind === "function" ? element.parameters : [],
      ),
    );
  }
  const kept = [...bodies].sort(([one], [other]) => one.index - other.index);
  return {
    constants: kept.flatMap(([{ kind, element }, value]) => {
      if (kind !== "constant") return [];
      const { alternatives: _alternatives, ...constant } = element;
      return { ...constant, value };
    }),
    functions: kept.flatMap(([{ kind, element }, body]) => (kind === "function" ? { ...element, body } : [])),
    rules: kept.flatMap(([{ kind, element }, body]) => (kind === "rule" ? { ...element, body } : [])),
    observers: kept.flatMap(([{ kind, element }, body]) => (kind === "observer" ? { ...element, body } : [])),
    events: written,
  };
}

/**
 * The unfolding of a coloured net as an uncoloured Net with a layout, in the chosen value sets. Rates keep their
 * patterns and constants; markings and weights become numbers, unless they are random. An uncoloured net only takes the overrides. Unless the
 * options say otherwise, the limits are 250,000 places and 500,000 transitions.
 */
export function unfoldToNet(
  net: Net,
  options: Omit<UnfoldOptions, "regime" | "stopCondition" | "shareSums"> = {},
): { net: Net; warnings: readonly Diagnostic[] } {
  if (!net.colours) return { net: applyOverrides(net, options), warnings: [] };
  const model = new Model(net, {
    ...options,
    regime: "as-drawn",
    shareSums: false,
    limits: { ...NET_LIMITS, ...options.limits },
  });
  const unfolder = new ColouredUnfolder(model);
  const flat = finish(unfoldModel(model, unfolder)).net;
  const [names, points] = [uniqueNames(model, flat), layOut(flat)];
  const texts = new FormulaText(model, flat, names);
  const supply = unfolder.multisets.supply(NO_VARIABLES);
  const text = (formula: Formula, parameters?: readonly string[]): string =>
    texts.writer(formula, supply, parameters)();

  const places = model.checked.places.flatMap(
    ({ element: { kind, fixed, signed, comment }, index, toleranceScale }) => {
      const { first, count } = flat.placeFamilies[index];
      const common = {
        kind,
        ...(fixed && { fixed }),
        ...(signed && { signed }),
        ...(comment && { comment }),
        ...(toleranceScale && { toleranceScale: text(toleranceScale) }),
      };
      const random = randomMarkings(model, unfolder.multisets, texts, model.checked.places[index]);
      return Array.from({ length: count }, (_, i): Place => {
        const [place, id] = [first + i, `p${first + i}`];
        const marking = random?.(i) ?? text({ op: "number", value: flat.valuation.marking[place] });
        return {
          id,
          name: names.places[place],
          ...common,
          marking,
          graphics: [{ id: `${id}g`, ...points.places[place] }],
        };
      });
    },
  );
  const transitions = [...model.checked.transitions].flatMap((checked, index) => {
    const { kind, reversible, alwaysContinuous, fast, comment } = checked.element;
    const common = {
      kind,
      ...(reversible && { reversible }),
      ...(alwaysContinuous && { alwaysContinuous }),
      ...(fast && { fast }),
      ...(comment && { comment }),
    };
    return timingsOf(unfolder, texts, checked).map((timing, i): Transition => {
      const transition = flat.transitionFamilies[index].first + i;
      const graphics = [{ id: `t${transition}g`, ...points.transitions[transition] }];
      return { id: `t${transition}`, name: names.transitions[transition], ...common, timing: [timing], graphics };
    });
  });
  const { name, netClass, settings, setup, info, foreign } = net;
  const views = net.views.filter(({ folding }) => folding === "unfolded").map(({ folding: _folding, ...view }) => view);
  const parts = { places, transitions, arcs: arcsOf(flat, texts), ...declarationsOf(model, texts, text) };
  const { tables } = texts.tables;
  return {
    net: createNet({
      name,
      netClass,
      settings,
      views,
      ...(tables.length > 0 && { tables }),
      ...(setup && { setup }),
      ...(info && { info }),
      ...(foreign && { foreign }),
      ...parts,
    }),
    warnings: model.problems.diagnostics,
  };
}
