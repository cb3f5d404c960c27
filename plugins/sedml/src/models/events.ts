import type { Net, NetEvent, Place } from "@hypetri/core";

/**
 * The net with a place for each event, which is 1 while its trigger holds. Events of their own keep these, since an
 * observer may judge otherwise at the very end of a run.
 */
export function withTriggerPlaces(net: Net): { net: Net; names: string[] } {
  const names = net.events.map((_, i) => `sedml_trigger_${i}`);
  const places = names.map((name, i): Place => {
    return { id: name, name, kind: "continuous", signed: true, marking: net.events[i].initiallyTrue ? "1" : "0" };
  });
  const keepers = net.events.flatMap(({ trigger, initiallyTrue }, i) =>
    [true, false].map((holds): NetEvent => {
      const name = `${names[i]}_${holds}`;
      return {
        ...{ id: name, name, trigger: holds ? trigger : `!(${trigger})`, initiallyTrue: initiallyTrue === holds },
        ...{ persistent: false, valuesAt: "firing", assignments: [{ place: names[i], value: holds ? "1" : "0" }] },
      };
    }),
  );
  return { net: { ...net, places: [...net.places, ...places], events: [...net.events, ...keepers] }, names };
}
