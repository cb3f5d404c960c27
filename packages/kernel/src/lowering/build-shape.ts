import { ARC_KINDS, ArcCode, type Semantics, type Term, TransitionCode } from "@hypetri/core";
import { arcEffect, arcTest } from "@hypetri/core/meaning";
import { isNumber, type TermPool } from "../terms/pool.ts";
import { Sign, signsOf } from "../terms/sign.ts";
import { memoised, slotsOf } from "../terms/walk.ts";
import { isDrawn, withheld } from "./bursts.ts";
import { type Latching, slotSigns } from "./latching.ts";
import { type Effect, type Shape, ValueFlag } from "./shape.ts";

/** Real markings and computed weights count as equal within this ratio, so that 0.3 - 0.1 - 0.1 still holds 0.1. */
const ROUNDING = 1e-12;
/** Among large counts that ratio would be whole tokens, so beyond this amount only the last bits are forgiven. */
const LARGEST_ROUNDING = 1e-9;
const LAST_BITS = 2 * Number.EPSILON;
const PART_OF_A_TOKEN = 1 / 8;

export interface ShapeArc {
  /** An `ArcCode`. */
  readonly kind: number;
  readonly slot: number;
  readonly weight: Term;
  /** Whether the weight depends on the marking or the time. */
  readonly computed: boolean;
}

export interface ShapeContext {
  readonly pool: TermPool;
  readonly latching: Latching;
  readonly semantics: Semantics;
  /** The index of `ValueLayout.noise`. */
  readonly noise: number;
  /** That of `ValueLayout.bursting`. */
  readonly bursting: number;
}

function factorsOf(term: Term): Term[] {
  return term.op === "mul" ? term.args.flatMap(factorsOf) : [term];
}

/** How far rounding may have taken a weight from what is meant. */
function roundingOf({ pool, latching }: ShapeContext, weight: Term): Term {
  const ofLarge = pool.add(pool.multiply(weight, LAST_BITS), LARGEST_ROUNDING);
  const rounding = pool.of("min", pool.of("min", pool.multiply(weight, ROUNDING), ofLarge), PART_OF_A_TOKEN);
  latching.negligible.add(rounding);
  return rounding;
}

function weightOf(context: ShapeContext, { slot, weight, computed }: ShapeArc): Term {
  const { pool, latching } = context;
  const whole = computed && !(latching.flags[slot] & ValueFlag.CONTINUOUS);
  return whole ? pool.of("floor", pool.add(weight, roundingOf(context, weight))) : weight;
}

/** Whether a rate is a product that is 0 anyway while a discrete place holds fewer than `weight` tokens. */
function vanishesBelow({ pool, latching }: ShapeContext, rate: Term, { slot, weight }: ShapeArc): boolean {
  const isPlain = (factor: Term): boolean => {
    if (factor.op === "slot") return !(latching.flags[factor.index] & ValueFlag.SIGNED);
    return factor.op === "number" || (factor.op === "add" && factor.args.every(isPlain));
  };
  const factors = factorsOf(rate);
  if (latching.flags[slot] & ValueFlag.CONTINUOUS || weight.op !== "number" || !factors.every(isPlain)) return false;
  return Array.from({ length: weight.value }).every((_, less) => factors.includes(pool.add(pool.slot(slot), -less)));
}

function conditionOf(context: ShapeContext, arc: ShapeArc, discrete: boolean): Term | undefined {
  const { pool, latching } = context;
  const flags = latching.flags[arc.slot];
  const place = pool.slot(arc.slot);
  const weight = weightOf(context, arc);
  const roughly = flags & ValueFlag.CONTINUOUS && !latching.varies(place) && !latching.varies(weight);
  const enough = (): Term => {
    if (isNumber(weight, 0) && !(flags & ValueFlag.SIGNED) && context.semantics === "adaptive") return pool.number(1);
    return pool.of("ge", place, roughly ? pool.subtract(weight, roundingOf(context, weight)) : weight);
  };
  const test = arcTest(ARC_KINDS[arc.kind], {
    flows: !discrete,
    fixed: (flags & (ValueFlag.FIXED | ValueFlag.SUM)) !== 0,
  });
  if (test === "eq") return pool.of("eq", place, weight);
  return test && (test === "ge" ? enough() : pool.of("not", enough()));
}

function effectsOf(context: ShapeContext, arcs: readonly ShapeArc[], flows: boolean): Effect[] {
  const { pool, latching } = context;
  const bySlot = new Map<number, ShapeArc[]>();
  for (const arc of arcs) bySlot.set(arc.slot, [...(bySlot.get(arc.slot) ?? []), arc]);
  return [...bySlot].flatMap(([slot, own]) => {
    const effect = arcEffect(
      own.map((arc) => ({ kind: ARC_KINDS[arc.kind], weight: weightOf(context, arc) })),
      { flows, fixed: (latching.flags[slot] & ValueFlag.FIXED) !== 0 },
    );
    if (!effect) return [];
    const { taken, resets, given } = effect;
    const [input, output] = [pool.apply("add", taken), pool.apply("add", given)];
    if (input === output && !resets) return [];
    const [place, change] = [pool.slot(slot), pool.subtract(output, input)];
    if (resets) return { slot, change, update: output, additive: false };
    if (
      (latching.flags[slot] & (ValueFlag.CONTINUOUS | ValueFlag.SUM)) !== ValueFlag.CONTINUOUS ||
      isNumber(input, 0)
    ) {
      return { slot, change, update: pool.add(place, change), additive: true };
    }
    // The place was found to hold enough, but only to rounding.
    return { slot, change, update: pool.add(pool.of("max", pool.subtract(place, input), 0), output), additive: false };
  });
}

/** Makes a term read round-off below 0 as 0. */
function withoutNoise({ pool, latching, semantics, noise }: ShapeContext, term: Term): Term {
  return pool.substitute(term, (leaf) => {
    if (leaf.op !== "slot" || !latching.varies(leaf) || latching.flags[leaf.index] & ValueFlag.SIGNED) return leaf;
    const clamped = pool.of("max", leaf, 0);
    if (semantics === "adaptive") return clamped;
    return pool.of("if", pool.of("lt", leaf, pool.of("neg", latching.valueAt(noise))), leaf, clamped);
  });
}

/**
 * Whether a term is a polynomial in the moving places. Such a rate reads round-off below 0 as it is: that pulls it back
 * to 0, whereas a kink there would cost an implicit solver its convergence.
 */
function isPolynomial({ varies }: Latching, term: Term): boolean {
  const holds = memoised((part: Term): boolean => {
    if (!("args" in part) || !varies(part)) return true;
    const [first, second] = part.args;
    if (part.op === "div") return holds(first) && !varies(second);
    if (part.op === "pow")
      return holds(first) && second.op === "number" && Number.isInteger(second.value) && second.value >= 0;
    return ["add", "mul", "neg", "if"].includes(part.op) && part.args.every(holds);
  });
  return holds(term);
}

/** The factors that keep a flow from draining a place below 0, for the places where it does not stop by itself. */
function wallsOf({ pool, latching }: ShapeContext, law: Term, rate: Term, effects: readonly Effect[]): Term[] {
  const signs = slotSigns(latching.flags);
  return effects.flatMap(({ slot, change }) => {
    if (latching.flags[slot] & (ValueFlag.SIGNED | ValueFlag.SUM)) return [];
    const inflow = pool.multiply(change, law);
    if (!(signsOf(inflow, (other) => (other === slot ? Sign.ZERO : signs(other))) & Sign.NEGATIVE)) return [];
    const wall = latching.wall(pool.slot(slot));
    return signsOf(inflow, signs) & Sign.POSITIVE
      ? pool.of("if", pool.of("lt", pool.multiply(change, rate), 0), wall, 1)
      : wall;
  });
}

/** The factors for the places that a flow takes from and gives back to: what it gives cannot be what it takes. */
function loopWallsOf({ pool, latching }: ShapeContext, law: Term, arcs: readonly ShapeArc[]): Map<number, Term> {
  const signs = slotSigns(latching.flags);
  const outputs = new Set(arcs.filter(({ kind }) => kind === ArcCode.output).map(({ slot }) => slot));
  const walls = new Map<number, Term>();
  for (const { kind, slot, weight, computed } of arcs) {
    if (kind !== ArcCode.input || computed || !outputs.has(slot)) continue;
    if (latching.flags[slot] & (ValueFlag.SIGNED | ValueFlag.FIXED | ValueFlag.SUM)) continue;
    if (signsOf(pool.multiply(weight, law), (other) => (other === slot ? Sign.ZERO : signs(other))) === Sign.ZERO)
      continue;
    const place = pool.slot(slot);
    walls.set(slot, latching.varies(place) ? latching.wall(place) : pool.of("gt", place, 0));
  }
  return walls;
}

type Behaviour = Pick<Shape, "enabled" | "rate" | "effects">;

function continuousBehaviour(context: ShapeContext, law: Term, arcs: readonly ShapeArc[]): Behaviour {
  const { pool, latching } = context;
  const conditions = arcs.flatMap((arc) => conditionOf(context, arc, false) ?? []);
  const enabled = pool.apply("mul", conditions.map(latching.blended));
  const literal = effectsOf(context, arcs, true);
  const effects = literal.map((effect) => ({ ...effect, change: latching.blended(effect.change) }));
  const smooth = latching.blended(law);
  const rate = isPolynomial(latching, smooth) ? smooth : withoutNoise(context, smooth);
  const walls: Term[] = [];
  if (context.semantics === "adaptive" && !latching.literal) {
    const inLoops = loopWallsOf(context, law, arcs);
    const others = literal.filter(({ slot }) => !inLoops.has(slot));
    walls.push(...inLoops.values(), ...wallsOf(context, law, rate, others));
  }
  return { enabled, effects, rate: latching.gate(enabled, pool.multiply(rate, ...walls)) };
}

function discreteBehaviour(context: ShapeContext, kind: number, law: Term, arcs: readonly ShapeArc[]): Behaviour {
  const { pool, latching } = context;
  const all = (some: readonly ShapeArc[]): Term =>
    pool.apply("mul", some.flatMap((arc) => conditionOf(context, arc, true) ?? []).map(latching.crisp));
  const isImplied = (arc: ShapeArc): boolean =>
    (arc.kind === ArcCode.input || arc.kind === ArcCode.read) && vanishesBelow(context, law, arc);
  // A weight or a delay is read at one instant, so only a rate has jumps to locate.
  let rate = withoutNoise(context, kind === TransitionCode.stochastic ? latching.crisp(law) : law);
  for (const { kind: arcKind, slot, weight, computed } of arcs) {
    if (!computed || arcKind > ArcCode.output || latching.flags[slot] & ValueFlag.SIGNED) continue;
    if (isDrawn(latching, weight)) continue;
    // A weight that is no amount spoils the rate, so that every method stops at it without a check of its own.
    const amount = withoutNoise(context, weight);
    rate = pool.of("if", pool.of("and", pool.of("ge", amount, 0), pool.of("lt", amount, Infinity)), rate, NaN);
  }
  const gated = pool.of("if", all(arcs.filter((arc) => !isImplied(arc))), rate, 0);
  return { enabled: all(arcs), rate: gated, effects: effectsOf(context, arcs, false) };
}

/** Turns a transition's law and arcs into what the simulators evaluate. What each arc does is core's to say. */
export function buildShape(context: ShapeContext, kind: number, law: Term, arcs: readonly ShapeArc[]): Shape {
  const { pool, latching } = context;
  const [drawsDelay, bursts] = [isDrawn(latching, law), arcs.some(({ weight }) => isDrawn(latching, weight))];
  const plain =
    kind === TransitionCode.continuous
      ? continuousBehaviour(context, law, arcs)
      : discreteBehaviour(context, kind, drawsDelay ? pool.number(1) : law, arcs);
  const behaviour = bursts ? withheld(pool, latching, context.bursting, plain) : plain;
  return {
    ...behaviour,
    kind,
    flags: latching.flags,
    reads: slotsOf([behaviour.enabled, behaviour.rate]),
    varies: latching.varies(behaviour.rate) || (drawsDelay && latching.flags.some((flag) => flag & ValueFlag.MOVING)),
    effectsVary: behaviour.effects.some(({ change }) => latching.varies(change)),
    ...(bursts && { bursts }),
  };
}
