import { didYouMean } from "@hypetri/core";
import { visitExpression } from "@hypetri/core/languages";
import { numberTerm, type Observable, type Term } from "../study.ts";
import { SCALES } from "./parameters.ts";
import { resolve, type Scope } from "./scope.ts";
import { isId, type Row } from "./table.ts";

const FORMULAS = ["observableFormula", "noiseFormula"] as const;
const PLACEHOLDERS = ["observable", "noise"] as const;
/** Bounds the size of observables that use one another. */
const MOST_INLINED = 1000;

export function idsInFormulas(row: Row): string[] {
  const ids: string[] = [];
  for (const column of FORMULAS)
    visitExpression(row.formula(column), (part) => part.op === "name" && ids.push(part.name));
  return ids;
}

/** The placeholders of the observable's formula, and those of its noise. */
function placeholdersOf(row: Row, version: 1 | 2): string[][] {
  if (version === 2) {
    const lists = PLACEHOLDERS.map((kind) => row.list(`${kind}Placeholders`));
    lists.forEach((list, index) => {
      const wrong = list.find((id) => !isId(id) || lists.flat().filter((other) => other === id).length > 1);
      if (wrong !== undefined)
        row.fail(`${PLACEHOLDERS[index]}Placeholders`, `"${wrong}" is no id, or is listed twice`);
    });
    return lists;
  }
  const [own, used] = [row.text("observableId"), new Set(idsInFormulas(row))];
  return PLACEHOLDERS.map((kind) => {
    const pattern = new RegExp(`^${kind}Parameter\\d+_${own}$`);
    return [...used]
      .filter((id) => pattern.test(id))
      .map((_, index) => {
        const id = `${kind}Parameter${index + 1}_${own}`;
        if (!used.has(id))
          row.fail(`${kind}Formula`, `"${id}" is missing`, "Number the placeholders from 1, without gaps.");
        return id;
      });
  });
}

/** The observables of one model. Each is resolved when it is first measured, since others may be for other models. */
export class Observables {
  readonly list: Observable[] = [];
  readonly #rows = new Map<string, Row>();
  readonly #resolved = new Map<Row, { readonly index: number; readonly counts: readonly number[] }>();
  readonly #scope: Scope;
  readonly #version: 1 | 2;

  constructor(rows: readonly Row[], scope: Scope, version: 1 | 2) {
    [this.#scope, this.#version] = [scope, version];
    for (const row of rows) this.#rows.set(row.newId("observableId", this.#rows), row);
  }

  /** What a row of the measurement table measures, and its values for the placeholders. */
  measuredIn(row: Row): { observable: number; overrides: Term[] } {
    const definition = row.lookUp("observableId", "observable", this.#rows);
    const { index, counts } = this.#resolved.get(definition) ?? this.#add(definition);
    const overrides = PLACEHOLDERS.flatMap((kind, which) => {
      const column = `${kind}Parameters`;
      const cells = row.list(column);
      if (cells.length !== counts[which]) {
        const message = `observable "${this.list[index].id}" takes ${counts[which]} of these, not ${cells.length}`;
        row.fail(column, message, 'Give one number or parameter for each placeholder, with ";" between them.');
      }
      return cells.map((cell) => {
        if (!isId(cell)) return numberTerm(row.number(column, cell));
        const { parameters } = this.#scope;
        const term = parameters.termOf(cell);
        return (
          term ?? row.fail(column, `the parameter table has no "${cell}"`, didYouMean(cell, parameters.entries.keys()))
        );
      });
    });
    return { observable: index, overrides };
  }

  #add(row: Row): { index: number; counts: number[] } {
    const lists = placeholdersOf(row, this.#version);
    const placeholders = lists.flat();
    let inlined = 0;
    const termOf = (owner: Row, column: string, outer: readonly Row[]): Term => {
      const fail = (message: string, hint?: string): never => owner.fail(column, message, hint);
      const leaf = (id: string): Term => {
        if (placeholders.includes(id)) return { op: "placeholder", index: placeholders.indexOf(id) };
        const other = this.#scope.has(id) ? undefined : this.#rows.get(id);
        if (!other) return this.#scope.current(id, fail);
        if (outer.includes(other)) fail(`observable "${id}" depends on itself`);
        if (++inlined > MOST_INLINED)
          fail("the observables use one another too often", "Make rules of them in the model.");
        return termOf(other, "observableFormula", [...outer, other]);
      };
      return resolve(owner.formula(column), leaf, fail);
    };
    const law = row.choice("noiseDistribution", ["normal", "laplace", "log-normal", "log-laplace"]) ?? "normal";
    const scale = row.choice("observableTransformation", SCALES) ?? "lin";
    if (law.startsWith("log-") && scale !== "lin")
      row.fail("observableTransformation", `"${law}" takes the logarithm already`, "Leave this cell empty.");
    const noise = termOf(row, "noiseFormula", []);
    if (noise.op === "number" && !(noise.value > 0)) row.fail("noiseFormula", "the noise has to be above 0");
    const added = { index: this.list.length, counts: lists.map(({ length }) => length) };
    this.list.push({
      id: row.text("observableId"),
      formula: termOf(row, "observableFormula", [row]),
      noise,
      scale: law.startsWith("log-") ? "log" : scale,
      distribution: law.endsWith("laplace") ? "laplace" : "normal",
      placeholders: lists[0].length,
    });
    this.#resolved.set(row, added);
    return added;
  }
}
