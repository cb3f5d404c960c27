import type { Net, RatePattern } from "@hypetri/core";
import { BUILT_IN_FUNCTIONS } from "@hypetri/core/languages";
import {
  ALL_LISTS,
  DECLARATION_LISTS,
  findElement,
  listed,
  refuse,
  updateElement,
  type Declarations,
  type Listed,
} from "../net/elements.ts";
import { usesName } from "../net/formulas.ts";
import { NOUNS, PREDEFINED, spellingFault } from "../net/names.ts";
import { colourLabels } from "../net/scope.ts";
import { renameAll } from "../renaming/rename-all.ts";
import { mergeNodes } from "./logical.ts";

const COLOUR_WORDS = ["all", "dot", "auto", "Dot"];

function namesakes(net: Net, id: string, name: string): Listed<keyof Declarations>[] {
  return listed(net, DECLARATION_LISTS).filter(({ element }) => element.name === name && element.id !== id);
}

function canMerge(a: Listed, b: Listed): boolean {
  if (a.list !== b.list || (a.list !== "places" && a.list !== "transitions")) return false;
  const other = b.element as typeof a.element;
  return a.element.kind === other.kind && (a.element.logical === true || other.logical === true);
}

/** What a name means already, if declaring it would change that meaning in some formula. */
function hiddenMeaning(net: Net, { list }: Listed, name: string, patterns: readonly RatePattern[]): string | undefined {
  if (list === "events") return undefined;
  if (list !== "transitions" && net.tables?.some((table) => table.name === name)) return "a table";
  if (list === "functions" || list === "colourFunctions") {
    if (BUILT_IN_FUNCTIONS.includes(name)) return "a built-in function";
    return patterns.some((pattern) => pattern.name === name) ? "a rate pattern" : undefined;
  }
  const isColumn = list === "transitions" || list === "observers";
  const users = listed(net, isColumn ? ["observers"] : ALL_LISTS);
  if (PREDEFINED.includes(name) && users.some(({ element }) => usesName(element, name))) return "a predefined value";
  if (isColumn || !net.colours) return undefined;
  return COLOUR_WORDS.includes(name) || colourLabels(net).has(name) ? "a colour" : undefined;
}

/** Why an element cannot take this name, as a sentence. */
export function renameFault(
  net: Net,
  id: string,
  name: string,
  patterns: readonly RatePattern[] = [],
): string | undefined {
  const found = findElement(net, id);
  if (!found || ("name" in found.element && found.element.name === name)) return undefined;
  if (found.list === "coarseNodes") return name.trim() ? undefined : "Enter a name.";
  const spelling = found.list === "observers" && name.trim() ? undefined : spellingFault(name);
  const [other] = namesakes(net, id, name);
  if (spelling || (other && canMerge(found, other))) return spelling;
  if (!other) {
    const meaning = hiddenMeaning(net, found, name, patterns);
    return meaning && `In formulas, "${name}" stands for ${meaning}.`;
  }
  const advice = other.list === found.list && "graphics" in found.element ? " Make one logical to join them." : "";
  return `The ${NOUNS[other.list]} "${name}" has this name already.${advice}`;
}

/**
 * Renames an element, and with it every use in formulas and views. A node that takes the name of another of its kind
 * joins that one, if either is logical.
 */
export function rename(net: Net, id: string, name: string): Net {
  const fault = renameFault(net, id, name);
  if (fault) refuse(`"${name}" cannot be the name`, fault);
  const found = findElement(net, id);
  if (!found || found.list === "arcs" || found.list === "notes" || found.element.name === name) return net;
  if (found.list === "coarseNodes") return updateElement(net, "coarseNodes", id, { name });
  const [other] = namesakes(net, id, name);
  const renamed = renameAll(net, new Map([[id, name]]));
  return other ? mergeNodes(renamed, other.element.id, id) : renamed;
}
