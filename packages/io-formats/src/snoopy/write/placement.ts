import type { Arc, Net, NetNode, NodeGraphic, Point } from "@hypetri/core";

const [COLUMN_WIDTH, ROW_HEIGHT, MARGIN] = [110, 70, 60];
const ROWS = 12;

/** Breadth first, so that neighbours land in neighbouring columns. */
function layersOf(ids: readonly string[], arcs: readonly Arc[]): string[][] {
  const neighbours = new Map(ids.map((id): [string, string[]] => [id, []]));
  for (const { place, transition } of arcs) {
    neighbours.get(place)?.push(transition);
    neighbours.get(transition)?.push(place);
  }
  const waiting = new Set(ids);
  const layers: string[][] = [];
  for (const id of ids) {
    let layer = waiting.delete(id) ? [id] : [];
    for (
      ;
      layer.length > 0;
      layer = layer.flatMap((one) => neighbours.get(one) ?? []).filter((one) => waiting.delete(one))
    ) {
      layers.push(layer);
    }
  }
  return layers;
}

/** Spots on the top page, below what is drawn there, for the nodes that have none. */
function freeSpots(net: Net): Map<string, Point> {
  const nodes = [...net.places, ...net.transitions, ...net.coarseNodes, ...net.notes];
  const onTop = nodes.flatMap(({ graphics = [] }) => graphics).filter(({ page }) => page === undefined);
  const top = onTop.reduce((lowest, { y }) => Math.max(lowest, y + ROW_HEIGHT), MARGIN);
  const undrawn = nodes.filter(({ graphics }) => !graphics?.length).map(({ id }) => id);
  const rows = Math.max(ROWS, Math.ceil(Math.sqrt(undrawn.length)));
  const spots = new Map<string, Point>();
  let column = 0;
  for (const layer of layersOf(undrawn, net.arcs)) {
    layer.forEach((id, i) => {
      const at = (column + Math.floor(i / rows)) % (4 * rows);
      const band = Math.floor((column + Math.floor(i / rows)) / (4 * rows));
      // Every other column is shifted, so that fewer arcs run through nodes.
      spots.set(id, { x: MARGIN + at * COLUMN_WIDTH, y: top + (band * rows + (i % rows) + (at % 2) / 2) * ROW_HEIGHT });
    });
    column += Math.ceil(layer.length / rows);
  }
  return spots;
}

/** Spots in a grid for the symbols that lie in a pile at a page's origin, where readers without positions put them. */
function spreadPiles(symbols: readonly NodeGraphic[]): Map<NodeGraphic, Point> {
  const pages = new Map<string | undefined, { pile: NodeGraphic[]; top: number }>();
  for (const symbol of symbols) {
    const page = pages.get(symbol.page) ?? { pile: [], top: MARGIN };
    pages.set(symbol.page, page);
    if (symbol.x === 0 && symbol.y === 0) page.pile.push(symbol);
    else page.top = Math.max(page.top, symbol.y + ROW_HEIGHT);
  }
  return new Map(
    [...pages.values()].flatMap(({ pile, top }) => {
      const rows = Math.ceil(Math.sqrt(pile.length));
      return (pile.length > 2 ? pile : []).map((symbol, i): [NodeGraphic, Point] => {
        const column = Math.floor(i / rows);
        return [symbol, { x: MARGIN + column * COLUMN_WIDTH, y: top + ((i % rows) + (column % 2) / 2) * ROW_HEIGHT }];
      });
    }),
  );
}

/** Snoopy needs a graphic for every node and arc. An arc between two pages gets a logical copy of its place. */
export function drawEverything(net: Net): Net {
  const spots = freeSpots(net);
  const graphics = new Map<string, NodeGraphic[]>();
  const nodes = [...net.places, ...net.transitions, ...net.coarseNodes, ...net.notes];
  const spread = spreadPiles(nodes.flatMap((node) => node.graphics ?? []));
  for (const { id, graphics: own = [] } of nodes) {
    const spot = spots.get(id);
    graphics.set(
      id,
      spot ? [{ id: `${id}@placed`, ...spot }] : own.map((symbol) => ({ ...symbol, ...spread.get(symbol) })),
    );
  }
  const copied = new Set<string>();
  const arcs = net.arcs.map((arc) => {
    if (arc.graphics?.length) return arc;
    const [places, transitions] = [graphics.get(arc.place) ?? [], graphics.get(arc.transition) ?? []];
    const transition = transitions.find(({ page }) => places.some((place) => place.page === page)) ?? transitions[0];
    const { page, x, y } = transition;
    let place = places.find((candidate) => candidate.page === page);
    if (!place) {
      place = {
        id: `${arc.id}@copy`,
        page,
        x: x + COLUMN_WIDTH / 2,
        y: y + (ROW_HEIGHT / 2) * (1 + (copied.size % 3)),
      };
      places.push(place);
      copied.add(arc.place);
    }
    const [from, to] = arc.kind === "output" ? [transition.id, place.id] : [place.id, transition.id];
    return { ...arc, graphics: [{ from, to, page }] };
  });
  const drawn = <T extends Omit<NetNode, "name">>(node: T): T => ({
    ...node,
    graphics: graphics.get(node.id),
    ...(copied.has(node.id) && { logical: true }),
  });
  const { places, transitions, coarseNodes, notes } = net;
  return {
    ...net,
    places: places.map(drawn),
    transitions: transitions.map(drawn),
    coarseNodes: coarseNodes.map(drawn),
    notes: notes.map(drawn),
    arcs,
  };
}
