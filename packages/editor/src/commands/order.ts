import type { Net, NetNode } from "@hypetri/core";
import { homeGraphic } from "../net/lookup.ts";
import { freshNames } from "../net/names.ts";
import { patch } from "../net/update.ts";
import { renameAll } from "../renaming/rename-all.ts";

/** Puts the places and the transitions in order. That order gives their numbers, and the columns of results. */
export function sortNodes(net: Net, by: "name" | "position"): Net {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const byPosition = (a: NetNode, b: NetNode): number => {
    const [p, q] = [homeGraphic(a), homeGraphic(b)];
    return p && q ? compare(p.page ?? "", q.page ?? "") || p.y - q.y || p.x - q.x : 0;
  };
  const sorted = <T extends NetNode>(nodes: readonly T[]): readonly T[] => {
    const result = nodes.toSorted(by === "name" ? (a, b) => compare(a.name, b.name) : byPosition);
    return result.every((node, i) => node === nodes[i]) ? nodes : result;
  };
  return patch(net, { places: sorted(net.places), transitions: sorted(net.transitions) });
}

function renumberList(net: Net, list: "places" | "transitions", stem: string): Net {
  const isDefault = ({ name }: NetNode): boolean => new RegExp(`^${stem}_\\d+$`).test(name);
  const nodes: readonly NetNode[] = net[list];
  const newName = freshNames({ ...net, [list]: nodes.filter((node) => !isDefault(node)) });
  return renameAll(net, new Map(nodes.filter(isDefault).map(({ id }) => [id, newName(`${stem}_1`)])));
}

/** Closes the gaps among the default names, `place_1`, `place_2` and so on, in the nodes' order. */
export function renumber(net: Net): Net {
  return renumberList(renumberList(net, "places", "place"), "transitions", "transition");
}
