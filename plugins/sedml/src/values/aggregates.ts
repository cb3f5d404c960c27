import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { Budget } from "../budget.ts";
import { flagIn, kisaoOf, listIn, once, textIn, unsupported } from "../elements.ts";
import { isAggregation } from "../models/quantity.ts";
import type { Series, Stretch } from "./series.ts";

type Reduce = (values: Float64Array) => number;

const sum: Reduce = (values) => values.reduce((total, value) => total + value, 0);
const product: Reduce = (values) => values.reduce((total, value) => total * value, 1);
const min: Reduce = (values) => values.reduce((least, value) => Math.min(least, value), values[0] ?? NaN);
const max: Reduce = (values) => values.reduce((most, value) => Math.max(most, value), values[0] ?? NaN);
/** That of equal values is exactly their value, so that times stay round. */
const mean: Reduce = (values) => (min(values) === max(values) ? values[0] : sum(values) / values.length);
/** Over n, not n - 1, as in the tools that most of these files were run with. */
const variance: Reduce = (values) => {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** 2));
};
const deviation: Reduce = (values) => Math.sqrt(variance(values));
const error: Reduce = (values) => Math.sqrt(variance(values) / (values.length - 1));
const median: Reduce = (values) => {
  const sorted = values.toSorted();
  return Number.isNaN(sorted.at(-1)) ? NaN : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};
const nonZero: Reduce = (values) => values.filter((value) => value !== 0).length;
const length: Reduce = (values) => values.length;

/** The functions that MathML's `<csymbol>` may name. */
export const AGGREGATES: ReadonlyMap<string, Reduce> = new Map(Object.entries({ min, max, sum, product, mean }));

/** Each function with its KiSAO term, and that of its twin which ignores NaN. */
// prettier-ignore
const TERMS: readonly (readonly [Reduce, number, number])[] = [
  [mean, 841, 825], [deviation, 842, 826], [error, 843, 827], [max, 830, 828], [min, 840, 829], [sum, 845, 844],
  [product, 847, 846], [nonZero, 853, 852], [length, 855, 854], [median, 857, 856], [variance, 859, 858],
];
const CUMULATIVE: typeof TERMS = [
  [sum, 849, 848],
  [product, 851, 850],
];

/** The positions of the values that are taken together, and the stretches of what comes of them. */
interface Grouping {
  readonly groups: Iterable<readonly number[]>;
  readonly stretches?: readonly Stretch[];
}

function groupingOf(variable: XmlElement, { values, stretches = [] }: Series): Grouping {
  const remaining = listIn(variable, "listOfRemainingDimensions");
  const dimensions = remaining.length > 0 ? remaining : listIn(variable, "listOfAppliedDimensions");
  if (dimensions.length === 0 || stretches.length === 0) return { groups: [[...values.keys()]] };
  const tasksOf = ({ task, repeats }: Stretch): XmlElement[] => [
    task,
    ...repeats.flatMap((at) => [at.task, at.subTask]),
  ];
  const involved = new Map(stretches.flatMap(tasksOf).map((task) => [textIn(task, "id") ?? "", task]));
  const listed = new Set(
    dimensions.map((dimension) => {
      const id = textIn(dimension, "target")?.replace(/^#/, "");
      return (id && involved.get(id)) || refuse("this dimension is none of the variable's tasks", undefined, dimension);
    }),
  );
  // Drafts of version 4 list the dimensions that stay.
  const others = [...involved.values()].filter((task) => task.name !== "subTask" && !listed.has(task));
  const applied = remaining.length > 0 ? new Set(others) : listed;
  const merged = new Map<string, { stretch: Stretch; overRows: boolean; members: [at: number, rows: number][] }>();
  let at = 0;
  for (const stretch of stretches) {
    const { task, repeats, rows } = stretch;
    let joined = repeats.length;
    while (joined > 0 && flagIn(repeats[joined - 1].task, "concatenate")) joined--;
    // A concatenated task has one dimension for its repeats and their rows.
    const inner = [task, repeats.at(-1)?.subTask, ...repeats.slice(joined).map((repeat) => repeat.task)];
    const overRows = inner.some((one) => one && applied.has(one));
    const around = overRows ? repeats.slice(0, joined) : repeats;
    const key = around.map((one) => `${applied.has(one.task) ? "" : one.index}:${one.subTask.start}`).join();
    const kept = around.filter((repeat) => !applied.has(repeat.task));
    const reduced = { task, repeats: kept, rows: overRows ? 1 : rows, follows: !overRows && stretch.follows };
    once(merged, key, () => ({ stretch: reduced, overRows, members: [] })).members.push([at, rows]);
    at += rows;
  }
  function* groups(): Generator<number[]> {
    for (const { stretch, overRows, members } of merged.values()) {
      if (overRows) yield members.flatMap(([first, rows]) => Array.from({ length: rows }, (_, row) => first + row));
      else for (let row = 0; row < stretch.rows; row++) yield members.map(([first]) => first + row);
    }
  }
  return { groups: groups(), stretches: [...merged.values()].map(({ stretch }) => stretch) };
}

/** A variable's values after the function that it names for its dimensions, if it names one. */
export function aggregated(variable: XmlElement, series: Series, budget: Budget): Series {
  const stated = textIn(variable, "dimensionTerm");
  if (stated && !isAggregation(kisaoOf(stated))) unsupported(`the dimensionTerm "${stated}"`, variable);
  const term = ["dimensionTerm", "term", "symbol"].map((name) => kisaoOf(textIn(variable, name))).find(isAggregation);
  const entry = [...TERMS, ...CUMULATIVE].find(([, ...terms]) => terms.includes(term ?? 0));
  if (!entry) {
    const [dimension] = [
      ...listIn(variable, "listOfAppliedDimensions"),
      ...listIn(variable, "listOfRemainingDimensions"),
    ];
    return dimension
      ? refuse("the variable has dimensions, and no function for them", "Give it a dimensionTerm.", variable)
      : series;
  }
  budget.spend(series.values.length, variable);
  const [reduce, , ignoring] = entry;
  const apply: Reduce = (values) => reduce(term === ignoring ? values.filter((value) => !Number.isNaN(value)) : values);
  const { groups, stretches } = groupingOf(variable, series);
  if (!CUMULATIVE.includes(entry)) {
    const reduced = Array.from(groups, (group) => apply(Float64Array.from(group, (at) => series.values[at])));
    return { values: Float64Array.from(reduced), stretches };
  }
  const values = new Float64Array(series.values.length);
  for (const group of groups) {
    const neutral = reduce(new Float64Array(0));
    group.reduce((before, at) => (values[at] = apply(Float64Array.of(before, series.values[at]))), neutral);
  }
  return { ...series, values };
}
