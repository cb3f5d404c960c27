import type { Element, Net } from "@hypetri/core";
import { counterparts } from "../../carry/changes.ts";
import type { Version } from "../../carry/save.ts";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";
import { inline, type XmlNode } from "../../xml/write.ts";
import { Declarations } from "../read/declarations.ts";
import { othersAnnotations } from "../read/unread.ts";
import { supportedModel } from "../read/unsupported.ts";
import { notes } from "../write/document.ts";
import { Units } from "./units.ts";

const MODEL_UNITS = ["substanceUnits", "timeUnits", "volumeUnits", "areaUnits", "lengthUnits", "extentUnits"];

/** The attribute by which each kind of element without an id says what it is about. */
const TARGETS = ["species", "variable", "symbol"];

/** Level 3 allows one annotation for each namespace. This is the namespace in which libSBML wraps the others. */
const REPEATS = "http://www.sbml.org/libsbml/annotation";

/** A file, with the element that declares each of its net's ids. */
class Side {
  readonly editor: XmlEditor;
  readonly model: XmlElement;
  private readonly version: Version;
  private readonly declared: ReadonlyMap<string, XmlElement>;

  constructor(version: Version) {
    this.version = version;
    this.editor = new XmlEditor(version.text);
    this.model = supportedModel(this.editor.root);
    const { quantities, reactions, functions } = new Declarations(this.model);
    const all = [...quantities, ...functions, ...reactions, ...reactions.flatMap(({ locals }) => [...locals.values()])];
    this.declared = new Map(all.map(({ name, element }) => [name, element]));
  }

  elementOf({ id }: Element): XmlElement | undefined {
    if (id.startsWith("arc:")) return undefined;
    return this.declared.get(id) ?? this.editor.around(this.version.locate?.({ id })?.start, "event");
  }
}

/** Copies the descriptions of the original's elements onto those of the new file. */
class Grafter {
  /** From the original's ids to the new ones. */
  readonly ids = new Map<string | undefined, string | undefined>();
  /** Packages refer to ids that we cannot follow, so they stay only while all of those do. */
  keepsPackages = false;
  private readonly from: XmlEditor;
  private readonly into: XmlEditor;
  private readonly units: Units;
  private readonly done = new Set<XmlElement>();

  constructor(old: Side, fresh: Side) {
    [this.from, this.into] = [old.editor, fresh.editor];
    this.units = new Units(old.editor, old.model);
  }

  /** `comment` is given if it has changed. It begins with the long name, which goes back where it came from. */
  element(old: XmlElement, fresh: XmlElement, comment?: string): void {
    if (this.done.has(old) || this.done.has(fresh)) return;
    this.done.add(old).add(fresh);
    const name = old.attribute("name");
    const [firstLine, ...lines] = comment?.split("\n") ?? [];
    const keepsName = comment === undefined || firstLine === name;
    this.attributes(old, fresh, keepsName);
    const [oldNotes, newNotes] = [old.child("notes"), fresh.child("notes")];
    const rest = notes(lines.join("\n")) as XmlNode | false;
    const wanted = comment === undefined ? oldNotes && this.from.markupOf(oldNotes) : rest && inline(rest);
    if (newNotes && keepsName) this.into.replace(newNotes, wanted || "");
    else if (wanted && keepsName) this.into.prepend(fresh, wanted);
    this.annotations(old, fresh);
    if (fresh.name === "model") this.modelUnits(old, fresh);
    this.children(old, fresh);
  }

  private attributes(old: XmlElement, fresh: XmlElement, withName: boolean): void {
    const own = { species: ["substanceUnits"], parameter: ["units"], compartment: ["units"] }[fresh.name] ?? [];
    const units = fresh.name === "model" ? MODEL_UNITS : own;
    const defaults = new Map(fresh.name === "model" ? this.units.defaults : []);
    for (const [name, value] of new Map([...defaults, ...old.attributes])) {
      const isKept =
        ["metaid", "sboTerm"].includes(name) ||
        (name === "name" && withName && fresh.attribute(name) === undefined) ||
        (name === "spatialDimensions" && fresh.name === "compartment") ||
        (name.includes(":") && this.keepsPackages);
      if (isKept) this.into.setAttribute(fresh, name, value);
      else if (value !== undefined && units.includes(name))
        this.into.setAttribute(fresh, name, this.units.named(value));
    }
  }

  private annotations(old: XmlElement, fresh: XmlElement): void {
    const parts = othersAnnotations(old);
    if (parts.length === 0) return;
    const repeated = parts.filter((part) =>
      parts.some((other) => other !== part && other.namespace === part.namespace),
    );
    const others = parts.filter((part) => !repeated.includes(part)).map((part) => this.from.markupOf(part));
    const wrapped = repeated.map((part) => this.from.markupOf(part)).join("");
    if (wrapped)
      others.push(`<w:duplicateTopLevelElements xmlns:w="${REPEATS}">${wrapped}</w:duplicateTopLevelElements>`);
    const [annotation, freshNotes] = [fresh.child("annotation"), fresh.child("notes")];
    const whole = `<annotation>${others.join("")}</annotation>`;
    if (annotation) for (const markup of others) this.into.append(annotation, markup);
    else if (freshNotes) this.into.after(freshNotes, whole);
    else this.into.prepend(fresh, whole);
  }

  private modelUnits(old: XmlElement, fresh: XmlElement): void {
    const { definitions } = this.units;
    const previous = fresh.child("listOfFunctionDefinitions") ?? fresh.child("annotation");
    if (definitions && previous) this.into.after(previous, definitions);
    const id = old.attribute("id");
    if (id !== undefined && !this.into.text.includes(` id="${id}"`)) this.into.setAttribute(fresh, "id", id);
  }

  /** The parts without an id of their own: lists, laws, triggers, references and rules. */
  private children(old: XmlElement, fresh: XmlElement): void {
    const keyOf = (child: XmlElement, rename: boolean): string => {
      const target = TARGETS.map((name) => child.attribute(name)).find(Boolean);
      return `${child.name} ${rename ? (this.ids.get(target) ?? target) : target}`;
    };
    const isPart = (child: XmlElement): boolean =>
      !["notes", "annotation", "math", "model"].includes(child.name) &&
      (child.attribute("id") === undefined || TARGETS.some((name) => child.attribute(name)));
    const candidates = new Map(fresh.children.filter(isPart).map((child) => [keyOf(child, false), child]));
    for (const child of old.children) {
      const isCore = child.namespace === old.namespace || child.name === "math";
      const counterpart = isCore && isPart(child) ? candidates.get(keyOf(child, true)) : undefined;
      if (counterpart) this.element(child, counterpart);
      else if (!isCore && this.keepsPackages) this.into.append(fresh, this.from.markupOf(child));
    }
  }
}

/** The newly written file, with what the original has beyond the net put back on the elements that are still there. */
export function graft(original: Version, written: Version, net: Net): string {
  const [old, fresh] = [new Side(original), new Side(written)];
  const grafter = new Grafter(old, fresh);
  const [inOriginal, inWritten] = [
    counterparts(net, original.net, "id", "name"),
    counterparts(net, written.net, "name"),
  ];
  const pairs = [net.places, net.constants, net.rules, net.functions, net.transitions, net.events]
    .flat()
    .flatMap((now) => {
      const [before, after] = [inOriginal.get(now.id), inWritten.get(now.id)];
      const [source, target] = [before && old.elementOf(before), after && fresh.elementOf(after)];
      return source && target
        ? { source, target, comment: now.comment === before?.comment ? undefined : (now.comment ?? "") }
        : [];
    });
  for (const { source, target } of pairs) {
    if (source.name === target.name) grafter.ids.set(source.attribute("id"), target.attribute("id"));
  }
  grafter.ids.delete(undefined);
  const { places, transitions } = original.net;
  const stay = new Set(
    [...inOriginal].flatMap(([id, before]) => (inWritten.get(id)?.id === before.id ? before.id : [])),
  );
  grafter.keepsPackages =
    old.editor.root.attribute("level") === "3" && [...places, ...transitions].every(({ id }) => stay.has(id));

  for (const { source, target, comment } of pairs) grafter.element(source, target, comment);
  const { description = "" } = net.info ?? {};
  grafter.element(old.model, fresh.model, description === (original.net.info?.description ?? "") ? undefined : "\n");
  grafter.element(old.editor.root, fresh.editor.root);
  return fresh.editor.result;
}
