import { refuse, requiredAttribute, type XmlElement } from "@hypetri/io-formats/xml";
import { idOf, numberIn, numberOf, stepsIn, textIn, unsupported } from "../elements.ts";
import type { DataSources } from "../values/data.ts";

/** A range's values. Those of a functional range depend on the run, so it has none here. */
export interface Range {
  readonly element: XmlElement;
  readonly count: number;
  readonly at?: (index: number) => number;
}

function uniform(element: XmlElement): Range {
  const [start, end, steps] = [numberIn(element, "start"), numberIn(element, "end"), stepsIn(element)];
  const type = textIn(element, "type")?.toLowerCase() ?? "linear";
  const isLog = /^log(10|arithmic)?$/.test(type);
  if (!isLog && type !== "linear")
    refuse(`a range cannot be of the type "${type}"`, 'Write "linear" or "log".', element);
  if (isLog && !(start > 0 && end > 0)) refuse("a logarithmic range has to lie above 0", undefined, element);
  const between = (index: number): number =>
    isLog ? start * (end / start) ** (index / steps) : start + (index * (end - start)) / steps;
  // Rounding keeps 0.3 from being reported as 0.30000000000000004.
  const at = (index: number): number =>
    index === 0 ? start : index === steps ? end : Number(between(index).toPrecision(15));
  return { element, count: steps + 1, at };
}

export async function readRange(element: XmlElement, data: DataSources): Promise<Range> {
  const listing = (values: ArrayLike<number>): Range => ({
    element,
    count: values.length,
    at: (index) => values[index],
  });
  switch (element.name) {
    case "uniformRange":
      return uniform(element);
    case "vectorRange":
      return listing(
        element
          .childrenNamed("value")
          .map((one) => numberOf(one.text) ?? refuse("this value is not a number", undefined, one)),
      );
    case "dataRange": {
      const id = requiredAttribute(element, textIn(element, "sourceRef") ? "sourceRef" : "sourceReference").replace(
        "#",
        "",
      );
      return listing((await (data.get(id) ?? refuse(`there is no data source "${id}"`, undefined, element))).values);
    }
    case "functionalRange":
      return { element, count: Infinity };
    default:
      return unsupported(`the range <${element.name}>`, element);
  }
}

/** The range that a task iterates over, and how often it does. */
export function masterOf(task: XmlElement, ranges: ReadonlyMap<string, Range>): { master: Range; count: number } {
  const named = (by: XmlElement): Range => {
    const id = requiredAttribute(by, "range");
    return ranges.get(id) ?? refuse(`the task "${idOf(task)}" has no range "${id}"`, undefined, by);
  };
  const master = ranges.size === 1 && !textIn(task, "range") ? [...ranges.values()][0] : named(task);
  let counting = master;
  for (let steps = 0; !counting.at; steps++) {
    if (steps === ranges.size) refuse("this range depends on itself", undefined, counting.element);
    counting = named(counting.element);
  }
  const { count } = counting;
  if (count === 0) refuse("this range has no values", undefined, counting.element);
  for (const { element, count: own } of ranges.values()) {
    if (own < count) refuse(`this range has ${own} values, and its task repeats ${count} times`, undefined, element);
  }
  return { master, count };
}
