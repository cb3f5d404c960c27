import { classOf, convertClass, fault, ModelError, warning } from "@hypetri/core";
import type { ChangeList, ColourItem, Constant, Conversion, Diagnostic, Net, WriteContext } from "@hypetri/core";
import { promoteChosenSets, type SetSupport } from "../../dialect/chosen-sets.ts";
import { declaredNames, toIdentifier } from "../../dialect/declared-names.ts";
import { lowerForSnoopy } from "../../dialect/lower.ts";
import { mapFormulas } from "../../dialect/map-formulas.ts";
import { replaceNames } from "../../formula-text.ts";
import { checkItemCount } from "../../xml/item-limit.ts";
import { isTimed, type SnoopyClass } from "../classes.ts";
import { ARC_KINDS } from "./nodes.ts";

/** Coloured nets hold these in columns, of which Snoopy always loads the first. */
const COLUMN_GROUPS: readonly string[] = ["markings", "rates", "weights", "delays", "schedules"];

function inClass(original: Net, { netClass, coloured }: SnoopyClass, context: WriteContext): Conversion {
  const changes: Diagnostic[] = [];
  let net = original;
  if (net.colours && !coloured) {
    changes.push(warning("the class has no colours, so the net is unfolded"));
    net = context.unfold(net);
  }
  checkItemCount(net, "Snoopy's XML", 300_000);
  const converted = convertClass(net, netClass === "plain" || netClass === "extended" ? "stochastic" : netClass);
  if (!coloured || net.colours) return { net: converted.net, changes: [...changes, ...converted.changes] };
  const onDot = convertClass(converted.net, "coloured");
  const note = warning("the class needs colours, so every place is put on Dot");
  return { net: onDot.net, changes: [...converted.changes, note, ...onDot.changes] };
}

function withoutTime(net: Net, { name, netClass }: SnoopyClass): Conversion {
  const arcs = net.arcs.filter(({ kind }) => kind !== "modifier");
  const alien = arcs.find(({ kind }) => !ARC_KINDS[netClass].includes(kind));
  if (alien) {
    const details = { subject: { id: alien.id }, hint: "Write an extended net, with the extension xpn or colxpn." };
    throw new ModelError(fault(`a ${name} has no ${alien.kind} arcs`, details));
  }
  const timed =
    classOf({ ...net, netClass: "extended" }) !== "extended" || net.views.length + Object.keys(net.settings).length > 0;
  const loss = warning(
    "the class has no time: kinds of transitions, rates, modifier arcs, settings and views are left out",
  );
  const transitions = net.transitions.map((transition) => ({ ...transition, kind: "stochastic" as const }));
  return { net: { ...net, arcs, transitions }, changes: timed ? [loss] : [] };
}

/** As Snoopy does with old files: a place whose marking differs between sets gets a constant. */
function markingSetsAsConstants(net: Net, losses: ChangeList): Net {
  const sets = net.valueSets.find(({ group }) => group === "markings");
  if (!sets) return net;
  const fresh = declaredNames(net);
  const group = net.constants.some((constant) => constant.group === "marking") ? "marking_sets" : "marking";
  const added: Constant[] = [];
  const places = net.places.map(({ alternatives, ...place }) => {
    if (!alternatives?.some(({ value }) => value !== place.marking)) return place;
    const name = fresh.claim(toIdentifier(`n_${place.name}`));
    added.push({ id: `marking:${name}`, name, type: "double", group, value: place.marking, alternatives });
    losses.add(`marking sets become constants of the group "${group}" for`, place);
    return { ...place, marking: name };
  });
  const valueSets = net.valueSets.map((entry) => (entry === sets ? { ...sets, group } : entry));
  return { ...net, places, constants: [...net.constants, ...added], valueSets };
}

/** In Snoopy's tables a bound is a number or one constant. */
function boundsAsConstants(net: Net, losses: ChangeList): Net {
  if (!net.colours) return net;
  const fresh = declaredNames(net);
  const added: Constant[] = [];
  const sets = net.colours.sets.map((set) => {
    const { definition } = set;
    if (!("items" in definition) || !definition.items) return set;
    const bound = (text: string): string => {
      if (/^"?\w+"?$/.test(text.trim())) return text.trim();
      const name = fresh.claim(toIdentifier(`${set.name}_bound`));
      added.push({ id: `bound:${name}`, name, type: "int", group: "all", value: text });
      losses.add("formulas in the bounds of colour sets become constants", { id: set.id, name });
      return name;
    };
    const items = definition.items.map(({ from, to }): ColourItem => ({
      from: bound(from),
      ...(to && { to: bound(to) }),
    }));
    return { ...set, definition: { ...definition, items } };
  });
  return { ...net, constants: [...net.constants, ...added], colours: { ...net.colours, sets } };
}

function withXmlSpelling(net: Net): Net {
  const declared = declaredNames(net);
  const called = (name: string, isCall: boolean): string | undefined =>
    (name === "all" || name === "auto") && !isCall && !declared.has(name) ? `${name}()` : undefined;
  return mapFormulas(net, (text, role) => replaceNames(role === "colour" ? text.replaceAll("!=", "<>") : text, called));
}

/** The net as the class can hold it. Conversions are given back, and smaller losses go to `losses`. */
export function fitInto(
  original: Net,
  snoopyClass: SnoopyClass,
  context: WriteContext,
  losses: ChangeList,
): Conversion {
  const { coloured } = snoopyClass;
  const converted = inClass(original, snoopyClass, context);
  const supportOf = (group: string): SetSupport => {
    if (coloured) return COLUMN_GROUPS.includes(group) ? "sets" : "choice";
    return group === "arcs" ? "none" : "choice";
  };
  let net = lowerForSnoopy(
    promoteChosenSets(converted.net, supportOf, losses),
    { inlineFunctions: coloured, typesFunctions: true },
    losses,
  );
  net = coloured ? withXmlSpelling(boundsAsConstants(net, losses)) : markingSetsAsConstants(net, losses);
  const untimed = isTimed(snoopyClass) ? { net, changes: [] } : withoutTime(net, snoopyClass);
  return { net: untimed.net, changes: [...converted.changes, ...untimed.changes] };
}
