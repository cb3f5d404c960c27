import type { Constant, Expr, Observer, Place, Rule, Span } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { forEachLine, refuse, type Blocks, type Line } from "./blocks.ts";
import { namesIn, Translator } from "./formula.ts";

const GROUP_MEMBER = /^\s*(?:\d+(?:\.\d*)?(?:[eE][+-]?\d+)?\*)?\d+\s*$/;

interface Entry {
  readonly name: string;
  readonly formula: string;
  readonly line: Line;
}

/** All of a network but its reactions. */
export class Declarations {
  readonly constants: Constant[] = [];
  readonly places: Place[] = [];
  readonly rules: Rule[] = [];
  readonly observers: Observer[] = [];
  /** Of the parameters, functions and groups. */
  readonly names = new Set<string>();
  /** Each element's line, by its id. */
  readonly lines = new Map<string, Span>();
  readonly translator: Translator;
  private readonly source: string;
  private readonly placeByIndex = new Map<number, Place>();
  private readonly groupPlaces = new Map<string, readonly Place[]>();
  private readonly functionUses = new Map<string, readonly string[]>();

  constructor(source: string, blocks: Blocks) {
    this.source = source;
    const parameters = this.entries(blocks.parameters, "parameter");
    const functions = this.entries(blocks.functions, "function");
    const groups = this.entries(blocks.groups, "group", new Set(parameters.map(({ name }) => name)));
    const renamed = new Map<string, string>();
    this.translator = new Translator(this.names, renamed);
    for (const { name, line } of groups.filter((group) => parameters.some(({ name }) => name === group.name))) {
      let free = `${name}_`;
      while (this.names.has(free)) free += "_";
      this.names.add(free);
      renamed.set(name, free);
      const message = `a group and a parameter are both called "${name}", so the parameter becomes "${free}"`;
      this.translator.warn(
        "renamed",
        message,
        "Formulas go on using the parameter, and the column is the group.",
        line,
      );
    }
    for (const { name: given, formula, line } of parameters) {
      const name = renamed.get(given) ?? given;
      const value = printExpression(this.translator.parameter(name, formula, line));
      this.constants.push({ id: this.idOf(`parameter.${name}`, line), name, type: "double", group: "all", value });
    }
    const prefix = this.freePrefix("S");
    forEachLine(source, blocks.species, (line) => this.addSpecies(line, prefix));
    for (const { name, formula, line } of functions) {
      const body = this.translator.translate(formula, line);
      this.functionUses.set(name, namesIn(body));
      this.rules.push({ id: this.idOf(`function.${name}`, line), name, body: printExpression(body) });
    }
    const used = new Set([...this.functionUses.values()].flat());
    for (const group of groups) this.addGroup(group, used.has(group.name));
  }

  /** Something to put before a number so that it gives no declared name. */
  freePrefix(stem: string): string {
    const taken = new Set([...this.names].flatMap((name) => /^([A-Z]_*)\d+$/.exec(name)?.[1] ?? []));
    let prefix = stem;
    while (taken.has(prefix)) prefix += "_";
    return prefix;
  }

  species(index: number, where: Span): Place {
    return (
      this.placeByIndex.get(index) ??
      refuse(`there is no species ${index}`, 'Use the number of a line in the block "species".', where)
    );
  }

  /** The places that a formula reads through functions and groups. */
  placesReadBy(formula: Expr): Place[] {
    const names = new Set(namesIn(formula));
    for (const name of names) for (const used of this.functionUses.get(name) ?? []) names.add(used);
    return [...new Set([...names].flatMap((name) => this.groupPlaces.get(name) ?? []))];
  }

  private idOf(id: string, line: Span): string {
    this.lines.set(id, line);
    return id;
  }

  /** Each name of `shareable` may be declared once more. */
  private entries(block: Span, what: string, shareable = new Set<string>()): Entry[] {
    const entries: Entry[] = [];
    forEachLine(this.source, block, (line) => {
      const [, name, parameters, formula] =
        /^(?:\d+\s+)?([A-Za-z_]\w*)(?:\(([^()]*)\))?(?:\s*=\s*|\s+|$)(.*)$/.exec(line.text) ?? [];
      if (!name) refuse(`this ${what} cannot be read`, "Write its number, its name and its value.", line);
      if (parameters?.trim()) {
        refuse(`the local function "${name}" is not supported`, "Let BioNetGen generate the network anew.", line);
      }
      if (this.names.has(name) && !shareable.delete(name))
        refuse(`the name "${name}" is declared twice`, "Rename one of the two.", line);
      this.names.add(name);
      entries.push({ name, formula, line });
    });
    return entries;
  }

  private addSpecies(line: Line, prefix: string): void {
    const [, number, pattern, amount] = /^(\d+)\s+(\S+)\s+(.+)$/.exec(line.text) ?? [];
    if (!number) refuse("this species cannot be read", "Write its number, its pattern and its amount.", line);
    const index = Number(number);
    if (this.placeByIndex.has(index)) refuse(`there are two species ${index}`, "Number them apart.", line);
    const place: Place = {
      id: this.idOf(`s${index}`, line),
      name: prefix + index,
      kind: "continuous",
      marking: /^\d+$/.test(amount) ? amount : printExpression(this.translator.translate(amount, line)),
      comment: pattern,
      ...(/^(?:@\w+::?)?\$/.test(pattern) && { fixed: true }),
    };
    this.placeByIndex.set(index, place);
    this.places.push(place);
  }

  /** An observer cannot act on a run, so a group that a function uses becomes a rule. It is a column all the same. */
  private addGroup({ name, formula, line }: Entry, usedByFunction: boolean): void {
    const places: Place[] = [];
    const terms = (formula ? formula.split(",") : []).map((member) => {
      if (!GROUP_MEMBER.test(member))
        refuse(`the group "${name}" cannot be read`, "List its species as in 1,2*5,7.", line);
      const indexAt = member.indexOf("*") + 1;
      const place = this.species(Number(member.slice(indexAt)), line);
      places.push(place);
      return member.slice(0, indexAt).trimStart() + place.name;
    });
    const element = { id: this.idOf(`group.${name}`, line), name, body: terms.join(" + ") || "0" };
    this.groupPlaces.set(name, places);
    if (usedByFunction) this.rules.push(element);
    else this.observers.push({ ...element, of: "places" });
  }
}
