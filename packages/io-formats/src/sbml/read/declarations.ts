import { BUILT_IN_FUNCTIONS, didYouMean, fault, ModelError, type Span } from "@hypetri/core";
import { isIdentifier } from "../../formula-text.ts";
import { UniqueNames } from "../../unique-names.ts";
import type { XmlElement } from "../../xml/element.ts";
import { toIdentifier } from "../../xml/identifier.ts";
import { refuse, requiredAttribute } from "../../xml/refuse.ts";
import { drawsFrom } from "../distrib.ts";
import { matchAlgebraicRules, type AlgebraicRule } from "./algebraic-rules.ts";
import { flagIn, listIn, mathIn, numberIn } from "./elements.ts";
import { falselyFast } from "./fast.ts";
import { readLambda, readMath } from "./mathml.ts";
import {
  isQuantity,
  type Declaration,
  type Formula,
  type FunctionDefinition,
  type Quantity,
  type Reaction,
} from "./model.ts";

const RESERVED_NAMES: ReadonlySet<string> = new Set(["_SimTime", "_SimStart", "_SimEnd"]);

// prettier-ignore
const RESERVED_FUNCTIONS: ReadonlySet<string> = new Set([
  ...BUILT_IN_FUNCTIONS, "MassAction", "MichaelisMenten", "LevelInterpretation", "LigandBindingPotential",
  "BioMassAction", "BioLevelInterpretation", "delay",
]);

export function isUsableName(id: string): boolean {
  return isIdentifier(id) && !RESERVED_NAMES.has(id);
}

export function formulaIn(element: XmlElement | undefined): Formula | undefined {
  const math = mathIn(element);
  return math && { math, expr: readMath(math) };
}

/** Everything in a model that has an id, with the assignments and rules that decide its value. */
export class Declarations {
  readonly quantities: Quantity[] = [];
  readonly reactions: Reaction[] = [];
  readonly functions: FunctionDefinition[] = [];
  readonly events: readonly XmlElement[];
  /** The reactions whose mark `fast` is taken for an exporter's habit. */
  readonly falselyFast: readonly Reaction[];
  /** Knows every id, and makes the names of what the net has beyond them. */
  readonly names: UniqueNames;
  private readonly byId = new Map<string, Declaration>();

  constructor(model: XmlElement) {
    for (const element of listIn(model, "listOfFunctionDefinitions", "functionDefinition")) {
      const math = mathIn(element);
      const lambda = math && readLambda(math);
      this.functions.push(this.declare({ kind: "function", ...this.identity(element), lambda }));
    }
    for (const element of listIn(model, "listOfCompartments", "compartment")) this.addQuantity("compartment", element);
    for (const element of listIn(model, "listOfParameters", "parameter")) this.addQuantity("parameter", element);
    for (const element of listIn(model, "listOfSpecies", "species")) this.addSpecies(element, model);
    for (const element of listIn(model, "listOfReactions", "reaction")) this.addReaction(element);
    this.falselyFast = falselyFast(this.reactions);
    this.events = listIn(model, "listOfEvents", "event");
    this.names = new UniqueNames([...this.byId.keys(), ...RESERVED_NAMES]);
    this.settleNames(model);
    this.addAssignments(model);
  }

  /** `where` is the place in the file that names it. */
  get(id: string, where: Span | undefined): Declaration {
    const declaration = this.byId.get(id);
    if (declaration) return declaration;
    const hint = didYouMean(id, this.byId.keys()) ?? "Declare it in the model.";
    throw new ModelError(fault(`unknown id "${id}"`, { hint, span: where && { start: where.start, end: where.end } }));
  }

  /** The quantity whose id is in this attribute. */
  namedBy(element: XmlElement, attribute: string, kind?: Quantity["kind"]): Quantity {
    const found = this.get(requiredAttribute(element, attribute), element.tag);
    if (isQuantity(found) && found.kind === (kind ?? found.kind)) return found;
    return refuse(
      `"${found.id}" is a ${found.kind}, ${kind ? `not a ${kind}` : "which cannot be set"}`,
      undefined,
      element,
    );
  }

  private identity(element: XmlElement): Pick<Declaration, "id" | "name" | "element"> {
    const id = requiredAttribute(element, "id");
    return { id, name: id, element };
  }

  private declare<D extends Declaration>(declaration: D): D {
    const { id, element } = declaration;
    if (this.byId.has(id)) refuse(`the id "${id}" is declared twice`, "Rename one of the two.", element);
    this.byId.set(id, declaration);
    return declaration;
  }

  private addQuantity(kind: Quantity["kind"], element: XmlElement): Quantity {
    const quantity = this.declare<Quantity>({ kind, ...this.identity(element) });
    this.quantities.push(quantity);
    return quantity;
  }

  private addSpecies(element: XmlElement, model: XmlElement): void {
    const species = this.addQuantity("species", element);
    const compartment = this.namedBy(element, "compartment", "compartment");
    const isPoint = numberIn(compartment.element, "spatialDimensions") === 0 && !compartment.element.attribute("size");
    if (!isPoint) species.compartment = compartment;
    if (!flagIn(element, "hasOnlySubstanceUnits")) species.per = species.compartment;
    species.isBoundary = flagIn(element, "boundaryCondition") || flagIn(element, "constant");
    const converter = [element, model].find((owner) => owner.attribute("conversionFactor"));
    species.conversionFactor = converter && this.namedBy(converter, "conversionFactor", "parameter");
  }

  private addReaction(element: XmlElement): void {
    const law = element.child("kineticLaw");
    const locals = ["listOfParameters", "listOfLocalParameters"]
      .flatMap((list) => (law ? listIn(law, list, "parameter", "localParameter") : []))
      .map((local) => this.identity(local));
    const reaction = this.declare<Reaction>({
      kind: "reaction",
      ...this.identity(element),
      participants: [],
      law: formulaIn(law),
      locals: new Map(locals.map((local) => [local.id, local])),
    });
    this.reactions.push(reaction);
    for (const side of ["input", "output"] as const) {
      for (const entry of listIn(
        element,
        side === "input" ? "listOfReactants" : "listOfProducts",
        "speciesReference",
      )) {
        const species = this.namedBy(entry, "species", "species");
        const formula = formulaIn(entry.child("stoichiometryMath"));
        const quantity = !formula && entry.attribute("id") ? this.addQuantity("speciesReference", entry) : undefined;
        reaction.participants.push({ element: entry, species, side, quantity, formula });
      }
    }
  }

  private settleNames(model: XmlElement): void {
    for (const declaration of this.byId.values()) {
      const { id, kind } = declaration;
      if (isUsableName(id) && !(kind === "function" && (RESERVED_FUNCTIONS.has(id) || drawsFrom(model, id)))) continue;
      declaration.name = this.names.claim(isIdentifier(id) ? `${id}_` : toIdentifier(id));
    }
    for (const { name, locals } of this.reactions) {
      for (const local of locals.values()) local.name = this.names.claim(toIdentifier(`${name}_${local.id}`));
    }
  }

  private addAssignments(model: XmlElement): void {
    const algebraic: AlgebraicRule[] = [];
    for (const rule of listIn(model, "listOfRules", "assignmentRule", "rateRule", "algebraicRule")) {
      if (rule.name === "algebraicRule") {
        const formula = formulaIn(rule);
        if (formula) algebraic.push({ ...formula, element: rule });
        continue;
      }
      const target = this.namedBy(rule, "variable");
      if (target.assignment || target.rate) refuse(`"${target.id}" has two rules`, "Keep one of them.", rule);
      target[rule.name === "rateRule" ? "rate" : "assignment"] = formulaIn(rule);
    }
    for (const assignment of listIn(model, "listOfInitialAssignments", "initialAssignment")) {
      const target = this.namedBy(assignment, "symbol");
      if (target.initial) refuse(`"${target.id}" has two initial assignments`, "Keep one of them.", assignment);
      target.initial = formulaIn(assignment);
    }
    for (const assignment of this.events.flatMap(assignmentsOf)) {
      const target = this.namedBy(assignment, "variable");
      if (target.assignment) {
        refuse(`an event sets "${target.id}", which has an assignment rule`, "Keep one of the two.", assignment);
      }
      target.setByEvent = true;
    }
    for (const { species, element } of this.reactions.flatMap(({ participants }) => participants)) {
      if (species.isBoundary || !(species.assignment || species.rate)) continue;
      const hint = 'Give it boundaryCondition="true", so that the rule alone decides.';
      refuse(`both a rule and a reaction change species "${species.id}"`, hint, element);
    }
    matchAlgebraicRules(algebraic, this);
  }
}

/** An assignment without a formula changes nothing. */
export function assignmentsOf(event: XmlElement): XmlElement[] {
  return listIn(event, "listOfEventAssignments", "eventAssignment").filter(mathIn);
}
