import type { Net } from "@hypetri/core";
import { DECLARATION_LISTS, listOf, type Declarations, type Listed } from "./elements.ts";
import { namesUsedBy, type Use } from "./formulas.ts";

type List = keyof Declarations;
type Declaration = Declarations[List];

const CALLED: readonly List[] = ["functions", "colourFunctions"];
const COLOURS: readonly List[] = ["variables", "constants", "rules", "colourSets", ...CALLED];
const VALUES: readonly List[] = ["places", ...COLOURS];
const OBSERVED = {
  places: [...VALUES, "observers", "transitions"],
  transitions: ["transitions", ...VALUES, "observers"],
} as const;

/** The colours that a net's enumerations list. */
export function colourLabels(net: Net): Set<string> {
  const enumerations = listOf(net, "colourSets").filter(({ definition }) => definition.type === "enum");
  return new Set(enumerations.flatMap((set) => [...namesUsedBy(set)]));
}

/** Tells what the names in a net's formulas stand for. A place, a transition, a function and a colour may share one. */
export class Scope {
  private readonly declared = new Map<List, Map<string, Declaration[]>>();
  private readonly labels: ReadonlySet<string>;

  constructor(net: Net) {
    this.labels = colourLabels(net);
    for (const list of DECLARATION_LISTS) {
      const byName = new Map<string, Declaration[]>();
      for (const element of listOf(net, list)) byName.set(element.name, [...(byName.get(element.name) ?? []), element]);
      this.declared.set(list, byName);
    }
  }

  /** The element that a name stands for in a formula of `user`; several where the net repeats the name. */
  meaningOf(name: string, use: Use, user?: Listed): readonly Declaration[] {
    return this.first(name, this.listsFor(name, use, user));
  }

  /** The element whose column in a result has this name, where a view shows this kind of them. */
  columnOwner(name: string, of: "places" | "transitions" | "observers"): readonly Declaration[] {
    return this.first(name, [of, "places", "rules", "observers", "transitions"]);
  }

  private first(name: string, lists: readonly List[]): readonly Declaration[] {
    for (const list of lists) {
      const found = this.declared.get(list)?.get(name);
      if (found) return found;
    }
    return [];
  }

  private listsFor(name: string, { called, amongColours }: Use, user?: Listed): readonly List[] {
    if (called) return CALLED;
    if (user?.list === "colourSets") return user.element.definition.type === "enum" ? [] : COLOURS;
    const ofColours =
      amongColours || user?.list === "arcs" || user?.list === "places" || user?.list === "colourFunctions";
    if (ofColours && this.labels.has(name)) return COLOURS;
    return user?.list === "observers" ? OBSERVED[user.element.of] : VALUES;
  }
}
