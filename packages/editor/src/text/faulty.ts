import { withOrigins, type Net } from "@hypetri/core";
import { DECLARATION_LISTS, listed, listOf, withList } from "../net/elements.ts";
import { patch, revise } from "../net/update.ts";
import type { Declaration, Reading } from "./succession.ts";

/** The ids of the entries in which the faults lie. A reader can locate even an entry that it had to skip. */
function faultyEntries(shown: Net, { net, text, locate, faults = [] }: Reading): Set<string> {
  const ids = [
    ...new Set([shown, net].flatMap((one) => listed(one, DECLARATION_LISTS).map(({ element }) => element.id))),
  ];
  const starts = locate(ids);
  const entries = ids.flatMap((id, i) => (starts[i] === undefined ? [] : { id, start: starts[i] }));
  entries.sort((a, b) => a.start - b.start);
  return new Set(
    faults.flatMap((fault) => {
      const lineStart = text.lastIndexOf("\n", fault - 1) + 1;
      const [before, after] = [
        entries.findLast(({ start }) => start <= fault),
        entries.find(({ start }) => start > fault),
      ];
      // A type stands before the name.
      const leads = after && !text.slice(fault, after.start).includes("\n") && (before?.start ?? -1) < lineStart;
      return (leads ? after : before)?.id ?? [];
    }),
  );
}

/** The two nets without the entries that have faults, so that a merge leaves those elements as they are. No later text is made from this one. */
export function withoutFaultyEntries(shown: Net, edited: Reading): Net[] {
  if (!edited.faults?.length) return [shown, edited.net];
  const faulty = faultyEntries(shown, edited);
  // Other entries have arcs at a place, so it stays, as it was shown.
  const standIns = new Map<string, Declaration>(shown.places.map((place) => [place.id, place]));
  const sound = (one: Declaration): Declaration | undefined =>
    faulty.has(one.id) ? (standIns.get(one.id) ?? ("marking" in one ? one : undefined)) : one;
  return [shown, withOrigins(edited.net, {})].map((net) =>
    DECLARATION_LISTS.reduce(
      (next, list) => withList(next, list, revise(listOf(next, list), sound)),
      patch(net, { arcs: net.arcs.filter(({ transition }) => !faulty.has(transition)) }),
    ),
  );
}
