import type { Net, Place, WriteContext, WriteResult } from "@hypetri/core";
import { meaningOf } from "@hypetri/core/meaning";
import { toIdentifier } from "../../xml/identifier.ts";
import { checkItemCount } from "../../xml/item-limit.ts";
import { writeXml, xml, type XmlNode } from "../../xml/write.ts";
import { DISTRIB_ATTRIBUTES } from "../distrib.ts";
import { NUMERIC_SETTINGS } from "../vocabulary.ts";
import { annotation, Document, listOf, notes } from "./document.ts";
import { addEvent, addTimed } from "./events.ts";
import { firingsOf, isTimed, type Firing } from "./firing.ts";
import { listLosses } from "./losses.ts";
import { lambdaMath } from "./mathml.ts";
import { addObservers } from "./observers.ts";
import { QuantityWriter } from "./quantities.ts";
import { addReaction, changersOf, ruledBy } from "./reactions.ts";

const ONLY_IN_VERSION_2 = /<(?:min|max|rem|quotient)\b/;

function rootOf({ net, ids, lists, formulas, version }: Document): XmlNode {
  const { name, netClass, settings, info } = net;
  const stored = Object.fromEntries(
    [...NUMERIC_SETTINGS, "semantics", "method"].map((key) => [key, Reflect.get(settings, key)]),
  );
  const model = xml(
    "model",
    { id: ids.fresh(toIdentifier(name)), name },
    notes(info?.description),
    annotation("net", { class: netClass, ...stored }),
    Object.entries(lists).map(([list, entries]) => listOf(list, entries)),
  );
  return xml(
    "sbml",
    {
      xmlns: `http://www.sbml.org/sbml/level3/version${version}/core`,
      level: 3,
      version,
      ...(formulas.draws && DISTRIB_ATTRIBUTES),
    },
    model,
  );
}

function writeVersion(drawn: Net, context: WriteContext, version: 1 | 2): WriteResult & { readonly content: string } {
  const net = drawn.colours ? context.unfold(drawn) : drawn;
  checkItemCount(net, "SBML", 1_000_000);
  const document = new Document(meaningOf(net, context, { keepFunctions: true }), version);
  if (drawn.colours) document.lose("SBML has no colours, so the net is unfolded");

  const firings = firingsOf(document);
  const changers = changersOf(firings);
  const rateRules = new Map<Place, Firing>();
  const reactions = firings.filter((firing) => {
    const variable = isTimed(firing) ? undefined : ruledBy(firing, changers);
    if (variable) rateRules.set(variable.place, firing);
    return !variable && !isTimed(firing);
  });

  for (const { definition, body } of document.formulas.lambdas) {
    const content = [notes(definition.comment), lambdaMath(definition.parameters, body)];
    document.lists.FunctionDefinitions.push(xml("functionDefinition", { id: document.ids.of(definition) }, content));
  }
  const reacting = new Set([...changers.keys()].filter((place) => !rateRules.has(place)));
  const quantities = new QuantityWriter(document, reacting, rateRules);
  for (const place of net.places) quantities.addPlace(place);
  for (const constant of net.constants) quantities.addConstant(constant);
  for (const rule of net.rules) quantities.addRule(rule);
  for (const reaction of reactions) addReaction(reaction, document);
  for (const firing of firings.filter(isTimed)) addTimed(firing, document);
  const places = new Map(net.places.map((place) => [place.id, place]));
  for (const event of net.events) addEvent(event, places, document);
  addObservers(
    net.observers.filter((observer) => !quantities.concentrations.has(observer)),
    reactions,
    document,
  );
  listLosses(firings, document);
  return { content: writeXml(rootOf(document)), losses: document.losses };
}

/**
 * Writes SBML level 3 version 2, or version 1 for its fast reactions. Stochastic and continuous transitions become
 * reactions and the others events, so that any simulator can run the file; annotations let `readSbml` bring back
 * the net as it was drawn.
 */
export function writeSbml(drawn: Net, context: WriteContext): WriteResult & { readonly content: string } {
  const older = drawn.transitions.some(({ fast }) => fast) && writeVersion(drawn, context, 1);
  return older && !ONLY_IN_VERSION_2.test(older.content) ? older : writeVersion(drawn, context, 2);
}
