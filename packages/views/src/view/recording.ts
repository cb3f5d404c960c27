import type { Net, View } from "@hypetri/core";

/** Which columns a simulation records, in the terms of its options. */
export interface Recording {
  readonly of: readonly View["of"][];
  readonly folding: "folded" | "both";
  /** A regular expression for the names; all when absent. */
  readonly select?: string;
}

/** What a view asks for by name: its curves, and whatever its options name, such as the node on the x axis. */
function namesIn({ curves, options = {} }: View): string[] {
  const { title: _title, ...others } = options;
  const named = Object.values(others).filter((value) => typeof value === "string");
  return [...curves.filter(({ hidden }) => !hidden).map(({ name }) => name), ...named];
}

function selectionFor(net: Net, views: readonly View[]): string | undefined {
  const unfolded = views.filter(({ folding }) => folding !== "folded");
  if (unfolded.some(({ pattern, invertPattern, curves }) => (pattern ? invertPattern : curves.length === 0))) {
    return undefined;
  }
  const drawn = [net.places, net.transitions, net.observers, net.rules].flat().map(({ name }) => name);
  const names = [...drawn, ...views.flatMap(namesIn)].map((name) => name.replace(/[^\w\s]/g, "\\$&"));
  const patterns = unfolded.flatMap(({ pattern }) => (pattern ? [`(?:${pattern})`] : []));
  return [`^(?:${names.join("|")})$`, ...patterns].join("|");
}

/**
 * What has to be recorded for these views, and for a replay on the net. With `narrow`, instances of coloured nodes are
 * recorded only where a view shows them, which saves memory in a large net.
 */
export function recordingFor(net: Net, views: readonly View[], { narrow = false } = {}): Recording {
  const names = new Set(views.flatMap(namesIn));
  const isNamed = (node: { readonly name: string }): boolean =>
    names.has(node.name) || (net.colours !== undefined && [...names].some((name) => name.startsWith(`${node.name}_`)));
  const transitions = views.some(({ of }) => of === "transitions") || net.transitions.some(isNamed);
  const instances = !net.colours || views.some(({ folding }) => folding !== "folded");
  const select = narrow && net.colours ? selectionFor(net, views) : undefined;
  return {
    of: transitions ? ["places", "transitions", "observers"] : ["places", "observers"],
    folding: instances ? "both" : "folded",
    ...(select !== undefined && { select }),
  };
}

/** Whether a result that was recorded in one way holds all that another would. */
export function covers(recorded: Recording, wanted: Recording): boolean {
  return (
    wanted.of.every((kind) => recorded.of.includes(kind)) &&
    (recorded.folding === "both" || wanted.folding === "folded") &&
    (recorded.select === undefined || recorded.select === wanted.select)
  );
}
