import { ModelError, UsageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Net, NetNode, PlaceKind, TransitionKind } from "../net/net.ts";
import { connectionFault } from "../validation/connection.ts";
import { classOf } from "./class-of.ts";
import { ChangeList, type Conversion } from "./change-list.ts";
import { withKinds } from "./kind-changer.ts";

/** A name, several names, or a regular expression that is searched for in each name. */
export type NodeSelection = string | readonly string[] | RegExp;

function selected(nodes: readonly NetNode[], select: NodeSelection, what: string): Set<string> {
  if (select instanceof RegExp) {
    const found = nodes.filter(({ name }) => name.search(select) >= 0);
    if (found.length === 0) throw new UsageError(`no ${what} has a name that matches ${select}`);
    return new Set(found.map(({ id }) => id));
  }
  const ids = new Map(nodes.map(({ id, name }) => [name, id]));
  const idOf = (name: string): string => {
    const id = ids.get(name);
    if (id === undefined) throw new UsageError(`no ${what} is named "${name}"`, didYouMean(name, ids.keys()));
    return id;
  };
  return new Set([select].flat().map(idOf));
}

function brokenRules(net: Net): Map<string, Diagnostic> {
  const places = new Map(net.places.map((place) => [place.id, place]));
  const transitions = new Map(net.transitions.map((transition) => [transition.id, transition]));
  const hint = "Make transitions discrete before their places, and places continuous before their transitions.";
  const broken = new Map<string, Diagnostic>();
  for (const arc of net.arcs) {
    const [place, transition] = [places.get(arc.place), transitions.get(arc.transition)];
    const found = place && transition && connectionFault(arc.kind, place, transition);
    if (found) broken.set(arc.id, { ...found, subject: { id: arc.id }, hint });
  }
  return broken;
}

/**
 * Gives the selected nodes another kind. `continuous` is a kind of both places and transitions, and applies to both
 * unless `nodes` says which. Real variables and their equations (from SBML's rate rules) stay continuous. Throws a
 * UsageError when the selection finds nothing, and a ModelError when a connection rule would break.
 */
export function changeKinds(
  net: Net,
  select: NodeSelection,
  kind: PlaceKind | TransitionKind,
  { nodes }: { readonly nodes?: "places" | "transitions" } = {},
): Conversion {
  const placeKind = nodes !== "transitions" && (kind === "discrete" || kind === "continuous") ? kind : undefined;
  const transitionKind = nodes !== "places" && kind !== "discrete" ? kind : undefined;
  if (!placeKind && !transitionKind) throw new UsageError(`${nodes} cannot be ${kind}`);
  const what = [placeKind && "place", transitionKind && "transition"].filter(Boolean).join(" or ");
  const ids = selected([...(placeKind ? net.places : []), ...(transitionKind ? net.transitions : [])], select, what);
  const changes = new ChangeList("edit/converted");
  for (const node of [...net.places.filter((p) => p.signed), ...net.transitions.filter((t) => t.alwaysContinuous)]) {
    if (kind !== "continuous" && ids.delete(node.id))
      changes.add("real variables and their equations stay continuous", node);
  }
  const changed = withKinds(
    net,
    {
      ofPlace: ({ id }) => (ids.has(id) ? placeKind : undefined),
      ofTransition: ({ id }) => (ids.has(id) ? transitionKind : undefined),
    },
    changes,
  );
  const alreadyBroken = brokenRules(net);
  const faults = [...brokenRules(changed.net)].filter(([id]) => !alreadyBroken.has(id));
  if (faults.length > 0) throw new ModelError(faults.map(([, diagnostic]) => diagnostic));
  return {
    net: { ...changed.net, netClass: classOf(changed.net) },
    changes: [...changes.toWarnings(), ...changed.changes],
  };
}
