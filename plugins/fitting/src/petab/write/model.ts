import { changeKinds, fault, ModelError, type Net, UsageError, withOrigins, type WorkContext } from "@hypetri/core";
import { sbmlSymbols, writeSbml } from "@hypetri/io-formats/sbml";
import { isId } from "../read/table.ts";

/** A net in SBML, in which each species is an amount. */
export interface WrittenModel {
  readonly text: string;
  /** The ids of the columns and of the settable names that were asked for. */
  readonly ids: ReadonlyMap<string, string>;
  /** A new id, which is the wanted one if that is free. */
  claim(wanted: string): string;
}

const RESERVED = /^(?:time|true|false|inf|nan|NA|None|null|pi|t)$/i;

function refuse(message: string, hint?: string): never {
  throw new ModelError(fault(message, { code: "write/petab", hint }));
}

/** The net as a fit reads it: as ODEs, with the user's value sets and with these values. */
function asFitted(net: Net, values: ReadonlyMap<string, number>, { experiment }: WorkContext): Net {
  const stochastic = net.transitions.filter(({ kind }) => kind === "stochastic");
  const nodes = [...net.places, ...stochastic].map(({ name }) => name);
  const flowing = stochastic.length > 0 ? changeKinds(net, nodes, "continuous").net : net;
  const valued = <T extends { name: string }>(element: T, field: "value" | "marking"): T =>
    values.has(element.name) ? { ...element, [field]: String(values.get(element.name)), alternatives: [] } : element;
  return {
    ...withOrigins(flowing, {}),
    settings: { ...net.settings, ...(experiment.semantics && { semantics: experiment.semantics }) },
    valueSets: net.valueSets.map((sets) => ({ ...sets, chosen: experiment.valueSets?.[sets.group] ?? sets.chosen })),
    constants: flowing.constants.map((constant) => valued(constant, "value")),
    places: flowing.places.map((place) => valued(place, "marking")),
  };
}

/** `values` has all that the problem estimates or sets, so that no initial assignment overrules the problem. */
export function writeModel(
  drawn: Net,
  columns: readonly string[],
  values: ReadonlyMap<string, number>,
  context: WorkContext,
): WrittenModel {
  const refuseColours = (): never => {
    throw new UsageError("PEtab has no colours", "Unfold the net with `hypetri unfold`, and fit that.");
  };
  if (drawn.colours) refuseColours();
  const net = asFitted(drawn, values, context);
  const { places, constants, rules, functions, transitions, events, observers } = net;
  const taken = new Set(
    [places, constants, rules, functions, transitions, events, observers].flat().map(({ name }) => name),
  );
  const claim = (wanted: string): string => {
    const base = wanted.replace(/\W+/g, "_").replace(/_+$/, "").replace(/_+/g, "_");
    let id = base;
    for (let copy = 2; taken.has(id); copy++) id = `${base}_${copy}`;
    taken.add(id);
    return id;
  };
  const ids = new Map([...values.keys()].map((name) => [name, name]));
  for (const name of ids.keys())
    if (!isId(name) || RESERVED.test(name)) refuse(`"${name}" cannot be an id in PEtab`, "Rename it in the net.");
  const added = columns.flatMap((name) => {
    const isQuantity = [places, constants, rules].flat().some((element) => element.name === name);
    const id = isQuantity && isId(name) && !RESERVED.test(name) ? name : claim(`value_${name}`);
    ids.set(name, id);
    const { of = isQuantity ? "places" : "transitions", body = name } =
      observers.find((one) => one.name === name) ?? {};
    return id === name ? [] : [{ id, name: id, of, body }];
  });
  const { ratePatterns } = context;
  const { content, losses } = writeSbml(
    { ...net, observers: [...observers, ...added] },
    { options: {}, ratePatterns, unfold: refuseColours },
  );
  const written = new Set(sbmlSymbols(content).map(({ id }) => id));
  for (const [name, id] of ids) if (!written.has(id)) refuse(`"${name}" cannot be written in SBML`);
  for (const loss of losses) context.warn(loss);
  for (const id of written) taken.add(id);
  return { text: content, ids, claim };
}
