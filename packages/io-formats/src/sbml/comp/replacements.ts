import { attributeOf, isComp } from "./elements.ts";
import { inverse, ONE, product, type Instance, type Part, type Ratio } from "./instance.ts";

/** The part that stands for one in the flat model, and the ratio of the latter's value to the former's. */
export function survivorOf(part: Part): { part: Part; ratio: Ratio } {
  let ratio = ONE;
  for (; part.successor; part = part.successor.part) ratio = product(ratio, part.successor.ratio);
  return { part, ratio };
}

/** Whether it is in the flat model: neither it nor anything around it is deleted or replaced. */
export function survives(part: Part | undefined): boolean {
  for (; part; part = part.parent) if (part.isDeleted || part.successor) return false;
  return true;
}

function referencesIn({ parts }: Instance, name: string): Part[] {
  return parts.filter(({ element }) => element.name === name && isComp(element));
}

/** Lets `winner` stand for `loser`, whose value is the winner's times the ratio. Gives the two as they stood. */
function replace(loser: Part, winner: Part, ratio: Ratio): [loser: Part, winner: Part] {
  const [from, to] = [survivorOf(loser), survivorOf(winner)];
  if (from.part === to.part) return [from.part, to.part];
  from.part.successor = { part: to.part, ratio: product(inverse(from.ratio), ratio, to.ratio) };
  if (to.part.isLocal) {
    // Formulas beyond its own law are about to name it.
    const { parent, id, instance } = to.part;
    to.part.id = instance.names.ids.claim(`${parent?.parent?.parent?.id}_${id}`);
    to.part.isLocal = false;
  }
  return [from.part, to.part];
}

/** Carries out all deletions, and then the replacements from the innermost models outwards. */
export function compose(instances: readonly Instance[]): void {
  for (const deletion of instances.flatMap((instance) => referencesIn(instance, "deletion"))) {
    const inner = deletion.parent?.parent?.inner;
    if (inner && !deletion.isDeleted) inner.targetOf(deletion).isDeleted = true;
  }
  for (const instance of instances.toReversed()) {
    for (const reference of referencesIn(instance, "replacedElement")) {
      const owner = reference.parent?.parent;
      // One that points at a deletion only says what has taken the place of the deleted element.
      if (!owner || reference.isDeleted || attributeOf(reference.element, "deletion")) continue;
      replace(
        instance.innerOf(reference).targetOf(reference),
        owner,
        inverse(instance.factorIn(reference, "conversionFactor")),
      );
    }
    for (const reference of referencesIn(instance, "replacedBy")) {
      if (!reference.parent || reference.isDeleted) continue;
      const [outer, inner] = replace(reference.parent, instance.innerOf(reference).targetOf(reference), ONE);
      inner.isDeleted ||= outer.isDeleted;
      if (outer.id === undefined || outer.isLocal || inner.home === instance) continue;
      [inner.id, inner.home] = [outer.id, outer.home];
    }
  }
}
