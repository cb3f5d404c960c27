import type { ColourDeclarations } from "./colour-declarations.ts";
import type { ArcGraphic, CoarseNode, NodeGraphic, Note } from "./layout.ts";
import type { StoredSettings, View } from "./settings.ts";
import type { StoredSetup } from "./setup.ts";
import type { Table } from "./table.ts";

export * from "./setup.ts";
export type * from "./table.ts";

/** Any value that JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** What a format knows and the Net does not, under that format's name, kept for writing back. */
export type ForeignData = Readonly<Record<string, Json>>;

/** Whether a marking is a whole number of tokens or a real amount. */
export type PlaceKind = "discrete" | "continuous";
/** When a transition acts, and so whether its timing is a rate, a weight, a delay or a schedule. */
export type TransitionKind = "stochastic" | "continuous" | "immediate" | "deterministic" | "scheduled";
/** `input` and `output` are the two directions of a standard arc; the others run from the place to the transition. */
export type ArcKind = "input" | "output" | "read" | "inhibitor" | "equal" | "reset" | "modifier";
/** Snoopy's classes of nets, which differ in the kinds of nodes and arcs that they allow. */
export type NetClass = "plain" | "extended" | "stochastic" | "continuous" | "hybrid";

/** A value in a set other than `Main`. An element that has no entry for the chosen set uses its main value. */
export interface Alternative<T> {
  readonly set: string;
  readonly value: T;
}

/** What every part of a net has. */
export interface Element {
  /** Unique in the net and stable under renaming. Formulas use names, everything else uses ids. */
  readonly id: string;
  readonly comment?: string;
  readonly foreign?: ForeignData;
}

/** What places and transitions have in common. */
export interface NetNode extends Element {
  readonly name: string;
  /** A logical node is one node that may be drawn in several spots. */
  readonly logical?: boolean;
  readonly graphics?: readonly NodeGraphic[];
}

/** A node that holds a marking. */
export interface Place extends NetNode {
  readonly kind: PlaceKind;
  /**
   * The initial marking: a multiset in a coloured net, otherwise a formula over constants, rules and other places'
   * initial markings.
   */
  readonly marking: string;
  readonly alternatives?: readonly Alternative<string>[];
  /** In a coloured net; `Dot` when absent. */
  readonly colourSet?: string;
  /** No transition changes the marking, though an event may. */
  readonly fixed?: boolean;
  /** A real variable rather than an amount: it may go below 0, and is never rounded or made discrete. */
  readonly signed?: boolean;
  /** A formula, evaluated at time 0, that scales the absolute tolerance: the size of a species' compartment. */
  readonly toleranceScale?: string;
  /** An algebraic rule: the marking is at all times such that this formula is 0. `marking` is the first guess. */
  readonly equation?: string;
}

/** A rate, weight, delay or schedule, according to the transition's kind. */
export interface TimingCase {
  /** In a coloured net, the predicate that selects this case. The first case that holds counts. */
  readonly when?: string;
  /** The rate, weight or delay; for a schedule, its first time. */
  readonly value: string;
  /** A schedule's period; 0 means once. */
  readonly every?: string;
  /** A schedule's last time, included. */
  readonly until?: string;
}

/** A node that changes markings, by firing or by flowing. */
export interface Transition extends NetNode {
  readonly kind: TransitionKind;
  /** One case in an uncoloured net. */
  readonly timing: readonly TimingCase[];
  readonly alternatives?: readonly Alternative<readonly TimingCase[]>[];
  readonly guard?: string;
  readonly alternativeGuards?: readonly Alternative<string>[];
  /** The rate is a net rate. When simulated stochastically, a rate that is a difference is split in two. */
  readonly reversible?: boolean;
  /** A differential equation rather than a reaction (an SBML rate rule): continuous under every method. */
  readonly alwaysContinuous?: boolean;
  /** A continuous transition that is so much faster than the others that it is held at equilibrium. */
  readonly fast?: boolean;
}

/** Joins a place and a transition. Its kind gives the direction. */
export interface Arc extends Element {
  readonly kind: ArcKind;
  /** The ids of its ends. */
  readonly place: string;
  readonly transition: string;
  /** A multiset in a coloured net, otherwise a formula; uncoloured reset and modifier arcs ignore it. */
  readonly weight: string;
  readonly alternatives?: readonly Alternative<string>[];
  readonly graphics?: readonly ArcGraphic[];
}

/** A named value, which a run may override or scan. */
export interface Constant extends Element {
  readonly name: string;
  readonly type: "int" | "double" | "bool";
  /** The constants of one group choose their value set together. */
  readonly group: string;
  /** A formula over other constants; empty when the user has to supply the value. */
  readonly value: string;
  readonly alternatives?: readonly Alternative<string>[];
}

/** A numeric function, expanded where it is called. */
export interface UserFunction extends Element {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: string;
  readonly returns?: "int" | "double";
}

/** A result column computed from each row. It has no effect on the run, and its name may be any text. */
export interface Observer extends Element {
  readonly name: string;
  readonly of: "places" | "transitions";
  readonly body: string;
}

/** A name for a formula that holds at all times (an SBML assignment rule). Other formulas may use it. */
export interface Rule extends Element {
  readonly name: string;
  readonly body: string;
  /** Listed beside the places in the default columns. */
  readonly shown?: boolean;
}

/** Sets places when its trigger turns from false to true, as in SBML. */
export interface NetEvent extends Element {
  readonly name: string;
  readonly trigger: string;
  /** Whether the trigger counts as true just before time 0; if so, it cannot fire at 0. */
  readonly initiallyTrue: boolean;
  /** Whether it still fires when the trigger turns false while it waits. */
  readonly persistent: boolean;
  readonly delay?: string;
  /** Of the events due at one instant, the highest goes first; ties are drawn uniformly. */
  readonly priority?: string;
  /** When the assigned values are computed. */
  readonly valuesAt: "trigger" | "firing";
  readonly assignments: readonly EventAssignment[];
}

/** One marking that an event sets. */
export interface EventAssignment {
  /** A place's id. */
  readonly place: string;
  readonly value: string;
  /** A factor computed at the firing, before any of the event's assignments: it turns a concentration into an amount. */
  readonly scale?: string;
}

/** The sets that one group chooses among. */
export interface ValueSets {
  /** A constant group, or one of `markings`, `rates`, `weights`, `delays`, `schedules`, `guards` and `arcs`. */
  readonly group: string;
  /** The sets beside `Main`, in order. */
  readonly sets: readonly string[];
  /** `Main` when absent. */
  readonly chosen?: string;
}

/** Free text about a model, which no simulation reads. */
export interface NetInfo {
  readonly authors?: string;
  readonly created?: string;
  readonly keywords?: string;
  readonly description?: string;
  readonly references?: string;
}

/** A net as the user drew it: immutable plain data. Formulas are text, so a net with faults is still a Net. */
export interface Net {
  readonly name: string;
  /** The class that a writer declares. It restricts nothing; nodes carry their own kinds. */
  readonly netClass: NetClass;
  readonly places: readonly Place[];
  readonly transitions: readonly Transition[];
  readonly arcs: readonly Arc[];
  readonly constants: readonly Constant[];
  readonly valueSets: readonly ValueSets[];
  readonly functions: readonly UserFunction[];
  readonly tables?: readonly Table[];
  readonly observers: readonly Observer[];
  readonly rules: readonly Rule[];
  readonly events: readonly NetEvent[];
  /** Present exactly when the net is coloured. */
  readonly colours?: ColourDeclarations;
  readonly coarseNodes: readonly CoarseNode[];
  readonly notes: readonly Note[];
  readonly settings: StoredSettings;
  readonly views: readonly View[];
  readonly setup?: StoredSetup;
  readonly info?: NetInfo;
  readonly foreign?: ForeignData;
}

/** A hybrid net with the given parts and nothing else. */
export function createNet(parts: Partial<Net> = {}): Net {
  return {
    name: "untitled",
    netClass: "hybrid",
    places: [],
    transitions: [],
    arcs: [],
    constants: [],
    valueSets: [],
    functions: [],
    observers: [],
    rules: [],
    events: [],
    coarseNodes: [],
    notes: [],
    settings: {},
    views: [],
    ...parts,
  };
}

/** A file that a net was read from. Saving in its format changes only what has changed in the net since. */
export type Origin = Readonly<{
  name: string;
  text: string;
  /** What it holds and the net does not, counted by kind. */
  unread: Readonly<Record<string, number>>;
  /** The texts of the files that it names, by their paths from its folder. */
  linked?: Readonly<Record<string, string>>;
}>;

function isOrigin(data: Json): boolean {
  const { name, text, unread } = Object(data);
  return typeof name === "string" && typeof text === "string" && typeof unread === "object" && unread !== null;
}

/** The net's origins, by the names of their formats. They are kept in `foreign.origins`. */
export function originsOf({ foreign }: Net): Readonly<Partial<Record<string, Origin>>> {
  return Object.fromEntries(Object.entries<Origin>(Object(foreign?.origins)).filter(([, data]) => isOrigin(data)));
}

/** The net with these origins in place of its own. */
export function withOrigins(net: Net, origins: Readonly<Partial<Record<string, Origin>>>): Net {
  const { foreign: { origins: _former, ...others } = {}, ...bare } = net;
  const kept = Object.entries(origins).flatMap(([format, origin]) => (origin ? [[format, origin] as const] : []));
  const foreign = kept.length > 0 ? { ...others, origins: Object.fromEntries(kept) } : others;
  return Object.keys(foreign).length > 0 ? { ...bare, foreign } : bare;
}
