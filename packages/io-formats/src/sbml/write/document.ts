import { fault, ModelError, warning, type Diagnostic, type Element, type Expr, type Net } from "@hypetri/core";
import { mapExpression, visitExpression } from "@hypetri/core/languages";
import type { NetMeaning } from "@hypetri/core/meaning";
import { ItemPrinter, xml, type XmlAttributes, type XmlContent, type XmlNode } from "../../xml/write.ts";
import { lawCalled } from "../distrib.ts";
import { fingerprint, type TreeView } from "../fingerprint.ts";
import { ANNOTATIONS } from "../vocabulary.ts";
import { Formulas } from "./formulas.ts";
import { Ids } from "./ids.ts";
import { numberMath, TIME, truthMath } from "./mathml.ts";

/** The end of a run when the net stores none. */
const DEFAULT_END = 100;

const VIEW: TreeView<XmlNode> = {
  name: ({ name }) => name,
  attribute: ({ attributes }, name) => attributes[name]?.toString(),
  children: ({ content }) => content.filter((part) => typeof part === "object" && "name" in part),
  leaf: ({ name, content: [text] }) => (name === "cn" ? Number(text) : String(text)),
};

export function checkOf(...elements: readonly XmlNode[]): string {
  return fingerprint(elements, VIEW);
}

export function annotation(name: string, attributes: XmlAttributes = {}, ...content: readonly XmlContent[]): XmlNode {
  return xml("annotation", {}, xml(name, { xmlns: ANNOTATIONS, ...attributes }, content));
}

export function notes(text: string | undefined): XmlContent {
  const paragraphs = text?.split("\n").filter((line) => line.trim()) ?? [];
  const body = xml(
    "body",
    { xmlns: "http://www.w3.org/1999/xhtml" },
    paragraphs.map((line) => xml("p", {}, line)),
  );
  return paragraphs.length > 0 && xml("notes", {}, body);
}

/** Notes and annotations come before an element's other children. */
export function withPreface(element: XmlNode, ...preface: readonly XmlContent[]): XmlNode {
  return xml(element.name, element.attributes, preface, element.content);
}

export function listOf(name: string, entries: readonly XmlNode[]): XmlContent {
  return entries.length > 0 && xml(`listOf${name}`, {}, entries);
}

/** The SBML model so far, and what all steps of writing it share. */
export class Document {
  /** In the order that SBML asks for. */
  readonly lists = {
    FunctionDefinitions: [] as XmlNode[],
    Compartments: [] as XmlNode[],
    Species: [] as XmlNode[],
    Parameters: [] as XmlNode[],
    InitialAssignments: [] as XmlNode[],
    Rules: [] as XmlNode[],
    Reactions: [] as XmlNode[],
    Events: [] as XmlNode[],
  };
  readonly printer = new ItemPrinter();
  readonly net: Net;
  readonly ids: Ids;
  readonly formulas: Formulas;
  readonly meaning: NetMeaning;
  /** Of level 3. Only version 1 has fast reactions. */
  readonly version: 1 | 2;
  /** The ids of the species. */
  readonly species = new Set<string>();
  private readonly constants: ReadonlySet<string>;
  private readonly lambdas: ReadonlySet<string>;
  private readonly lost = new Map<string, Diagnostic>();

  constructor(meaning: NetMeaning, version: 1 | 2) {
    this.version = version;
    const net = (this.net = meaning.net);
    this.meaning = meaning;
    this.ids = new Ids(net);
    this.formulas = new Formulas(meaning, this.ids);
    this.constants = new Set([...net.constants.map((constant) => this.ids.of(constant)), "_SimStart", "_SimEnd"]);
    this.lambdas = new Set(this.formulas.lambdas.map(({ definition }) => this.ids.of(definition)));
  }

  get losses(): Diagnostic[] {
    return [...this.lost.values()];
  }

  /** Each message is listed once, at the first element that it concerns. */
  lose(message: string, hint?: string, element?: Element): void {
    if (!this.lost.has(message))
      this.lost.set(message, warning(message, { hint, subject: element && { id: element.id } }));
  }

  isConstant(formula: Expr): boolean {
    let constant = true;
    visitExpression(formula, (part) => (constant &&= part.op !== "name" || this.constants.has(part.name)));
    return constant && !this.formulas.isRandom(formula);
  }

  isLambda(id: string): boolean {
    return this.lambdas.has(id);
  }

  number(formula: Expr): XmlNode {
    return numberMath(this.finish(formula));
  }

  truth(formula: Expr): XmlNode {
    return truthMath(this.finish(formula));
  }

  /** Gives the `<math>` that it wrote. */
  assign(how: "initialAssignment" | "assignmentRule" | "rateRule", id: string, formula: Expr): XmlNode {
    const math = this.number(formula);
    if (how === "initialAssignment") this.lists.InitialAssignments.push(xml(how, { symbol: id }, math));
    else this.lists.Rules.push(xml(how, { variable: id }, math));
    return math;
  }

  private finish(formula: Expr): Expr {
    return mapExpression(formula, (part) => {
      if (part.op === "call" && !this.isLambda(part.name) && !lawCalled(part.name)) {
        if (part.name === "delay" && part.args.length === 2) return { op: "delay", args: part.args };
        throw new ModelError(fault(`unknown function "${part.name}"`, { hint: "Declare it, or load its plugin." }));
      }
      if (part.op !== "name") return part;
      if (part.name === "_SimTime") return { op: "name", name: TIME };
      if (part.name === "_SimStart") return { op: "number", value: 0 };
      if (part.name !== "_SimEnd") return part;
      const end = this.net.settings.end ?? DEFAULT_END;
      this.lose(`_SimEnd is written as ${end}, since an SBML model does not know how long it is run`);
      return { op: "number", value: end };
    });
  }
}
