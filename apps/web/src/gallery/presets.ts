import type { Net, NetNode, NodeGraphic, StoredSettings, View } from "@hypetri/core";

/** What shows an example at its best, and its text format has no room for. */
interface Preset {
  readonly settings: StoredSettings;
  readonly views?: readonly Pick<View, "name" | "viewer" | "pattern" | "folding" | "options">[];
  /** Every node's position, by its name. */
  readonly spots?: Readonly<Record<string, Omit<NodeGraphic, "id">>>;
}

const PRESETS: Readonly<Record<string, Preset>> = {
  "water-tank.andl": {
    settings: { end: 120, points: 480 },
    spots: {
      On: { x: 30, y: 0 },
      fill: { x: 110, y: 0 },
      Water: { x: 200, y: 0, labels: { name: { dx: -24, dy: 20 } } },
      drain: { x: 290, y: 0 },
      Off: { x: 370, y: 0 },
      On_to_Off: { x: 200, y: -140, labels: { name: { dx: 0, dy: -21 }, timing: { dx: 24, dy: -4 } } },
      Off_to_On: { x: 200, y: 140, labels: { timing: { dx: 24, dy: 4 } } },
      pulse: { x: 250, y: -45, labels: { name: { dx: 27, dy: 2 } } },
    },
  },
  "t7-phage.andl": {
    settings: { end: 200, runs: 100 },
    views: [
      { name: "Genomes and templates", viewer: "xy", pattern: "^(gen|tem)$" },
      { name: "Structural proteins", viewer: "xy", pattern: "^struct$" },
    ],
  },
  "vilar-oscillator.andl": { settings: { end: 120, points: 600 } },
  "repressilator.candl": {
    settings: { end: 200_000, points: 1000 },
    views: [{ name: "Proteins", viewer: "xy", pattern: "^protein_" }],
  },
  "diffusion-grid.candl": { settings: { end: 20 }, views: [{ name: "Grid", viewer: "heat-map", pattern: "^P_" }] },
  "lateral-inhibition.candl": {
    settings: { end: 40 },
    views: [{ name: "Sheet", viewer: "heat-map", pattern: "^Delta_", options: { lattice: "hexagonal" } }],
  },
  "calcium-sparks.candl": {
    settings: { end: 120, points: 60 },
    views: [{ name: "Calcium", viewer: "heat-map", pattern: "^Ca_", options: { colourMap: "inferno" } }],
  },
  "hybrid-tissue.candl": {
    settings: { end: 200 },
    views: [
      { name: "Tissue", viewer: "heat-map", pattern: "^Protein_" },
      { name: "Totals", viewer: "xy", folding: "folded" },
    ],
  },
};

export function withPreset(fileName: string, net: Net): Net {
  const { settings, views = [], spots } = PRESETS[fileName] ?? {};
  const placed = <T extends NetNode>(node: T): T => {
    const spot = spots?.[node.name];
    return spot ? { ...node, graphics: [{ id: `${node.id}.g`, ...spot }] } : node;
  };
  return {
    ...net,
    settings: { ...settings, ...net.settings },
    views: [...net.views, ...views.map((view, i): View => ({ id: `preset:${i}`, of: "places", curves: [], ...view }))],
    places: net.places.map(placed),
    transitions: net.transitions.map(placed),
    arcs: spots ? net.arcs.map(({ graphics: _graphics, ...arc }) => arc) : net.arcs,
  };
}
