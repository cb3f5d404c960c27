import type { DataSet, Net, NetNode, NodeGraphic, StoredAnalysis, StoredSettings, View } from "@hypetri/core";

/** What shows an example at its best, and its text format has no room for. */
export interface Preset {
  /** From the folder `examples`, as are the `data`. */
  readonly file: string;
  /** In place of the net's own name and description. */
  readonly title?: string;
  readonly summary?: string;
  readonly settings: StoredSettings;
  readonly views?: readonly (Pick<View, "name" | "viewer" | "pattern" | "folding" | "options"> &
    Partial<Pick<View, "of">>)[];
  /** Every node's position, by its name. */
  readonly spots?: Readonly<Record<string, Omit<NodeGraphic, "id">>>;
  readonly data?: readonly string[];
  readonly trialValues?: Readonly<Record<string, number>>;
  /** The example opens on this analysis, in place of a simulation. */
  readonly analysis?: StoredAnalysis;
}

export interface Group {
  readonly title: string;
  readonly presets: readonly Preset[];
}

const T7: Preset = {
  file: "t7-phage.andl",
  settings: { end: 200, runs: 100 },
  views: [
    { name: "Genomes and templates", viewer: "xy", pattern: "^(gen|tem)$" },
    { name: "Structural proteins", viewer: "xy", pattern: "^struct$" },
  ],
};

const NETS: readonly Preset[] = [
  {
    file: "water-tank.andl",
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
  T7,
  { file: "vilar-oscillator.andl", settings: { end: 120, points: 600 } },
  {
    file: "repressilator.candl",
    settings: { end: 200_000, points: 1000 },
    views: [{ name: "Proteins", viewer: "xy", pattern: "^protein_" }],
  },
];

const TISSUES: readonly Preset[] = [
  {
    file: "diffusion-grid.candl",
    settings: { end: 20 },
    views: [{ name: "Grid", viewer: "heat-map", pattern: "^P_" }],
  },
  {
    file: "hybrid-tissue.candl",
    settings: { end: 200 },
    views: [
      { name: "Tissue", viewer: "heat-map", pattern: "^Protein_" },
      { name: "Totals", viewer: "xy", folding: "folded" },
    ],
  },
  {
    file: "lateral-inhibition.candl",
    settings: { end: 40 },
    views: [{ name: "Sheet", viewer: "heat-map", pattern: "^Delta_", options: { lattice: "hexagonal" } }],
  },
  {
    file: "calcium-sparks.candl",
    settings: { end: 120, points: 60 },
    views: [{ name: "Calcium", viewer: "heat-map", pattern: "^Ca_", options: { colourMap: "inferno" } }],
  },
];

const WITH_DATA: readonly Preset[] = [
  {
    file: "epidemic/epidemic.candl",
    settings: { end: 200, points: 200 },
    views: [
      { name: "Infected", viewer: "xy", pattern: "^I_" },
      { name: "Totals", viewer: "xy", folding: "folded" },
    ],
  },
  {
    file: "fitting/tablets.andl",
    title: "Fitting a drug",
    summary: "Two tablets pass from the gut to the blood. Three constants are fitted to made-up levels at two doses.",
    settings: { end: 30, points: 300 },
    views: [{ name: "Level", viewer: "xy", of: "observers" }],
    data: ["fitting/tablets-made-up.csv"],
    analysis: {
      name: "fit",
      options: { logScale: ["Level"], intervals: true, starts: 8 },
      ranges: [
        { name: "uptake", from: 0.3, to: 10, log: true },
        { name: "clearing", from: 0.01, to: 0.3, log: true },
        { name: "volume", from: 1, to: 1000, log: true },
      ],
    },
  },
  {
    file: "fitting/transcripts.andl",
    title: "A posterior",
    summary: "What one noisy, made-up course of transcripts can tell about how fast they are made.",
    settings: { end: 10 },
    data: ["fitting/transcripts-made-up.csv"],
    trialValues: { decay: 0.5 },
    analysis: { name: "infer", options: { samples: 200 }, ranges: [{ name: "making", from: 0.5, to: 30, log: true }] },
  },
];

const ANALYSED: readonly Preset[] = [
  {
    file: "gene-switch.andl",
    title: "A bistable switch",
    settings: {},
    analysis: { name: "steady", mode: "diagram", ranges: [{ name: "signal", from: 0, to: 1.2 }] },
  },
  {
    ...T7,
    title: "Which rates matter",
    summary: "The phage’s rate constants, ranked by their effect on the number of its genomes.",
    settings: { end: 200, method: "continuous" },
    analysis: { name: "sensitivities", mode: "local", options: { scaled: true }, columns: ["gen"] },
  },
];

export const GROUPS: readonly Group[] = [
  { title: "Run an example", presets: NETS },
  { title: "Tissues", presets: TISSUES },
  { title: "Tables and measurements", presets: WITH_DATA },
  { title: "Steady states and sensitivities", presets: ANALYSED },
];

export function withPreset(
  { settings, views = [], spots, analysis }: Preset,
  net: Net,
  data?: readonly DataSet[],
): Net {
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
    ...(analysis && { setup: { ...(data && { data }), analyses: [analysis] } }),
  };
}
