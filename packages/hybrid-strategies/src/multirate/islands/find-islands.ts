// An island is a few stochastic transitions whose firings matter to nothing else before the step ends: typically one
// cell's genes. Its firings need no place in a global order, so islands are run one after the other, as they lie in memory.
import { TransitionCode } from "@hypetri/core";
import { type Program, ValueFlag } from "@hypetri/kernel";
import { conditionsOf, type Couplings, isRead, Role } from "../couplings.ts";
import type { Fluxes } from "../flow/fluxes.ts";
import { type Lists, listsOf } from "../lists.ts";
import { UnionFind } from "./union-find.ts";

/** An island's transitions are all evaluated after each of its firings, so a larger one is slower than the agenda. */
const MOST_MEMBERS = 32;
/** In `owners`. */
const [NOBODY, SEVERAL] = [-1, -2];

/** The islands, each under the number of one of the program's values. Most numbers have none. */
export interface Archipelago {
  readonly transitions: Lists;
  readonly fluxes: Lists;
  /** For each place, the only island whose firings stir it or whose rates read it, or a negative number. */
  readonly owners: Int32Array;
}

export function findIslands(program: Program, fluxes: Fluxes, { roles, fluxReaders }: Couplings): Archipelago {
  const { layout, formulas, switches, lowered } = program;
  const { templates, template, start, bindings, count } = program.transitions;
  /** Whatever is joined to this belongs to the agenda. */
  const mainland = layout.size;
  const jumps = (index: number): boolean => (roles[index] & Role.JUMPS) !== 0;

  // What changes a value has to be in order with whatever else changes it or reads it.
  const strong = new UnionFind(mainland + 1);
  const anchors = new Int32Array(count).fill(-1);
  for (let transition = 0; transition < count; transition++) {
    const { kind, effects, bursts } = templates[template[transition]];
    if (kind === TransitionCode.continuous) continue;
    const isFree = kind === TransitionCode.stochastic && effects.length > 0 && !bursts;
    anchors[transition] = isFree ? bindings[start[transition] + effects[0].slot] : mainland;
    for (let i = start[transition]; i < start[transition + 1]; i++)
      if (jumps(bindings[i])) strong.join(anchors[transition], bindings[i]);
  }
  for (const formula of [...switches.filter(isRead).map(({ level }) => level), ...conditionsOf(program)]) {
    for (let i = formulas.start[formula]; i < formulas.start[formula + 1]; i++)
      if (jumps(formulas.bindings[i])) strong.join(mainland, formulas.bindings[i]);
  }
  for (const { assignments } of lowered.events) for (const { place } of assignments) strong.join(mainland, place);
  const fluxAnchors = new Int32Array(fluxes.count).fill(-1);
  for (let index = 0; index < layout.size; index++) {
    if (index >= layout.slopes && jumps(index)) strong.join(mainland, index);
    for (let i = fluxReaders.start[index]; i < fluxReaders.start[index + 1]; i++) {
      const flux = fluxReaders.items[i];
      if (fluxAnchors[flux] < 0) fluxAnchors[flux] = index;
      else strong.join(fluxAnchors[flux], index);
    }
  }

  /** Visits the moving places that jump, whose slopes do, and that stochastic rates read, each with a value of the cause. */
  const visitMoving = (visit: (place: number, anchor: number) => void): void => {
    fluxAnchors.forEach((anchor, flux) => {
      if (anchor >= 0) for (const { slot } of fluxes.groupOf(flux).targets) visit(fluxes.indexOf(flux, slot), anchor);
    });
    for (let transition = 0; transition < count; transition++) {
      const { kind, flags } = templates[template[transition]];
      if (kind !== TransitionCode.stochastic) continue;
      for (let slot = 0; slot < flags.length; slot++)
        if (flags[slot] & ValueFlag.MOVING) visit(bindings[start[transition] + slot], anchors[transition]);
    }
  };
  fluxAnchors.forEach((anchor, flux) => {
    if (anchor < 0) return;
    for (const { slot } of fluxes.groupOf(flux).targets)
      if (roles[fluxes.indexOf(flux, slot)] & Role.IN_LEVEL) strong.join(mainland, anchor);
  });

  // A rate had better see at once that another firing has bent its place's course, but the step's end will do.
  const weak = new UnionFind(strong);
  const bent = Role.STIRRED | Role.IN_HAZARD;
  visitMoving((place, anchor) => (roles[place] & bent) === bent && weak.join(place, anchor));

  const [weakSizes, strongSizes] = [weak, strong].map((sets) => {
    const sizes = new Int32Array(mainland + 1);
    for (const anchor of anchors) if (anchor >= 0) sizes[sets.find(anchor)]++;
    sizes[mainland] = MOST_MEMBERS + 1;
    return sizes;
  });
  const islandOf = (anchor: number): number => {
    if (weakSizes[weak.find(anchor)] <= MOST_MEMBERS) return weak.find(anchor);
    return strongSizes[strong.find(anchor)] <= MOST_MEMBERS ? strong.find(anchor) : mainland;
  };
  const owners = new Int32Array(layout.slopes).fill(NOBODY);
  visitMoving((place, anchor) => {
    const island = islandOf(anchor);
    owners[place] = owners[place] === NOBODY || owners[place] === island ? island : SEVERAL;
  });
  const byIsland = (own: Int32Array): Lists => {
    const islands = own.map((anchor) => (anchor < 0 ? mainland : islandOf(anchor)));
    return listsOf(mainland, (add) => islands.forEach((island, item) => island < mainland && add(island, item)));
  };
  return { transitions: byIsland(anchors), fluxes: byIsland(fluxAnchors), owners };
}
