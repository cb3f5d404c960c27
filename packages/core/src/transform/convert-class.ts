import { fault, ModelError, warning } from "../diagnostics/diagnostic.ts";
import type { Net } from "../net/net.ts";
import { colourOnDot } from "./colour-on-dot.ts";
import { ChangeList, type Conversion } from "./change-list.ts";
import { withKinds } from "./kind-changer.ts";

function toStochastic(original: Net, changes: ChangeList): Conversion {
  const real = original.places.find(({ signed }) => signed) ?? original.transitions.find((t) => t.alwaysContinuous);
  if (real) {
    const hint = "Keep the net hybrid, and make only its reactions stochastic.";
    const message = `"${real.name}" belongs to a real variable, which a stochastic net cannot hold`;
    throw new ModelError(fault(message, { code: "edit/real-variable", subject: { id: real.id }, hint }));
  }
  const converted = withKinds(
    original,
    { ofPlace: () => "discrete", ofTransition: ({ kind }) => (kind === "continuous" ? "stochastic" : kind) },
    changes,
  );
  const places = new Map(original.places.map((place) => [place.id, place]));
  for (const { place, weight } of original.arcs) {
    const [end, count] = [places.get(place), Number(weight.split("`")[0])];
    if (end?.kind === "continuous" && count % 1 > 0)
      changes.add("weights that are not whole remain to be mended at", end);
  }
  return converted;
}

function toContinuous(original: Net, changes: ChangeList): Conversion {
  const converted = withKinds(original, { ofPlace: () => "continuous", ofTransition: () => "continuous" }, changes);
  const names = new Map(original.transitions.map(({ id, name }) => [id, name]));
  const arcs = converted.net.arcs.filter(({ kind, transition: id }) => {
    if (kind !== "equal" && kind !== "reset") return true;
    changes.add(`${kind} arcs are removed from`, { id, name: names.get(id) ?? id });
    return false;
  });
  const valueSets = original.valueSets.filter(({ group }) => !["weights", "delays", "schedules"].includes(group));
  return { ...converted, net: { ...converted.net, arcs, valueSets } };
}

/**
 * Converts a net to another class as Snoopy's export does, and lists what that changed. `coloured` puts every place on
 * `Dot` and keeps the kinds; the way back is unfolding.
 */
export function convertClass(net: Net, to: "hybrid" | "stochastic" | "continuous" | "coloured"): Conversion {
  if (to === "coloured") return net.colours ? { net, changes: [] } : colourOnDot(net);
  if (to === "hybrid") return { net: { ...net, netClass: to }, changes: [] };
  const list = new ChangeList("edit/converted");
  const converted = (to === "stochastic" ? toStochastic : toContinuous)(net, list);
  const changes = [...list.toWarnings(), ...converted.changes];
  const { method, methodOptions, ...others } = net.settings;
  const contrary = method === (to === "stochastic" ? "continuous" : "stochastic");
  if (contrary)
    changes.push(
      warning(`the stored method "${method}" is dropped, as it would undo the conversion`, { code: "edit/converted" }),
    );
  return { net: { ...converted.net, netClass: to, settings: contrary ? others : net.settings }, changes };
}
