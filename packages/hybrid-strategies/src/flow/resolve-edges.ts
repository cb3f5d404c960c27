import { Latch, type Program } from "@hypetri/kernel";
import type { Latches } from "./latches.ts";
import type { Surface, Surfaces } from "./surfaces.ts";

/** In place of a side: the level slides. */
const SLIDES = 2;

function surfacesOf({ switches, values }: Program, indices: Iterable<number>): Surface[] {
  const byLevel = new Map<number, number[]>();
  for (const index of indices) {
    const key = switches[index].onMarking ? switches[index].places[0] : ~index;
    byLevel.set(key, [...(byLevel.get(key) ?? []), index]);
  }
  return [...byLevel.values()].map((members) => {
    const leader = switches[members[0]];
    const isWall = members.some((member) => switches[member].kind === "wall");
    const fraction = values[leader.latch + Latch.ABOVE];
    return { members, leader, isWall, rests: false, fraction, below: 0, above: 0, grip: 0, wish: 0, pace: 1 };
  });
}

/** Where a level goes from its edge. It keeps its side as long as the flows there do not push it back. */
function destination(surfaces: Surfaces, surface: Surface, side: number): number {
  surfaces.measure(surface);
  const { below, above } = surface;
  if (side > 0 ? !(above < 0) : side < 0 && !(below > 0)) return side;
  const literal = side === 0 ? surfaces.slopeWith(surface, 1, 0) : NaN;
  if (literal === 0) return 0;
  if (below > 0 && above < 0) return SLIDES;
  return above >= 0 && (below > 0 || literal > 0) ? 1 : -1;
}

/** Lets these switches slide together, if some blend of their flows holds them all. */
function tryCorner(program: Program, latches: Latches, indices: Iterable<number>): boolean {
  const corner = surfacesOf(program, new Set(indices));
  const before = corner.flatMap(({ members }) => members.map((member) => program.switches[member].latch));
  const saved = before.map((latch) => program.values.slice(latch, latch + Latch.SIZE));
  if (corner.length < 2 || !latches.surfaces.balanceCorner(corner)) {
    before.forEach((latch, i) => program.values.set(saved[i], latch));
    return false;
  }
  latches.surfaces.inCorner = true;
  for (const surface of corner) latches.slide(surface);
  return true;
}

/** Keeps levels in their layers while those hold them, and gives layers to those that chatter with a lag. */
function holdInLayers(
  program: Program,
  latches: Latches,
  held: readonly Surface[],
  chattering: readonly number[],
): void {
  const { surfaces, onEdge, slidesOn } = latches;
  for (const surface of held) {
    const hasJumped = surface.members.some((member) => !onEdge[member]);
    if (!hasJumped && surface.grip > 0 && surfaces.follow(surface)) latches.slide(surface);
    else for (const member of surface.members) latches.release(member);
  }
  const free = chattering.filter((index) => onEdge[index] && !slidesOn[index]);
  for (const surface of surfacesOf(program, free)) {
    if (surface.isWall || surface.members.some((member) => latches.isSideRead(member))) continue;
    surface.layer = latches.chatter.takeLayer(surface.members[0]);
    if (surface.layer && surfaces.follow(surface)) latches.slide(surface);
  }
}

/** Decides for each level that sits on an edge whether it rests there, slides along it, or leaves to one side. */
export function resolveEdges(program: Program, latches: Latches): void {
  const chattering = latches.chatter.take();
  if (chattering || latches.surfaces.sliding.length > 0 || latches.onEdge.includes(1))
    resolve(program, latches, chattering);
}

function resolve(program: Program, latches: Latches, chattering: readonly number[] | undefined): void {
  const { surfaces, onEdge } = latches;
  const { sliding, inCorner } = surfaces;
  latches.stopSliding();
  const inLayers = sliding.filter(({ layer }) => layer);
  if (chattering || inLayers.length > 0) holdInLayers(program, latches, inLayers, chattering ?? []);
  const isOpen = (index: number): boolean => !latches.slidesOn[index] && program.switches[index].kind !== "kink";
  if (chattering || inCorner) {
    const wasHeld = sliding.flatMap(({ members }) => members.filter((member) => onEdge[member]));
    if (tryCorner(program, latches, [...wasHeld, ...(chattering ?? [])].filter(isOpen))) return;
  }

  const all = surfacesOf(
    program,
    [...onEdge.keys()].filter((index) => onEdge[index] && isOpen(index)),
  );
  // Empty places begin with nothing to pass on, or a loop of them could keep up a flow that nothing feeds.
  for (const surface of all) {
    if (surface.isWall && surface.fraction < 1 && surface.fraction > 0)
      surfaces.blend(surface, 0, (surface.fraction = 0));
  }
  const sides = all.map(({ leader }) => program.values[leader.latch + Latch.SIDE]);
  const destinations = [...sides];
  const left = sides.map(() => 0);
  const settle = (): boolean =>
    surfaces.settle(all, (surface, index) => {
      const goes = (destinations[index] = destination(surfaces, surface, sides[index]));
      surface.rests = goes === 0;
      if (goes === -1 || goes === 1) left[index] ||= goes;
      return goes === SLIDES ? surfaces.holdingFraction(surface) : Number(goes > 0);
    });
  const settled = settle();
  const undecided = settled ? [] : all.filter(({ pace }, index) => pace < 1 || destinations[index] === SLIDES);
  const cornered =
    !settled &&
    tryCorner(
      program,
      latches,
      undecided.flatMap(({ members }) => members),
    );
  if (!cornered && !settled) {
    // Levels that can rest only by leaving first have left.
    left.forEach((side, index) => (sides[index] ||= side));
    settle();
  }
  all.forEach((surface, index) => {
    if (cornered && undecided.includes(surface)) return;
    if (destinations[index] === SLIDES) latches.slide(surface);
    else for (const member of surface.members) latches.latch(member, destinations[index]);
  });
}
