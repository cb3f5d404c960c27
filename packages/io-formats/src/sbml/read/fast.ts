import { withUsers } from "./constancy.ts";
import { flagIn } from "./elements.ts";
import type { Reaction } from "./model.ts";

/** The mark means nothing when this part of the reactions has it, and so many of them form one network. */
const NEARLY_ALL = 0.9;
const NETWORK = 10;

/** Some exporters mark every reaction as fast. Gives the marked reactions if this is such a model, and else none. */
export function falselyFast(reactions: readonly Reaction[]): Reaction[] {
  const fast = reactions.filter(({ element }) => flagIn(element, "fast"));
  if (fast.length < Math.max(NEARLY_ALL * reactions.length, NETWORK)) return [];
  const ids = new Set(fast.map(({ id }) => id));
  const links = fast.flatMap(({ id, participants }) =>
    participants.flatMap(({ species }) => [[id, species.id] as const, [species.id, id] as const]),
  );
  for (const id of ids) {
    const network = [...withUsers([id], links)].filter((member) => ids.delete(member));
    if (network.length >= NETWORK) return fast;
  }
  return [];
}
