import type { XmlElement } from "../../xml/index.ts";
import { COARSE_CLASSES, kindOf, TIMING_TABLES, TRANSITION_CLASSES } from "../vocabulary.ts";
import { graphicsOf } from "./graphics.ts";
import type { Item } from "./item.ts";
import type { Reading } from "./reading.ts";

// prettier-ignore
const DRAWN_ATTRIBUTES: ReadonlySet<string | undefined> = new Set([
  "Name", "ID", "Logic", "Comment", "Node Type", "Marking", "MarkingList", "Fixed", "Colorset", "FunctionList",
  "DelayList", "PeriodicList", "GuardList", "Reversible", "Multiplicity", "ExpressionList", "Equation",
]);

// prettier-ignore
const METADATA_CLASSES: ReadonlySet<string> = new Set([
  "General", "Comment", "Image", "Constant Class", "Constant Class1", "Function Class", "Oberserver Class", "Plot",
  "Simulation Properties", "Simulation Results", "Basic Colorset Class", "Structured Colorset Class",
  "Alias Colorset Class", "Variable Class", "Auxiliary Variables Class",
]);

const KINDS: Readonly<Partial<Record<string, string>>> = { Image: "images" };

/** Whether it is a place, a transition or an arc, real or coarse. */
export function isDrawn({ element, className }: Item): boolean {
  const isNode = /^(Place|Transition)\b|Transition$/.test(className) || kindOf(COARSE_CLASSES, className) !== undefined;
  return element.name === "edge" || isNode;
}

/** The attributes of a node or an arc that no revision we know has. */
export function unknownAttributes(item: Item): XmlElement[] {
  return item.attributes.filter((attribute) => !DRAWN_ATTRIBUTES.has(attribute.attribute("name")));
}

function isStyled(label: XmlElement): boolean {
  const [pen = "0,0,0", brush = "255,255,255"] = [label.attribute("pen"), label.attribute("brush")];
  return pen !== "0,0,0" || brush !== "255,255,255";
}

function lacksTiming(item: Item): boolean {
  const kind = kindOf(TRANSITION_CLASSES, item.className);
  return kind !== undefined && !item.cell("Equation") && !item.table(TIMING_TABLES[kind].attribute)?.rows.length;
}

/** Counts what the net will lack, and warns of whatever among that may bear on its behaviour. */
export function surveyUnread(reading: Reading, items: readonly Item[]): void {
  const { unread, snoopyClass } = reading;
  const said = new Set<string>();
  const warnOnce = (message: string, { tag }: XmlElement, hint = "The net may behave differently in Snoopy."): void => {
    if (!said.has(message)) reading.warn(message, tag, hint);
    said.add(message);
  };
  const timed = snoopyClass.netClass !== "plain" && snoopyClass.netClass !== "extended";
  for (const item of items) {
    const { element, className } = item;
    const labels = item.attributes.flatMap(graphicsOf);
    if (KINDS[className]) unread.add(KINDS[className]);
    else if (element.name === "edge" && className.startsWith("Parameter ")) {
      unread.add("arcs from parameters");
      warnOnce("read and inhibitor arcs from parameters are ignored", element, "Put the condition into the rate.");
    } else if (isDrawn(item)) {
      unread.add("colours of labels", labels.filter(isStyled).length);
      for (const attribute of unknownAttributes(item)) {
        unread.add("unknown attributes");
        if (!attribute.child("colList") && /^0?$/.test(attribute.text.trim())) continue;
        warnOnce(`the attribute "${attribute.attribute("name")}" is not understood, and is ignored`, attribute);
      }
      if (timed && lacksTiming(item)) {
        warnOnce("a transition without a rate, weight or delay gets Snoopy's default", element, "Give it one.");
      }
    } else if (element.name === "metadata" && !METADATA_CLASSES.has(className)) {
      unread.add("unknown declarations");
      warnOnce(`the declarations of the class "${className}" are not understood, and are ignored`, element);
    } else if (className === "LookupTable") continue;
    else if (className === "Comment") unread.add("colours of labels", labels.filter(isStyled).length);
    else {
      const shown = labels.some((label) => label.attribute("show") === "1");
      unread.add("declarations shown on the canvas", shown);
      unread.add("auxiliary variables", item.table("AuxiliaryVariableList")?.rows.length ?? 0);
    }
  }
}
