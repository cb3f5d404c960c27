import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { PlotSeries } from "@hypetri/views/plots";
import { MAX_DEPTH, type SedDocument } from "../document.ts";
import { optionalNumberIn, textIn } from "../elements.ts";

type Look = Pick<PlotSeries, "colour" | "line" | "width" | "marker" | "fill">;

const LINES = {
  none: "none",
  solid: "solid",
  dash: "dashed",
  dot: "dotted",
  dashDot: "dash-dot",
  dashDotDot: "dash-dot",
} as const;

// prettier-ignore
const MARKERS = {
  none: undefined, square: "square", circle: "circle", diamond: "diamond", xCross: "cross", plus: "plus", star: "star",
  triangleUp: "up", triangleDown: "down", triangleLeft: "left", triangleRight: "right", hDash: "dash", vDash: "bar",
} as const;

/** How a curve or an area looks by its style, and those that this is based on. */
export function lookOf(document: SedDocument, curve: XmlElement): Look {
  const styles: XmlElement[] = [];
  for (let [by, attribute] = [curve, "style"]; textIn(by, attribute); attribute = "baseStyle") {
    if (styles.length > MAX_DEPTH) refuse("this style is based on itself", undefined, by);
    styles.push((by = document.named("style", by, attribute)));
  }
  const holder = (part: string, name: string): XmlElement | undefined =>
    styles.map((style) => style.child(part)).find((element) => textIn(element, name));
  const read = <Value>(part: string, name: string, parse: (text: string) => Value | null): Value | undefined => {
    const [element, text] = [holder(part, name), textIn(holder(part, name), name)];
    const value = text === undefined ? undefined : parse(text);
    if (element && value === null)
      document.warn("style", `${name}="${text}" is not known, and is passed over`, undefined, element);
    return value ?? undefined;
  };
  const among = <Value>(part: string, choices: Readonly<Record<string, Value>>): Value | undefined =>
    read(part, "type", (text) => (Object.hasOwn(choices, text) ? choices[text] : null));
  const colour = (part: string, name: string): string | undefined =>
    read(part, name, (text) => (/^#?([\da-f]{2}){3,4}$/i.test(text) ? `#${text.replace("#", "")}` : null));
  const pixels = (part: string, name: string): number | undefined => {
    const size = optionalNumberIn(holder(part, name), name);
    return size === undefined ? undefined : Math.min(Math.max(size, 0), 50);
  };
  const shape = among("marker", MARKERS);
  const outline = { outline: colour("marker", "lineColor"), outlineWidth: pixels("marker", "lineThickness") };
  return {
    ...{ colour: colour("line", "color"), line: among("line", LINES), width: pixels("line", "thickness") },
    marker: shape && { shape, size: pixels("marker", "size"), fill: colour("marker", "fill"), ...outline },
    fill: colour("fill", "color"),
  };
}
