import type { Curve, Net, View } from "@hypetri/core";
import { RE2JS } from "re2js";
import { patch, revise } from "../net/update.ts";

/** The new name, or the same, of the element that gives a column its name; `undefined` if none has that name. */
type NewName = (name: string, of: View["of"]) => string | undefined;
type Rename = (column: string) => string;

/** Escapes, classes and counts come first, so that neither the `d` of `\d` nor the `a` of `[a-c]` passes for a name. */
const WORD = /\\.|\[[^\]]*\]|\{[^}]*\}|\(\?\w+|(\w+)/g;

function escaped(name: string): string {
  return name.replace(/\W/g, (sign) => (/[!-~]/.test(sign) ? `\\${sign}` : sign));
}

/** A coloured node's columns are its name, or its name and an instance's colours. */
function renamingColumns(net: Net, view: View, newName: NewName): Rename {
  return (column) => {
    for (let end = column.length; end > 0; end = net.colours ? column.lastIndexOf("_", end - 1) : 0) {
      const name = newName(column.slice(0, end), view.of);
      if (name !== undefined) return name + column.slice(end);
    }
    return column;
  };
}

/** A pattern comes with the model, so it is matched in linear time. A broken one picks nothing. */
function matcher(pattern: string): (name: string) => boolean {
  try {
    const expression = RE2JS.compile(pattern);
    return (name) => expression.test(name);
  } catch {
    return () => false;
  }
}

function nodesShownBy(net: Net, { of }: View): string[] {
  return [...net[of], ...(of === "places" ? net.rules : [])].map(({ name }) => name);
}

/**
 * Keeps what a pattern picks. The names that it spells out are replaced. Where that will not do, as for `^ge`, the
 * columns that it would lose are added to it, and those that it would gain are listed as hidden.
 */
function followPattern(net: Net, view: View, pattern: string, rename: Rename): Partial<View> {
  const nodes = nodesShownBy(net, view);
  const words = Array.from(pattern.matchAll(WORD), ([, word]) => word ?? []).flat();
  // Which instances there are is known only after unfolding, so a first one and those that are spelt out stand for them.
  const instances = net.colours
    ? [...nodes.map((name) => `${name}_1`), ...words.filter((word) => rename(word) !== word)]
    : [];
  const picked = matcher(pattern);
  const judge = (candidate: string): { pattern: string; wrong: string[] } => {
    const picks = matcher(candidate);
    return {
      pattern: candidate,
      wrong: [...nodes, ...instances].filter((name) => picks(rename(name)) !== picked(name)),
    };
  };
  const respell = (token: string, word?: string): string => (word === undefined ? token : escaped(rename(word)));
  const [respelt, same] = [pattern.replace(WORD, respell), pattern].map(judge);
  const best = same.wrong.length < respelt.wrong.length ? same : respelt;
  const wrong = best.wrong.filter((name) => nodes.includes(name));
  const lostFamilies = net.colours
    ? nodes.filter((name) => best.wrong.includes(`${name}_1`) && picked(`${name}_1`))
    : [];
  const added = [
    ...wrong.filter(picked).map((name) => `^${escaped(rename(name))}$`),
    ...lostFamilies.map((name) => `^${escaped(rename(name))}_`),
  ];
  // A listed curve is shown whatever the pattern says, unless it is hidden.
  const gained = new Set(wrong.filter((name) => !picked(name)).map(rename));
  const listed = new Set(view.curves.map(({ name }) => name));
  const pinned = [...gained]
    .filter((name) => !listed.has(name))
    .map((name): Curve => (view.invertPattern ? { name } : { name, hidden: true }));
  return {
    pattern: [best.pattern, ...added].join("|"),
    curves: pinned.length > 0 ? [...view.curves, ...pinned] : view.curves,
  };
}

/** A net's views after a renaming, which show the same curves as before. `net` has the old names. */
export function renameInViews(net: Net, newName: NewName): readonly View[] {
  return revise(net.views, (original) => {
    const rename = renamingColumns(net, original, newName);
    const { options, pattern } = original;
    const columns = Object.entries(options ?? {}).flatMap(([key, value]) =>
      key.endsWith("Column") && typeof value === "string" ? [[key, rename(value)] as const] : [],
    );
    const view = patch(original, {
      curves: revise(original.curves, (curve) => patch(curve, { name: rename(curve.name) })),
      options: options && patch(options, Object.fromEntries(columns)),
    });
    const affected = pattern && nodesShownBy(net, view).some((name) => rename(name) !== name);
    return affected ? patch(view, followPattern(net, view, pattern, rename)) : view;
  });
}
