import { ArcCode, type FlatNet, PlaceFlag, type Term, TransitionCode } from "@hypetri/core";

/** What would make an exact method restart its solver, each time for all moving places. */
export interface Restarts {
  readonly movingPlaces: number;
  /** The discrete transitions that change something that a flow reads or moves, and the flows with a threshold. */
  readonly causes: number;
  /** The most instances of one stochastic transition among them. */
  readonly cells: number;
}

const JUMPY: ReadonlySet<string> = new Set(["lt", "le", "gt", "ge", "eq", "ne", "floor", "ceil", "trunc", "rem"]);
const [IN_FLOW, MOVING] = [1, 2];

function hasThreshold(root: Term): boolean {
  const terms = new Set([root]);
  for (const term of terms) if ("args" in term) for (const arg of term.args) terms.add(arg);
  return [...terms].some(({ op }) => JUMPY.has(op));
}

const known = new WeakMap<FlatNet, Restarts>();

export function restartsOf(net: FlatNet): Restarts {
  if (!known.has(net)) known.set(net, countRestarts(net));
  return known.get(net) as Restarts;
}

function countRestarts({ places, transitions, arcs, formulas, transitionFamilies }: FlatNet): Restarts {
  const marks = new Uint8Array(places.count);
  const changes = (arc: number): boolean =>
    (arcs.kind[arc] <= ArcCode.output || arcs.kind[arc] === ArcCode.reset) &&
    !(places.flags[arcs.place[arc]] & PlaceFlag.FIXED);
  for (let transition = 0; transition < transitions.count; transition++) {
    if (transitions.kind[transition] !== TransitionCode.continuous) continue;
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++)
      marks[arcs.place[arc]] |= changes(arc) ? IN_FLOW | MOVING : IN_FLOW;
  }
  const movingPlaces = marks.reduce((count, mark) => count + (mark >> 1), 0);
  if (movingPlaces === 0) return { movingPlaces, causes: 0, cells: 0 };

  const jumpy: (boolean | undefined)[] = [];
  const isCause = (transition: number): boolean => {
    const flows = transitions.kind[transition] === TransitionCode.continuous;
    const template = formulas.template[transitions.timing[transition]];
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      const mark = marks[arcs.place[arc]];
      if (!flows && mark && changes(arc)) return true;
      if (!(mark & MOVING)) continue;
      const isTest = arcs.kind[arc] >= ArcCode.read && arcs.kind[arc] <= ArcCode.equal && arcs.weight[arc] !== 0;
      if (isTest || (jumpy[template] ??= hasThreshold(formulas.templates[template]))) return true;
    }
    return false;
  };
  let [causes, cells] = [0, 0];
  for (const { first, count } of transitionFamilies) {
    const before = causes;
    for (let transition = first; transition < first + count; transition++) if (isCause(transition)) causes++;
    if (transitions.kind[first] === TransitionCode.stochastic) cells = Math.max(cells, causes - before);
  }
  return { movingPlaces, causes, cells };
}
