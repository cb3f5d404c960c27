import { createNet, fault, ModelError, type Net, type NetInfo, type ReadResult, type SourceFile } from "@hypetri/core";
import { mendDrawing } from "../../drawing/mend.ts";
import { readXml, type XmlElement } from "../../xml/index.ts";
import { SNOOPY_CLASSES, type SnoopyClass } from "../classes.ts";
import { readLookupTable } from "../lookup-tables.ts";
import { COARSE_CLASSES, INFO_ATTRIBUTES, PLACE_CLASSES, TRANSITION_CLASSES } from "../vocabulary.ts";
import { readColours } from "./colours.ts";
import { readConstants, readFunction, readObservers } from "./declarations.ts";
import { itemsOf, type Item } from "./item.ts";
import { followRenamedPlaces, nameNodes } from "./names.ts";
import { NodeReader } from "./nodes.ts";
import { withCentredTexts } from "./ped.ts";
import { Reading } from "./reading.ts";
import { readSettings } from "./settings.ts";
import { surveyUnread } from "./unread.ts";
import { readView } from "./views.ts";

const NODE_CLASSES: ReadonlySet<string> = new Set([
  ...[PLACE_CLASSES, TRANSITION_CLASSES, COARSE_CLASSES].flatMap((classes) => Object.values(classes)),
  ...["Parameter", "Coarse Parameter", "Comment", "Plot", "LookupTable", "Image"],
]);

const UNUSED = {
  Image: "images are not shown",
};

function classOf(root: XmlElement): SnoopyClass {
  const element = root.child("netclass");
  const name = element?.attribute("name") ?? "";
  const refuse = (message: string, hint: string, at: XmlElement = element ?? root): never => {
    throw new ModelError(fault(message, { span: at.tag, hint }));
  };
  if (root.name !== "Snoopy" || !element)
    refuse("this XML is not a net of Snoopy's", "It has no <netclass> in <Snoopy>.");
  if (Number.parseFloat(root.attribute("version") ?? "2") < 2) {
    refuse("this is version 1 of Snoopy's format", "Convert it with an early release of Snoopy.", root);
  }
  const known = SNOOPY_CLASSES.find((snoopyClass) => snoopyClass.name === name);
  if (known) return known;
  const hint = "Export it from Snoopy as a stochastic, continuous or hybrid net.";
  if (name.includes("Fuzzy")) refuse(`fuzzy Petri nets are not supported, and this is a ${name}`, hint);
  return refuse(
    name === "Time Petri Net" ? "time Petri nets are not supported" : `the class "${name}" is not supported`,
    hint,
  );
}

function infoOf(general: Item | undefined): { info?: NetInfo } {
  const entries = Object.entries(INFO_ATTRIBUTES).map(([field, attribute]) => [field, general?.text(attribute)]);
  const filled = entries.filter(([, text]) => text);
  return filled.length > 0 ? { info: Object.fromEntries(filled) } : {};
}

/** In the order in which they were made, which runs across the classes. */
function byId(items: readonly Item[]): Item[] {
  const numbered = items.map((item) => ({ item, id: Number(item.element.attribute("id")) || 0 }));
  return numbered.sort((a, b) => a.id - b.id).map(({ item }) => item);
}

function reportUnknownClasses(reading: Reading, nodes: readonly Item[], named: (className: string) => Item[]): void {
  for (const [className, message] of Object.entries(UNUSED)) {
    const first = named(className).at(0);
    if (first) reading.warn(message, first.element.tag);
  }
  for (const { className, element } of nodes) {
    if (NODE_CLASSES.has(className)) continue;
    reading.report(`unknown kind of node "${className}"`, element.tag, "Convert it to another kind in Snoopy.");
  }
}

function assemble(reading: Reading, root: XmlElement, fileName: string): Net {
  const nodes = itemsOf(root, "nodeclasses");
  const items = [...nodes, ...itemsOf(root, "metadataclasses")];
  const named = (className: string): Item[] => items.filter((item) => item.className === className);
  const ofClasses = (classes: Readonly<Record<string, string>>): Item[] => Object.values(classes).flatMap(named);
  reportUnknownClasses(reading, nodes, named);
  const edges = itemsOf(root, "edgeclasses");
  surveyUnread(reading, [...items, ...edges]);

  const { netClass, coloured } = reading.snoopyClass;
  const constants = readConstants(reading, named);
  const colours = coloured ? readColours(reading, named) : undefined;
  const functions = coloured ? [] : named("Function Class").filter((item) => item.text("Name"));
  const observers = readObservers(reading, named("Oberserver Class"));
  const observerNames = new Set(observers.map(({ name }) => name));
  const declared = [...constants.map(({ name }) => name), ...functions.map((item) => item.text("Name"))];
  const [places, transitions] = nameNodes(reading, [ofClasses(PLACE_CLASSES), ofClasses(TRANSITION_CLASSES)], declared);
  const drawn = new NodeReader(reading);
  const tables = named("LookupTable").map((item, i) => readLookupTable(reading, item, i));
  const general = named("General").at(0);
  const net = createNet({
    name: general?.text("Name") || fileName.replace(/^.*[/\\]/, "").replace(/\..*$/, "") || "untitled",
    netClass,
    coarseNodes: drawn.coarseNodes(byId(ofClasses(COARSE_CLASSES))),
    places: places.map((place) => drawn.place(place)),
    transitions: transitions.map((transition) => drawn.transition(transition)),
    arcs: byId(edges)
      .filter(({ className }) => !className.startsWith("Parameter "))
      .flatMap((item) => drawn.arc(item)),
    constants,
    valueSets: reading.sets.all(),
    functions: functions.map((item) => readFunction(reading, item)),
    ...(tables.length > 0 && { tables }),
    observers,
    ...(colours && { colours }),
    notes: named("Comment").map((item, i) => drawn.note(item, i)),
    ...readSettings(reading, named("Simulation Properties").at(0)),
    views: named("Plot").map((item, i) => readView(reading, item, i, observerNames)),
    ...infoOf(general),
  });
  const renamed = places.flatMap(({ name, written }, i) =>
    written && name !== written ? [[net.places[i].id, written] as const] : [],
  );
  return followRenamedPlaces(withCentredTexts(net, root), new Map(renamed));
}

function parse({ name, text }: SourceFile, keepSites: boolean): { net: Net; reading: Reading } {
  const root = readXml(text);
  const first = new Reading(classOf(root), keepSites);
  const net = assemble(first, root, name);
  const mixed = first.sets.mixedGroups();
  if (mixed.size === 0) return { net, reading: first };
  const reading = new Reading(first.snoopyClass, keepSites);
  reading.sets.expectMixed(mixed);
  for (const [group, set] of mixed) {
    reading.warn(
      `the tables of "${group}" select different sets, whose values are gathered in the set "${set}"`,
      root.tag,
    );
  }
  return { net: assemble(reading, root, name), reading };
}

/** Reads Snoopy's XML of any plain, extended, stochastic, continuous or hybrid class, coloured or not. */
export function readSnoopy(file: SourceFile): ReadResult {
  const { net: drawn, reading } = parse(file, false);
  const { net, diagnostics } = mendDrawing(drawn);
  let withSites: Reading | undefined;
  return {
    net,
    diagnostics: [...reading.diagnostics, ...diagnostics],
    unread: reading.unread.counts,
    locate: (subject) => (withSites ??= parse(file, true).reading).locate(file.text, subject),
  };
}
