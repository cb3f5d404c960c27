import { withOrigins } from "@hypetri/core";
import { context, messagesOf } from "../writing.ts";

/** Opens a text as the workbench does, applies the edits, and saves it in the same format. */
export function editor(format, read, write, fileName = undefined) {
  return (text, ...edits) => {
    const { net, unread } = read({ name: "model", text });
    const opened = withOrigins(net, { [format]: { name: "model", text, unread } });
    const saved = write(
      edits.reduce((one, edit) => edit(one), opened),
      context(fileName),
    );
    return { content: saved.content, losses: messagesOf(saved) };
  };
}

export const change = (list, name, fields) => (net) => ({
  ...net,
  [list]: net[list].map((element) => ((element.name ?? element.id) === name ? { ...element, ...fields } : element)),
});

export const rate = (name, value) => change("transitions", name, { timing: [{ value }] });

export const add = (list, element) => (net) => ({ ...net, [list]: [...net[list], element] });

export const addPlace = add("places", { id: "new", name: "New", kind: "discrete", marking: "3" });

export const dropTransition = (name) => (net) => {
  const { id } = net.transitions.find((transition) => transition.name === name);
  const transitions = net.transitions.filter((transition) => transition.id !== id);
  return { ...net, transitions, arcs: net.arcs.filter(({ transition }) => transition !== id) };
};

export const layOut = (net) => ({
  ...net,
  places: net.places.map((place, i) => ({ ...place, graphics: [{ id: `g${i}`, x: 40 * i, y: 0 }] })),
});
