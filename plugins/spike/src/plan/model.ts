// What the block `model` does to the net.
import { didYouMean, locateDiagnostics, type Net, type SourceFile, type Span, warning } from "@hypetri/core";
import { MAIN_SET } from "@hypetri/core/meaning";
import type { Model } from "@hypetri/standard";
import { numberIn } from "../script/evaluate.ts";
import type { Setting } from "../script/settings.ts";
import { refuse } from "../script/syntax.ts";

/** A net under a script's overrides. Its `locate` leads to the script for the formulas that come from there. */
export interface Configured {
  readonly model: Model;
  readonly set: Readonly<Record<string, number>>;
  readonly valueSets: Readonly<Record<string, string>>;
  /** Where each name in `set` was given. */
  readonly spans: ReadonlyMap<string, Span>;
}

function withText<Item extends { readonly name: string }>(items: readonly Item[], name: string, text: object): Item[] {
  return items.map((item) => (item.name === name ? { ...item, alternatives: [], ...text } : item));
}

class Overrides {
  net: Net;
  readonly set = new Map<string, number>();
  readonly valueSets = new Map<string, string>();
  readonly spans = new Map<string, Span>();
  /** By the elements' ids. */
  readonly formulas = new Map<string, Span>();

  constructor(net: Net) {
    this.net = net;
  }

  constants(constants: Setting): void {
    const groups = [...new Set(this.net.constants.map(({ group }) => group))];
    const everywhere = constants.get("valueset");
    if (everywhere) this.#choose(groups, everywhere);
    for (const group of constants.entries()) {
      if (group === everywhere) continue;
      if (group.value.kind !== "block") {
        this.#constant(group, "all");
        continue;
      }
      const own = group.get("valueset");
      if (own && !groups.includes(group.key) && group.key !== "all") {
        refuse("model", `the net has no group "${group.key}"`, group, didYouMean(group.key, groups));
      }
      if (own) this.#choose(groups.includes(group.key) ? [group.key] : groups, own);
      for (const constant of group.entries()) if (constant !== own) this.#constant(constant, group.key);
    }
  }

  place(given: Setting): void {
    const { key: name } = given;
    const { places, colours } = this.net;
    const place = places.find((other) => other.name === name);
    if (!place && !(colours && places.some((other) => name.startsWith(`${other.name}_`)))) {
      const names = places.map((other) => other.name);
      refuse("model", `the net has no place "${name}"`, given, didYouMean(name, names));
    }
    if (this.#isNumber(given)) return;
    if (!place) refuse("model", `the instance "${name}" takes a number`, given, "Give a formula to the whole place.");
    this.net = { ...this.net, places: withText(places, name, { marking: given.text() }) };
    this.formulas.set(place.id, given.span);
  }

  observers(observers: Setting): void {
    for (const kind of ["place", "transition", "mixed"]) {
      for (const given of observers.get(kind)?.entries() ?? []) {
        const body = given.value.kind === "block" ? given.need("function", 'function: "A + B";') : given;
        const [id, of] = [`script-observer-${given.key}`, kind === "transition" ? "transitions" : "places"] as const;
        const others = this.net.observers.filter(({ name }) => name !== given.key);
        this.net = { ...this.net, observers: [...others, { id, name: given.key, of, body: body.text() }] };
        this.formulas.set(id, body.span);
      }
    }
  }

  #choose(groups: readonly string[], given: Setting): void {
    const set = given.text();
    const own = this.net.valueSets.filter(({ group }) => groups.includes(group));
    const having = own.filter(({ sets }) => set === MAIN_SET || sets.includes(set));
    for (const { group } of having) this.valueSets.set(group, set);
    if (having.length > 0 || set === MAIN_SET) return;
    const known = new Set([MAIN_SET, ...own.flatMap(({ sets }) => sets)]);
    refuse("model", `there is no value set "${set}"`, given, `Choose among ${[...known].join(", ")}.`);
  }

  #isNumber(given: Setting): boolean {
    const value = numberIn(given.scalar());
    if (value === undefined) return false;
    this.set.set(given.key, value);
    this.spans.set(given.key, given.span);
    return true;
  }

  #constant(given: Setting, group: string): void {
    const { key: name, span } = given;
    const { constants } = this.net;
    const constant = constants.find((other) => other.name === name);
    if (constant && this.#isNumber(given)) return;
    const [id, value] = [constant?.id ?? `script-constant-${name}`, given.text()];
    this.formulas.set(id, span);
    this.set.delete(name);
    if (constant) {
      this.net = { ...this.net, constants: withText(constants, name, { value }) };
      return;
    }
    const names = constants.map((other) => other.name);
    const message = `the net has no constant "${name}", so the script declares one`;
    given.branch.warn(warning(message, { code: "spike/new-constant", span, hint: didYouMean(name, names) }));
    // Only a whole constant can stand in a colour.
    const words = value.match(/[\p{L}\d_.]+/gu) ?? [];
    const isWhole = (word: string): boolean =>
      /^\d+$/.test(word) || constants.some((other) => other.name === word && other.type === "int");
    const type = this.net.colours && words.every(isWhole) ? "int" : "double";
    this.net = { ...this.net, constants: [...constants, { id, name, type, group, value }] };
  }
}

export function configure(model: Model, block: Setting | undefined, script: SourceFile): Configured {
  const overrides = new Overrides(model.net);
  const [constants, places, observers] = ["constants", "places", "observers"].map((key) => block?.get(key));
  if (constants) overrides.constants(constants);
  for (const place of places?.entries() ?? []) overrides.place(place);
  if (observers) overrides.observers(observers);
  const { net, set, valueSets, spans, formulas } = overrides;
  const locate: Model["locate"] = (diagnostics) =>
    model.locate(locateDiagnostics(diagnostics, script, ({ id }) => formulas.get(id)));
  return {
    model: { ...model, net, locate },
    set: Object.fromEntries(set),
    valueSets: Object.fromEntries(valueSets),
    spans,
  };
}
