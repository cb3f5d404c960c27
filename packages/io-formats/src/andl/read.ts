import {
  createNet,
  didYouMean,
  fault,
  ModelError,
  type Arc,
  type Element,
  type Net,
  type NetClass,
  type ReadResult,
  type SourceFile,
  type Span,
  type ValueSets,
} from "@hypetri/core";
import { blankComments, CommentQueue } from "./comments.ts";
import { Draft } from "./draft.ts";
import { findHeader, type Header } from "./header.ts";
import { NET_TYPES } from "./net-types.ts";
import { resolveListedConstants } from "./read-colours.ts";
import { SectionReader } from "./read-sections.ts";
import { Scanner } from "./scanner.ts";

function netClassOf({ type, start }: Header): NetClass {
  const plain = type.replace(/^col/, "");
  const netClass = NET_TYPES.get(plain);
  if (netClass) return netClass;
  const details = {
    span: { start, end: start + type.length },
    hint: `The net types are ${[...NET_TYPES.keys()].join(", ")}, each also with "col" in front.`,
  };
  if (plain === "tpn") throw new ModelError(fault("time Petri nets are not supported", details));
  if (/^f[sch]pn$/.test(plain)) throw new ModelError(fault("fuzzy Petri nets are not supported", details));
  throw new ModelError(fault(`unknown net type "${type}"`, details));
}

function resolveArcs(draft: Draft, scanner: Scanner): Arc[] {
  const ids = new Map<string, string>();
  for (const { name, id } of draft.places) if (!ids.has(name)) ids.set(name, id);
  return draft.arcs.filter((arc, i) => {
    const [name, start] = [arc.place, draft.placeOffsets[i]];
    const id = ids.get(name);
    if (id !== undefined) arc.place = id;
    else if (!scanner.tooManyFaults) {
      const hint = didYouMean(name, ids.keys()) ?? "Declare it under places:.";
      scanner.report(`unknown place "${name}"`, { start, end: start + name.length }, hint);
    }
    return id !== undefined;
  });
}

/** Other repeated names are the checker's to report. It lets this one pass, as Snoopy's XML allows it. */
function reportSharedNames({ places, transitions }: Draft, scanner: Scanner): void {
  const names = new Set(places.map(({ name }) => name));
  for (const { id, name } of transitions) {
    if (!names.has(name) || scanner.tooManyFaults) continue;
    const details = { subject: { id }, hint: "Rename one of them." };
    scanner.faults.push(fault(`"${name}" names both a place and a transition`, details));
  }
}

function reportMissingTimings({ withoutTiming }: Draft, scanner: Scanner): void {
  const first = withoutTiming.at(0);
  if (!first) return;
  const others = withoutTiming.length > 1 ? `, as do ${withoutTiming.length - 1} more` : "";
  scanner.warn(`transition "${first.text}" has no rate, weight or delay, and gets the constant 1${others}`, first);
}

/** A file names its value sets once, for all groups. */
function valueSetsOf({ constants, valueSets }: Draft): ValueSets[] {
  const sets = valueSets.filter((name) => name !== "Main");
  if (sets.length === 0) return [];
  return [...new Set(constants.map(({ group }) => group))].map((group) => ({ group, sets }));
}

function assemble(draft: Draft, scanner: Scanner, name: string, description: string | undefined): Net {
  const commented = <T extends Element>(elements: T[]): T[] =>
    elements.map((element) =>
      draft.comments.has(element.id) ? { ...element, comment: draft.comments.get(element.id) } : element,
    );
  return createNet({
    name: name || "untitled",
    netClass: draft.netClass,
    places: commented(draft.places),
    transitions: commented(draft.transitions),
    arcs: resolveArcs(draft, scanner),
    constants: commented(draft.constants),
    valueSets: valueSetsOf(draft),
    functions: commented(draft.functions),
    ...(draft.tables.length > 0 && { tables: commented(draft.tables) }),
    observers: commented(draft.observers),
    ...(draft.coloured && {
      colours: {
        sets: commented(resolveListedConstants(draft)),
        variables: commented(draft.variables),
        functions: commented(draft.colourFunctions),
      },
    }),
    ...(description && { info: { description } }),
  });
}

/** A file after reading. */
export interface Parsed {
  readonly net: Net;
  readonly draft: Draft;
  readonly scanner: Scanner;
  readonly header: Header;
  readonly comments: readonly Span[];
}

export function parse(text: string, keepSites: boolean): Parsed {
  const header = findHeader(text);
  if (!header) {
    const hint = "It starts with its type and name, as in hpn [tank].";
    throw new ModelError(fault("this is not an ANDL or CANDL net", { span: { start: 0, end: 0 }, hint }));
  }
  const draft = new Draft(netClassOf(header), header.type.startsWith("col"), keepSites);
  const { code, comments: spans } = blankComments(text, header);
  const comments = new CommentQueue(text, spans);
  const description = comments.before(header.start);
  draft.commentsUsed = description.length;
  const scanner = new Scanner(code, header.end);
  if (!scanner.atEnd) scanner.expect("{");
  new SectionReader(scanner, draft, comments).readAll();
  reportSharedNames(draft, scanner);
  reportMissingTimings(draft, scanner);
  return {
    net: assemble(draft, scanner, header.name, comments.textOf(description)),
    draft,
    scanner,
    header,
    comments: spans,
  };
}

/** Reads ANDL or CANDL. If a diagnostic is a fault, the net lacks the entry that it names. */
export function readAndl({ text }: SourceFile): ReadResult {
  const { net, scanner, draft, comments } = parse(text, false);
  const loose = comments.length - draft.commentsUsed;
  const { code, faults, warnings } = scanner;
  let withSites: Draft | undefined;
  return {
    net,
    diagnostics: [...faults, ...warnings],
    unread: loose > 0 ? { "comments that belong to no element": loose } : {},
    locate: (subject) => (withSites ??= parse(text, true).draft).locate(code, subject),
  };
}
