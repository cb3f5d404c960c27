import { mapExpression, parseExpression, printExpression, visitExpression } from "@hypetri/core";
import type { Arc, Expr, Net } from "@hypetri/core";
import type { Change } from "../../carry/changes.ts";
import type { Version } from "../../carry/save.ts";
import type { Splice } from "../../carry/splice.ts";
import { XmlEditor } from "../../xml/edit.ts";
import type { XmlElement } from "../../xml/element.ts";
import { inline, xml } from "../../xml/write.ts";
import { annotationOf } from "../read/annotations.ts";
import { assignmentsOf, Declarations } from "../read/declarations.ts";
import { numberInMath } from "../read/mathml.ts";
import type { Quantity, Reaction } from "../read/model.ts";
import { supportedModel } from "../read/unsupported.ts";
import { ANNOTATIONS, NUMERIC_SETTINGS } from "../vocabulary.ts";
import { numberMath, TIME, truthMath } from "../write/mathml.ts";

const VALUE_ATTRIBUTES = { compartment: "size", parameter: "value", speciesReference: "stoichiometry" } as const;
const NUMBER = /(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/g;
const NEWEST_MATH = /<(?:min|max|rem|quotient|implies)\b/;

function literalOf(formula: Expr): string | undefined {
  const size = formula.op === "neg" ? formula.args[0] : formula;
  return size.op === "number" && Number.isFinite(size.value) ? printExpression(formula) : undefined;
}

const isName = (formula: Expr | undefined, name: string | undefined): boolean =>
  formula?.op === "name" && formula.name === name;

/** The value that the reader has multiplied by a compartment's size. */
function without(size: Quantity | undefined, formula: Expr): Expr | undefined {
  if (!size || literalOf(formula) === "0") return formula;
  if (formula.op !== "mul" || !isName(formula.args.at(-1), size.name)) return undefined;
  return formula.args.length === 2 ? formula.args[0] : { op: "mul", args: formula.args.slice(0, -1) };
}

function numbersIn(element: XmlElement): XmlElement[] {
  return element.name === "cn" ? [element] : element.children.flatMap(numbersIn);
}

/** Writes changed values back in the terms of the original file: its level, its concentrations, its local parameters. */
class Patcher {
  readonly editor: XmlEditor;
  readonly model: XmlElement;
  private readonly declarations: Declarations;
  private readonly quantities: ReadonlyMap<string, Quantity>;
  private readonly reactions: ReadonlyMap<string, Reaction>;
  private readonly locals: ReadonlyMap<string, { readonly id: string; readonly element: XmlElement }>;

  constructor(text: string) {
    this.editor = new XmlEditor(text);
    this.model = supportedModel(this.editor.root);
    const { quantities, reactions } = (this.declarations = new Declarations(this.model));
    this.quantities = new Map(quantities.map((quantity) => [quantity.name, quantity]));
    this.reactions = new Map(reactions.map((reaction) => [reaction.name, reaction]));
    this.locals = new Map(reactions.flatMap(({ locals }) => [...locals.values()].map((one) => [one.name, one])));
  }

  apply({ element, part, field, from, to }: Change, { locate }: Version): void {
    if (!element || typeof from !== "string" || typeof to !== "string") return;
    const { id } = element;
    const quantity = this.quantities.get(id);
    if (field === "value" || field === "marking") this.start(id, from, to);
    else if (field === "weight") this.weight(element as Arc, to);
    else if (field === "body" && part === "rules") {
      this.formula(
        quantity?.assignment?.math ?? this.reactions.get(id.replace(/_rate$/, ""))?.law?.math,
        from,
        to,
        quantity?.per,
      );
    } else {
      const source = this.editor.around(locate?.({ id })?.start, "reaction", "rateRule", "event", "functionDefinition");
      if (!source) return;
      const [name, index] = field.split(".");
      const holder = name === "assignments" ? assignmentsOf(source).at(Number(index)) : source.child(name);
      if (name !== "name" && name !== "comment") {
        this.formula(
          (holder ?? source.child("kineticLaw") ?? source).child("math"),
          from,
          to,
          undefined,
          name === "trigger",
        );
      }
    }
  }

  private start(name: string, from: string, to: string): void {
    const quantity = this.quantities.get(name) ?? this.quantities.get(name.replace(/_concentration$/, ""));
    const per = quantity?.name === name ? quantity.per : undefined;
    if (quantity?.initial) return this.formula(quantity.initial.math, from, to, per);
    const [element, formula] = [(this.locals.get(name) ?? quantity)?.element, parseExpression(to)];
    if (!element) return;
    if (this.locals.has(name) || quantity?.kind !== "species") {
      const attribute = VALUE_ATTRIBUTES[quantity && quantity.kind !== "species" ? quantity.kind : "parameter"];
      return this.editor.setAttribute(element, attribute, literalOf(formula) ?? element.attribute(attribute));
    }
    const given = element.attribute("initialConcentration") !== undefined;
    const relative = without(quantity.name === name ? quantity.compartment : undefined, formula);
    const concentration = relative && (given || relative !== formula) ? literalOf(relative) : undefined;
    this.editor.setAttribute(element, "initialConcentration", concentration);
    this.editor.setAttribute(element, "initialAmount", concentration ? undefined : literalOf(formula));
  }

  private weight({ transition, place, kind }: Arc, to: string): void {
    const { participants = [] } = this.reactions.get(transition) ?? {};
    const participant = participants.find(({ species, side }) => species.name === place && side === kind);
    const value = literalOf(parseExpression(to));
    if (participant && value) this.editor.setAttribute(participant.element, "stoichiometry", value);
  }

  private formula(math: XmlElement | undefined, from: string, to: string, per?: Quantity, isTruth = false): void {
    if (!math || this.number(math, from, to)) return;
    const value = without(per, parseExpression(to));
    const inFile = value && this.overIds(value);
    if (!inFile || math.child("lambda")) return;
    const markup = inline(isTruth ? truthMath(inFile) : numberMath(inFile));
    const isNewest = this.editor.root.namespace.includes("level3/version2");
    if (isNewest || !NEWEST_MATH.test(markup)) this.editor.replace(math, markup);
  }

  /** Where only one number has changed, only its `<cn>` does. */
  private number(math: XmlElement, from: string, to: string): boolean {
    const [shape, newShape] = [from, to].map((text) => text.replace(NUMBER, "#").replaceAll(" ", ""));
    const [old, fresh] = [from, to].map((text) => (text.match(NUMBER) ?? []).map(Number));
    const [at, ...more] = old.flatMap((value, i) => (value === fresh[i] ? [] : i));
    if (shape !== newShape || at === undefined || more.length > 0) return false;
    const alike = numbersIn(math).filter((number) => Math.abs(numberInMath(number)) === old[at]);
    if (alike.length !== old.filter((value) => value === old[at]).length) return false;
    const number = alike[old.slice(0, at).filter((value) => value === old[at]).length];
    const text = String(numberInMath(number) < 0 ? -fresh[at] : fresh[at]);
    if (number.children.length > 0 || text.includes("e")) {
      const [mantissa, exponent = "0"] = text.replace("+", "").split("e");
      const attributes = { ...Object.fromEntries(number.attributes), type: "e-notation" };
      this.editor.replace(number, inline(xml("cn", attributes, mantissa, xml("sep"), exponent)));
      return true;
    }
    if (text.includes(".") && number.attribute("type") === "integer")
      this.editor.setAttribute(number, "type", undefined);
    this.editor.setText(number, text);
    return true;
  }

  /** Undoes the reader's translation. An amount where the file has a concentration has no such spelling. */
  private overIds(formula: Expr): Expr | undefined {
    const concentrations = new Set<Expr>();
    const divided = mapExpression(formula, (part) => {
      if (part.op !== "div" || part.args[0].op !== "name") return part;
      const species = this.quantities.get(part.args[0].name);
      if (!species?.per || !isName(part.args[1], species.per.name)) return part;
      concentrations.add(part.args[0]);
      return part.args[0];
    });
    let possible = true;
    visitExpression(divided, (part) => {
      if (part.op === "name" && this.quantities.get(part.name)?.per && !concentrations.has(part)) possible = false;
      if (part.op === "call" && !this.declarations.functions.some(({ id }) => id === part.name)) possible = false;
    });
    const idOf = (name: string): string =>
      name === "_SimTime" ? TIME : ((this.locals.get(name) ?? this.quantities.get(name))?.id ?? name);
    const overIds = mapExpression(divided, (part) =>
      part.op === "name" ? { op: "name", name: idOf(part.name) } : part,
    );
    return possible ? overIds : undefined;
  }
}

/** SBML has no settings, so they stand in our annotation of the model. */
export function patchSettings(editor: XmlEditor, model: XmlElement, changes: readonly Change[], net: Net): void {
  if (!changes.some(({ part }) => part === "settings" || part === "netClass")) return;
  const stored = [...NUMERIC_SETTINGS, "semantics", "method"].map((key) => [key, Reflect.get(net.settings, key)]);
  const markup = inline(xml("net", { xmlns: ANNOTATIONS, class: net.netClass, ...Object.fromEntries(stored) }));
  const [own, annotation, notes] = [annotationOf(model, "net"), model.child("annotation"), model.child("notes")];
  if (own) editor.replace(own, markup);
  else if (annotation) editor.append(annotation, markup);
  else if (notes) editor.after(notes, `<annotation>${markup}</annotation>`);
  else editor.prepend(model, `<annotation>${markup}</annotation>`);
}

export function patch(original: Version, changes: readonly Change[], net: Net): Splice[] {
  const patcher = new Patcher(original.text);
  for (const change of changes) patcher.apply(change, original);
  patchSettings(patcher.editor, patcher.model, changes, net);
  return patcher.editor.splices;
}
