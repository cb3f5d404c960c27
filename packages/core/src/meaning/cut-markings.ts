import { parseExpression } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import type { Net, Place } from "../net/net.ts";
import { Inliner } from "./inliner.ts";
import { StartValues } from "./start-values.ts";
import { alternativeIn, chosenSet, chosenValue } from "./value-sets.ts";
import { needsCutting } from "./whole-numbers.ts";

/**
 * An uncoloured net in which a discrete marking such as `N/2` says that it is cut, so that it can be moved into another
 * formula. The other places stay the objects that they are.
 * @internal
 */
export function withCutMarkings(net: Net): Net {
  let values: StartValues | undefined;
  const functions = new Inliner(net, ["functions"]);
  const places = net.places.map((place): Place => {
    const { kind, signed, marking, alternatives } = place;
    const text = chosenValue(net, "markings", marking, alternatives);
    if (net.colours || kind !== "discrete" || signed || Number.isFinite(Number(text))) return place;
    if (!needsCutting((values ??= new StartValues(net, "all")).of(text))) return place;
    const value = printExpression(functions.inline(parseExpression(text), true));
    const chosen = alternativeIn(chosenSet(net, "markings"), alternatives);
    if (chosen < 0) return { ...place, marking: value };
    return { ...place, alternatives: alternatives?.map((one, i) => (i === chosen ? { ...one, value } : one)) };
  });
  return values ? { ...net, places } : net;
}
