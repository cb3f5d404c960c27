import type { Net, View } from "@hypetri/core";

/** The id of the view that `withViewOf` makes. */
export const MEASURED_VIEW = "view:measured";

const PLACES: View = { id: "view:1", name: "Default", viewer: "xy", of: "places", curves: [] };

function shows(net: Net, { viewer, of, pattern, folding, curves }: View, name: string): boolean {
  const showsAll = !pattern && curves.length === 0 && (!net.colours || of === "observers" || folding === "both");
  const isListed = curves.some((curve) => curve.name === name && !curve.hidden);
  return viewer === "xy" && (isListed || (showsAll && net[of].some((node) => node.name === name)));
}

/** Points are drawn only beside their curves. Unless a view plainly has all of these, the net gets one, and opens on it. */
export function withViewOf(net: Net, measured: readonly string[]): Net {
  const views = net.views.length > 0 ? net.views : [PLACES];
  if (views.some((view) => measured.every((name) => shows(net, view, name)))) return net;
  const blank: View = { ...PLACES, id: MEASURED_VIEW, name: "Measured", ...(net.colours && { folding: "both" }) };
  const own = views.find(({ id }) => id === MEASURED_VIEW) ?? blank;
  const added = [...new Set(measured)].filter((name) => !own.curves.some((curve) => curve.name === name));
  const curves = [...own.curves, ...added.map((name) => ({ name }))];
  const of = (["observers", "transitions"] as const).find((list) =>
    curves.every(({ name }) => net[list].some((one) => one.name === name)),
  );
  const others = views.filter((view) => view !== own).map(({ current: _current, ...view }) => view);
  return { ...net, views: [...others, { ...own, of: of ?? "places", curves, current: true }] };
}
