import { ArcCode, IntList, type FlatNet, type Semantics, type Term, TransitionCode } from "@hypetri/core";
import type { TermPool } from "../terms/pool.ts";
import { buildShape, type ShapeArc } from "./build-shape.ts";
import { Latching } from "./latching.ts";
import { DrawIndex } from "./lower-draws.ts";
import type { BoundTable, Shape } from "./shape.ts";
import type { BindAdded, SwitchTable } from "./switch-table.ts";
import type { ValueLayout } from "./value-layout.ts";

/** Whole weights up to this are written into the code; others go in a slot, so that they do not multiply the shapes. */
const LARGEST_LITERAL = 16;

/** How a signature marks a weight that is not a literal. */
const IN_SLOT = -1;
const IN_FORMULA = -2;

export interface Lowering {
  readonly net: FlatNet;
  readonly semantics: Semantics;
  readonly literal: boolean;
  readonly pool: TermPool;
  readonly layout: ValueLayout;
  readonly switches: SwitchTable;
}

interface KnownShape {
  readonly number: number;
  readonly signature: Int32Array;
  readonly bindAdded: BindAdded | undefined;
}

/** Describes one transition at a time as a list of integers, which is the same for transitions of the same shape. */
class Signer {
  readonly signature = new IntList();
  /** The value index in each slot. */
  readonly bindings = new IntList();
  private readonly net: FlatNet;
  private readonly layout: ValueLayout;
  /** A stale entry is told from a current one by looking it up in `bindings`. */
  private readonly slotOfValue: Int32Array;
  private readonly draws: DrawIndex | undefined;
  /** The places that the transition's draws read. */
  private readonly drawnFrom: number[] = [];

  constructor({ net, layout }: Lowering) {
    this.net = net;
    this.layout = layout;
    this.slotOfValue = new Int32Array(layout.time);
    this.draws = net.draws && new DrawIndex(net, net.draws);
  }

  sign(transition: number): void {
    const { transitions, arcs } = this.net;
    const { signature } = this;
    signature.length = this.bindings.length = 0;
    const kind = transitions.kind[transition];
    signature.push(kind);
    if (kind !== TransitionCode.scheduled) this.formula(transitions.timing[transition]);
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      if (arcs.kind[arc] === ArcCode.modifier) continue;
      signature.push(arcs.kind[arc]);
      this.value(arcs.place[arc]);
      const weight = arcs.kind[arc] === ArcCode.reset ? 0 : arcs.weight[arc];
      if (weight < 0) {
        signature.push(IN_FORMULA);
        this.formula(~weight);
      } else if (weight <= LARGEST_LITERAL && Number.isInteger(weight)) signature.push(weight);
      else {
        signature.push(IN_SLOT);
        this.value(this.layout.numberIndex(weight));
      }
    }
    while (this.drawnFrom.length > 0) {
      signature.push(ArcCode.modifier);
      this.value(this.drawnFrom.pop() as number);
      signature.push(1);
    }
  }

  hash(): number {
    const { items, length } = this.signature;
    let hash = 0;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ items[i], 0x01000193) + 1;
    return hash & 0x3fffffff;
  }

  matches({ signature }: KnownShape): boolean {
    const { items, length } = this.signature;
    if (signature.length !== length) return false;
    for (let i = 0; i < length; i++) if (items[i] !== signature[i]) return false;
    return true;
  }

  private formula(formula: number): void {
    const { template, slotStart, slots } = this.net.formulas;
    this.signature.push(template[formula]);
    this.signature.push(slotStart[formula + 1] - slotStart[formula]);
    for (let i = slotStart[formula]; i < slotStart[formula + 1]; i++) this.value(this.layout.indexOf(slots[i]));
    if (this.draws?.isRandom(formula)) for (const place of this.draws.placesUnder(formula)) this.drawnFrom.push(place);
  }

  private value(index: number): void {
    const { bindings, slotOfValue } = this;
    let slot = index < slotOfValue.length ? slotOfValue[index] : bindings.view().indexOf(index);
    if (slot < 0 || slot >= bindings.length || bindings.items[slot] !== index) {
      slot = bindings.length;
      bindings.push(index);
      if (index < slotOfValue.length) slotOfValue[index] = slot;
    }
    this.signature.push(slot * 256 + this.layout.flagsOf(index));
  }
}

/** Reads a signature back as a law and arcs. */
function decode({ net, pool }: Lowering, signature: Int32Array): { kind: number; law: Term; arcs: ShapeArc[] } {
  let position = 0;
  const next = (): number => signature[position++];
  const slot = (): number => next() >> 8;
  const formula = (): Term => {
    const template = net.formulas.templates[next()];
    return pool.bind(template, Array.from({ length: next() }, slot));
  };
  const kind = next();
  const law = kind === TransitionCode.scheduled ? pool.number(1) : formula();
  const arcs: ShapeArc[] = [];
  while (position < signature.length) {
    const [arcKind, place, code] = [next(), slot(), next()];
    const weight = code === IN_FORMULA ? formula() : code === IN_SLOT ? pool.slot(slot()) : pool.number(code);
    arcs.push({ kind: arcKind, slot: place, weight, computed: code === IN_FORMULA });
  }
  return { kind, law, arcs };
}

/** Sorts the transitions into shapes, in time linear in the net and with no object for a transition. */
export function lowerTransitions(lowering: Lowering): BoundTable<Shape> {
  const { net, pool, layout, semantics, switches } = lowering;
  const { count } = net.transitions;
  const signer = new Signer(lowering);
  const shapes: Shape[] = [];
  const byHash = new Map<number, KnownShape[]>();

  const findShape = (): KnownShape => {
    const hash = signer.hash();
    const candidates = byHash.get(hash) ?? [];
    for (const candidate of candidates) if (signer.matches(candidate)) return candidate;
    const signature = signer.signature.view().slice();
    const { kind, law, arcs } = decode(lowering, signature);
    const latching = new Latching(
      pool,
      Array.from(signer.bindings.view(), (index) => layout.flagsOf(index)),
      lowering.literal,
    );
    const { noise, bursting } = layout;
    const number = shapes.push(buildShape({ pool, latching, semantics, noise, bursting }, kind, law, arcs)) - 1;
    const known = {
      number,
      signature,
      bindAdded: latching.added.length > 0 ? switches.binderFor(latching) : undefined,
    };
    byHash.set(hash, [...candidates, known]);
    return known;
  };

  const template = new Int32Array(count);
  const start = new Int32Array(count + 1);
  const bindings = new IntList(count + net.arcs.place.length);
  let known: KnownShape | undefined;
  for (let transition = 0; transition < count; transition++) {
    signer.sign(transition);
    if (!known || !signer.matches(known)) known = findShape();
    template[transition] = known.number;
    if (known.bindAdded) {
      const all = Array.from(signer.bindings.view());
      known.bindAdded(all);
      for (const index of all) bindings.push(index);
    } else for (let slot = 0; slot < signer.bindings.length; slot++) bindings.push(signer.bindings.items[slot]);
    start[transition + 1] = bindings.length;
  }
  return { count, templates: shapes, template, start, bindings: bindings.view() };
}
