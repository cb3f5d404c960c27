import type { Alternative, ChangeList, Net, ValueSets } from "@hypetri/core";
import { MAIN_SET, TIMING_GROUPS, valueInSet, type SetValue } from "@hypetri/core/meaning";
import { UniqueNames } from "../unique-names.ts";

/** What a format can store of a group: its sets and the choice, the sets alone, or one value. */
export type SetSupport = "choice" | "sets" | "none";

interface Plan extends ValueSets {
  /** The new name of the main set. Without one, only the chosen values stay. */
  readonly formerMain?: string;
}

function replan<T extends SetValue>(
  plan: Plan | undefined,
  main: T,
  others: readonly Alternative<T>[] | undefined,
): [T, typeof others] {
  if (!plan) return [main, others];
  const chosen = valueInSet(plan.chosen ?? MAIN_SET, main, others);
  if (plan.formerMain === undefined) return [chosen, undefined];
  if (chosen === main) return [main, others];
  return [chosen, [...plan.sets, plan.formerMain].map((set) => ({ set, value: valueInSet(set, main, others) }))];
}

/** Where a format cannot say which set is chosen, the chosen values become the main ones, so that results stay. */
export function promoteChosenSets(net: Net, supportOf: (group: string) => SetSupport, losses: ChangeList): Net {
  const plans = new Map<string, Plan>();
  const valueSets = net.valueSets.flatMap((entry) => {
    const { group, sets, chosen = MAIN_SET } = entry;
    const [support, subject] = [supportOf(group), { id: group, name: group }];
    if (support === "choice" || (support === "sets" && chosen === MAIN_SET)) return entry;
    if (support === "none") {
      plans.set(group, entry);
      if (sets.length > 0) losses.add("only the chosen value set is kept of", subject);
      return [];
    }
    const formerMain = new UniqueNames(sets).claim("Former_main");
    plans.set(group, { ...entry, formerMain });
    losses.add(`the chosen value set becomes Main, and Main becomes ${formerMain}, in`, subject);
    return { group, sets: [...sets, formerMain] };
  });
  if (plans.size === 0) return net;
  return {
    ...net,
    valueSets,
    places: net.places.map((place) => {
      const [marking, alternatives] = replan(plans.get("markings"), place.marking, place.alternatives);
      return { ...place, marking, alternatives };
    }),
    transitions: net.transitions.map((one) => {
      const [timing, alternatives] = replan(plans.get(TIMING_GROUPS[one.kind]), one.timing, one.alternatives);
      const [guard, alternativeGuards] = replan(plans.get("guards"), one.guard ?? "", one.alternativeGuards);
      return { ...one, timing, alternatives, guard: guard || undefined, alternativeGuards };
    }),
    arcs: net.arcs.map((arc) => {
      const [weight, alternatives] = replan(plans.get("arcs"), arc.weight, arc.alternatives);
      return { ...arc, weight, alternatives };
    }),
    constants: net.constants.map((constant) => {
      const [value, alternatives] = replan(plans.get(constant.group), constant.value, constant.alternatives);
      return { ...constant, value, alternatives };
    }),
  };
}
