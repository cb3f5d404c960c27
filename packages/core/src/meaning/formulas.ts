import { fault, isModelError, ModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { expr, mapExpression, visitExpression } from "../expression/walk.ts";
import type { Constant, Element, Net, Observer, Place, UserFunction } from "../net/net.ts";
import { drawValue } from "../random/draw.ts";
import { isLaw, LAWS } from "../random/laws.ts";
import { Inliner, truncated } from "./inliner.ts";
import { StartValues } from "./start-values.ts";
import { chosenValue } from "./value-sets.ts";
import { cutsDivisions, snapToWhole } from "./whole-numbers.ts";

const SYNONYMS: ReadonlyMap<string, Expr> = new Map<string, Expr>([
  ["time", { op: "name", name: "_SimTime" }],
  ["true", { op: "number", value: 1 }],
  ["false", { op: "number", value: 0 }],
]);

/** Turns the texts of an uncoloured net into formulas in real arithmetic. Throws a ModelError for a broken one. */
export class PlainFormulas {
  private readonly net: Net;
  private readonly keepFunctions: boolean;
  private readonly functions: Inliner;
  private readonly forLooking: Inliner;
  private readonly declared: ReadonlySet<string>;
  /** A large network has tens of thousands of formulas and a few dozen texts. */
  private readonly known = new Map<string, Expr>();
  private constants: StartValues | undefined;
  private starts: { readonly fixed: StartValues; readonly typical: StartValues } | undefined;

  constructor(net: Net, keepFunctions: boolean) {
    this.net = net;
    this.keepFunctions = keepFunctions;
    this.functions = new Inliner(net, ["functions"]);
    this.forLooking = new Inliner(net, ["functions"], false);
    this.declared = new Set([...net.places, ...net.constants, ...net.rules].map(({ name }) => name));
  }

  of(text: string, owner: Element, field: string): Expr {
    let formula = this.known.get(text);
    if (!formula) this.known.set(text, (formula = this.read(text, owner, field)));
    return formula;
  }

  /** Nothing when the user has to supply the value. */
  constant(constant: Constant): Expr | undefined {
    const { type, group, value, alternatives } = constant;
    const text = chosenValue(this.net, group, value, alternatives);
    if (text.trim() === "") return undefined;
    const formula = this.read(text, constant, "value", type === "int");
    if (type === "double") return formula;
    if (type === "bool") return formula.op === "number" ? expr`${Number(formula.value !== 0)}` : expr`${formula} != 0`;
    const real = this.constantValues.ofFormula(formula);
    const fallsShort = Math.abs(Math.trunc(snapToWhole(real))) > Math.abs(real);
    return fallsShort ? expr`floor(${formula} + 0.5)` : truncated(formula);
  }

  marking(place: Place): Expr {
    const formula = this.of(chosenValue(this.net, "markings", place.marking, place.alternatives), place, "marking");
    const counts = place.kind === "discrete" && !place.signed;
    return counts && !this.isWhole(formula) && this.isRandomAtStart(formula) ? expr`floor(${formula})` : formula;
  }

  body(definition: UserFunction): Expr {
    const cut = cutsDivisions(definition, false);
    const formula = this.read(definition.body, definition, "body", cut, (name) => definition.parameters.includes(name));
    return cut ? truncated(formula) : formula;
  }

  observed(observer: Observer): Expr {
    const { observers, transitions } = this.net;
    const isColumn = (name: string): boolean =>
      [observers, transitions].some((all) => all.some((one) => one.name === name));
    return this.read(observer.body, observer, "body", false, isColumn);
  }

  /** With one spelling for the time, for truth and for calls. */
  respelt(formula: Expr, isLocal?: (name: string) => boolean): Expr {
    return mapExpression(formula, (part) => {
      if (part.op === "instance" || part.op === "colour")
        throw new ModelError(fault("colours cannot be used here", { code: "check/type", span: part.span }));
      if (part.op !== "name" || this.declared.has(part.name)) return part;
      const call: Expr | false = this.functions.defines(part.name) && { op: "call", name: part.name, args: [] };
      const meant = SYNONYMS.get(part.name) ?? call;
      return meant && !isLocal?.(part.name) ? meant : part;
    });
  }

  isFunction(name: string): boolean {
    return this.functions.defines(name);
  }

  /** Whether it plainly is a whole number. */
  isWhole(formula: Expr): boolean {
    if (formula.op !== "call") return formula.op === "floor" || formula.op === "ceil" || formula.op === "trunc";
    return isLaw(formula.name) && LAWS[formula.name].whole && !this.isFunction(formula.name);
  }

  /** Whether it is random, or depends on the marking or the time. */
  varies(formula: Expr): boolean {
    if (formula.op === "number") return false;
    const written = this.forLooking.inline(formula);
    let varies = false;
    visitExpression(written, (part) => {
      varies ||= part.op === "call" && isLaw(part.name);
      varies ||= part.op === "name" && part.name !== "_SimEnd" && Number.isNaN(this.constantValues.ofFormula(part));
    });
    return varies;
  }

  private isRandomAtStart(formula: Expr): boolean {
    if (formula.op === "number") return false;
    this.starts ??= { fixed: new StartValues(this.net, "all"), typical: new StartValues(this.net, "all", drawValue) };
    const written = this.forLooking.inline(formula);
    return Number.isNaN(this.starts.fixed.ofFormula(written)) && !Number.isNaN(this.starts.typical.ofFormula(written));
  }

  private get constantValues(): StartValues {
    return (this.constants ??= new StartValues(this.net, "constants"));
  }

  private read(text: string, { id }: Element, field: string, cut = false, isLocal?: (name: string) => boolean): Expr {
    try {
      const parsed = parseExpression(text);
      // Where divisions are cut, so are those of the functions that are called, which therefore cannot stay calls.
      const formula = cut || !this.keepFunctions ? this.functions.inline(parsed, cut, isLocal) : parsed;
      return this.respelt(formula, isLocal);
    } catch (error) {
      if (!isModelError(error)) throw error;
      throw new ModelError(
        error.diagnostics.map(({ span, ...rest }) => ({ subject: { id, field, ...(span && { span }) }, ...rest })),
      );
    }
  }
}
