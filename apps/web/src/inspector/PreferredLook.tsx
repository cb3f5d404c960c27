import type { Graphic } from "@hypetri/core";
import { appearancesOf, DEFAULT_LOOK, type EditorState, type Look } from "@hypetri/editor";
import type { ReactNode } from "react";
import { Checkbox } from "../controls/index.ts";
import { arcKindName, type KindName, nodeKindName, preferLook } from "../draw/looks.ts";
import { useEditor } from "../state/document.ts";
import { usePreferences } from "../state/preferences.ts";

/** The selected node or arc, if there is just one. */
function onlySelected({ net, selection }: EditorState): { kind: KindName; graphic: Graphic } | undefined {
  if (selection.graphics.size + selection.arcs.size !== 1) return undefined;
  const node = appearancesOf(net, selection.graphics).at(0);
  if (node) return { kind: nodeKindName({ ...node.owner, role: node.role }), graphic: node.graphic };
  const arc = net.arcs.find(({ id }) => selection.arcs.has(id));
  return arc?.graphics?.[0] && { kind: arcKindName(arc.kind), graphic: arc.graphics[0] };
}

function lookOf(graphic: Graphic): Look {
  const fields = graphic as Record<string, unknown>;
  return Object.fromEntries(Object.keys(DEFAULT_LOOK).flatMap((key) => (key in fields ? [[key, fields[key]]] : [])));
}

/** Offers to draw new elements of the selected one's kind like it. */
export function PreferredLook(): ReactNode {
  const [selected, looks] = [onlySelected(useEditor()), usePreferences((preferences) => preferences.looks)];
  if (!selected) return undefined;
  const { kind } = selected;
  const look = lookOf(selected.graphic);
  const [isPlain, preferred] = [Object.keys(look).length === 0, looks[kind]];
  if (isPlain && !preferred) return undefined;
  return (
    <Checkbox
      label={`New ${kind} look like this`}
      checked={JSON.stringify(preferred) === JSON.stringify(look)}
      onChange={(on) => preferLook(kind, on && !isPlain ? look : undefined)}
    />
  );
}
