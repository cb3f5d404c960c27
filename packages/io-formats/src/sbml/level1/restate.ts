import { warning, type Diagnostic, type SourceFile } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse, requiredAttribute } from "../../xml/refuse.ts";
import { coreChildren, flagIn, numberIn } from "../read/elements.ts";
import { numberInMath } from "../read/mathml.ts";
import { changedNumbers, MATHML, node, Printout, Source } from "../restated/restatement.ts";
import type { Content, Node, Restatement, Spot } from "../restated/restatement.ts";
import { FormulaParser, printFormula, TOKEN } from "./formula.ts";

const LEVEL_2 = { xmlns: "http://www.sbml.org/sbml/level2/version4", level: "2", version: "4" };

/** Version 1 spells some elements and attributes in its own way. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    specie: "species",
    specieReference: "speciesReference",
    annotations: "annotation",
    liter: "litre",
    meter: "metre",
  }),
);

/** Each kind of rule, with the attributes that may name its variable. */
const RULES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    parameterRule: ["name"],
    compartmentVolumeRule: ["compartment"],
    speciesConcentrationRule: ["species", "specie"],
    specieConcentrationRule: ["specie", "species"],
  }),
);

const spelt = (word: string): string => SPELLINGS.get(word) ?? word;

function variableOf(rule: XmlElement): string | undefined {
  const names = RULES.get(rule.name);
  return names && requiredAttribute(rule, names.find((name) => rule.attribute(name)) ?? names[0]);
}

/** Says a file of level 1 again in level 2. */
class Level1 implements Restatement {
  readonly source: Source;
  readonly printout: Printout;
  readonly warnings: Diagnostic[] = [];
  readonly unread = {};
  readonly loss = warning("the file is converted from level 1 to level 2", {
    hint: "It stays as it is for changed values that level 1 can say.",
  });
  /** The compartments, species and parameters, by name. */
  private readonly declared = new Map<string | undefined, XmlElement>();
  private readonly varying = new Set<string | undefined>();

  constructor(file: SourceFile) {
    this.source = new Source(file);
    const { root } = this.source.editor;
    const entries = (list: string): XmlElement[] =>
      root.child("model")?.childrenNamed(list).flatMap(coreChildren) ?? [];
    for (const element of ["listOfCompartments", "listOfSpecies", "listOfParameters"].flatMap(entries)) {
      this.declared.set(element.attribute("name"), element);
    }
    const rules = entries("listOfRules");
    for (const rule of rules) this.varying.add(variableOf(rule));
    const participants = entries("listOfReactions").flatMap(coreChildren).flatMap(coreChildren);
    this.findAlgebraicVariables(
      rules.filter(({ name }) => name === "algebraicRule"),
      new Set(participants.map((part) => part.attribute("species") ?? part.attribute("specie"))),
    );
    this.printout = new Printout(this.restate(root));
  }

  setAttribute({ element }: Spot, name: string, value: string | undefined): void {
    const { editor } = this.source;
    if (name === "size") editor.setAttribute(element, "volume", value);
    else if (name === "value" || name === "initialAmount") editor.setAttribute(element, name, value);
    else if (name === "stoichiometry" && Number.isInteger(Number(value))) {
      editor.setAttribute(element, name, value);
      editor.setAttribute(element, "denominator", undefined);
    }
  }

  setMath({ element }: Spot, before: XmlElement, after: XmlElement): void {
    const written = element.attribute("formula") ?? "";
    const changed = new Map(changedNumbers(before, after));
    const numbersIn = (part: XmlElement): XmlElement[] =>
      part.name === "cn" ? [part] : part.children.flatMap(numbersIn);
    const numbers = numbersIn(before);
    const formula =
      changed.size > 0 && !/sqr\b/i.test(written)
        ? written.replace(TOKEN, (token) => {
            const number = /^[\d.]/.test(token) ? changed.get(numbers.shift() as XmlElement) : undefined;
            return number ? String(numberInMath(number)) : token;
          })
        : printFormula(after.children[0]);
    if (formula !== undefined) this.source.editor.setAttribute(element, "formula", formula);
  }

  /**
   * Level 1 does not say which quantities are constant. An algebraic rule is taken to decide one without a value, or
   * else a species that nothing else changes, or else a parameter or a compartment, which is a guess.
   */
  private findAlgebraicVariables(rules: readonly XmlElement[], reacting: ReadonlySet<string | undefined>): void {
    const rankOf = (name: string): number => {
      const element = this.declared.get(name);
      if (!element || this.varying.has(name)) return Infinity;
      if (spelt(element.name) === "species")
        return !reacting.has(name) ? 1 : flagIn(element, "boundaryCondition") ? 2 : Infinity;
      return (element.attribute("value") ?? element.attribute("volume")) === undefined
        ? element.name === "parameter"
          ? 0
          : 3
        : 4;
    };
    const candidates = new Map(
      rules.map((rule) => {
        const names = new Set(rule.attribute("formula")?.match(TOKEN));
        return [rule, [...names].filter((name) => rankOf(name) < Infinity).sort((a, b) => rankOf(a) - rankOf(b))];
      }),
    );
    const decider = new Map<string, XmlElement>();
    const match = (rule: XmlElement, worst: number, tried: Set<string>): boolean =>
      (candidates.get(rule) ?? []).some((name) => {
        if (rankOf(name) > worst || tried.has(name)) return false;
        tried.add(name);
        const rival = decider.get(name);
        return (!rival || match(rival, worst, tried)) && decider.set(name, rule).size > 0;
      });
    let open = rules;
    for (const worst of [0, 1, 2, 3, 4]) open = open.filter((rule) => !match(rule, worst, new Set()));
    for (const [name, rule] of decider) {
      if (rankOf(name) < 3 || candidates.get(rule)?.length === 1) continue;
      const hint = "Level 1 does not say what is constant. Leave out the value of the parameter that the rule decides.";
      this.warnings.push(
        warning(`this algebraic rule is taken to decide "${name}"`, { code: "read/guessed", hint, span: rule.tag }),
      );
    }
    for (const name of decider.keys()) this.varying.add(name);
  }

  private mathOf(from: Spot): Node {
    const locals = from.element.child("listOfParameters")?.children ?? [];
    const isDeclared = (name: string): boolean =>
      this.declared.has(name) || locals.some((local) => local.attribute("name") === name);
    const parser = new FormulaParser(requiredAttribute(from.element, "formula"), from, isDeclared);
    const math = node("math", from, { xmlns: MATHML }, [parser.parse()]);
    if (parser.hasOddPower) {
      const details = { code: "read/odd-power", hint: "Add brackets to say what is meant.", span: from.element.tag };
      this.warnings.push(warning("level 1 reads -a^b as (-a)^b, and a^b^c as (a^b)^c", details));
    }
    return math;
  }

  private attributesOf(element: XmlElement): Node["attributes"] {
    const {
      name: id,
      formula: _formula,
      ...given
    } = Object.fromEntries([...element.attributes].map(([key, value]) => [spelt(key), value]));
    const units = given.units && spelt(given.units);
    const constant = this.declared.get(id) === element && this.varying.has(id) ? "false" : undefined;
    if (RULES.has(element.name)) return { variable: variableOf(element) };
    switch (spelt(element.name)) {
      case "sbml":
        return { ...given, ...LEVEL_2 };
      case "model":
        return { name: id, ...given };
      case "unit":
        return { ...given, kind: spelt(given.kind) };
      case "compartment":
        return { id, ...given, volume: undefined, size: given.volume ?? "1", units, constant };
      case "species": {
        // Otherwise an algebraic rule could take it for its variable.
        const isFixed = !this.varying.has(id) && flagIn(element, "boundaryCondition");
        return { id, ...given, units: undefined, substanceUnits: units, ...(isFixed && { constant: "true" }) };
      }
      case "parameter":
        return { id, ...given, units, constant };
      case "speciesReference": {
        const share = (numberIn(element, "stoichiometry") ?? 1) / (numberIn(element, "denominator") ?? 1);
        if (!Number.isFinite(share)) refuse("the stoichiometry is not a finite number", undefined, element);
        return { ...given, denominator: undefined, stoichiometry: String(share) };
      }
      case "kineticLaw":
        return {};
      default:
        return { id, ...given };
    }
  }

  private restate(element: XmlElement): Node {
    const { source } = this;
    const from = { source, element };
    const isText = ({ name }: XmlElement): boolean => name === "notes" || spelt(name) === "annotation";
    const texts = element.children.filter(isText).map((text): Content => ({
      markup: source.editor.markupOf(text).replace(/^<annotations\b([^]*)annotations>$/, "<annotation$1annotation>"),
    }));
    const hasFormula =
      RULES.has(element.name) || element.name === "algebraicRule" || element.attribute("formula")?.trim();
    const parts = element.children.filter((child) => !isText(child)).map((child) => this.restate(child));
    const type = RULES.has(element.name) ? (element.attribute("type")?.trim() ?? "scalar") : undefined;
    if (type !== undefined && type !== "scalar" && type !== "rate") {
      refuse(`"${type}" cannot be the type of a rule`, 'Write type="scalar" or "rate".', element);
    }
    const name = type === undefined ? spelt(element.name) : type === "rate" ? "rateRule" : "assignmentRule";
    return node(name, from, this.attributesOf(element), [
      ...texts,
      ...(hasFormula ? [this.mathOf(from)] : []),
      ...parts,
    ]);
  }
}

export function restateLevel1(file: SourceFile): Restatement {
  return new Level1(file);
}
