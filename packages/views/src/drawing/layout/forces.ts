import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { detours } from "./detours.ts";
import { type Arrangement, type Graph, neighboursIn } from "./graph.ts";

/** Labels make a node wider than high, so the forces work on a page that is squeezed by this much. */
const STRETCH = 1.5;
const ARC_LENGTH = 45;
const MARGIN = 60;
const GAP = 3;
const MOST_LANDMARKS = 50;

/** Springs from a few nodes to all that they reach, as long as the way there. They unfold rings and chains. */
function landmarkSprings(graph: Graph): { source: number; target: number; hops: number }[] {
  const neighbours = neighboursIn(graph);
  const stride = Math.ceil(neighbours.length / MOST_LANDMARKS);
  return neighbours.flatMap((_, source) => {
    if (source % stride !== 0) return [];
    const reached = new Map([[source, 0]]);
    for (const [node, hops] of reached) {
      for (const next of neighbours[node]) if (!reached.has(next)) reached.set(next, hops + 1);
    }
    return [...reached].slice(1).map(([target, hops]) => ({ source, target, hops }));
  });
}

/**
 * A compact layout for a net full of cycles and shared places, which layers would draw out. Arcs pull, nodes repel, and
 * at the end each claims the room of its labels. The same graph always gives the same result.
 */
export function arrangeByForces(graph: Graph): Arrangement {
  const nodes = graph.nodes.map(({ width, height }) => ({
    radius: Math.hypot(width / STRETCH, height) / 2.5 + GAP,
    x: NaN,
    y: NaN,
  }));
  type Node = (typeof nodes)[number];
  const links = graph.edges.map(({ from, to }) => ({ source: from, target: to }));
  const springs = forceLink<Node, ReturnType<typeof landmarkSprings>[number]>(landmarkSprings(graph))
    .distance(({ hops }) => hops * ARC_LENGTH)
    .strength(({ hops }) => 1 / hops);
  const simulation = forceSimulation(nodes).stop().velocityDecay(0.7).force("ways", springs).alphaDecay(0.05).tick(60);
  simulation
    .force("ways", null)
    .velocityDecay(0.4)
    .force("arcs", forceLink(links).distance(ARC_LENGTH))
    .force("apart", forceManyBody().strength(-120))
    .force("across", forceX().strength(0.05))
    .force("down", forceY().strength(0.05));
  // Nodes that may pass through each other untangle better, so they get their size only later.
  simulation.alpha(0.5).alphaDecay(0.03).tick(60);
  simulation
    .force("room", forceCollide<Node>(({ radius }) => radius).iterations(2))
    .alpha(0.3)
    .alphaDecay(0.04)
    .tick(80);
  const [left, top] = (["x", "y"] as const).map((axis) => Math.min(...nodes.map((node) => node[axis])));
  const centres = nodes.map(({ x, y }) => ({
    x: Math.round(STRETCH * (x - left)) + MARGIN,
    y: Math.round(y - top) + MARGIN,
  }));
  return { centres, bends: detours(graph, centres) };
}
