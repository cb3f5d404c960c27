import { type Term, TransitionCode } from "@hypetri/core";
import { bindingsOf, type Program, readsTime, slotsOf, subtermsOf, transitionsWhere, ValueFlag } from "@hypetri/kernel";

/** A part of a rate or a level that can rise and fall while the solver sees nothing change, with the values that it reads. */
export interface Signal {
  readonly term: Term;
  readonly bindings: Int32Array;
}

/** How a value changes between firings. A clock is a place with a steady slope, which is as good as the time. */
const Motion = { STEADY: 0, CLOCK: 1, FREE: 2 } as const;

const MONOTONE: ReadonlySet<string> = new Set([
  "add",
  "mul",
  "neg",
  "div",
  "min",
  "max",
  "exp",
  "log",
  "log10",
  "sqrt",
  "tanh",
  "atan",
  "sinh",
  "asinh",
  "position",
]);
const PERIODIC: ReadonlySet<string> = new Set(["sin", "cos", "tan"]);
const CHOICES: ReadonlySet<string> = new Set([
  "min",
  "max",
  "abs",
  "if",
  "and",
  "or",
  "not",
  "lt",
  "le",
  "gt",
  "ge",
  "eq",
  "ne",
]);

function motionsOf(program: Program): (index: number) => number {
  const { placeFlags } = program.layout;
  const { start, bindings } = program.transitions;
  const motions = placeFlags.map((flags) => (flags & ValueFlag.MOVING ? Motion.CLOCK : Motion.STEADY));
  for (const transition of transitionsWhere(
    program,
    (shape) => shape.kind === TransitionCode.continuous && (shape.varies || shape.effectsVary),
  )) {
    for (const { slot } of program.shapeOf(transition).effects)
      motions[bindings[start[transition] + slot]] = Motion.FREE;
  }
  return (index) => (index < motions.length ? motions[index] : Motion.STEADY);
}

function signalsIn(terms: readonly Term[], motionOf: (slot: number) => number): Term[] {
  const motions = new Map<Term, number>();
  for (const part of subtermsOf(terms)) {
    const own = part.op === "slot" ? motionOf(part.index) : part.op === "time" ? Motion.CLOCK : Motion.STEADY;
    motions.set(part, "args" in part ? part.args.reduce((most, arg) => Math.max(most, motions.get(arg) ?? 0), 0) : own);
  }
  const changing = (part: Term): Term[] =>
    "args" in part ? part.args.filter((arg) => motions.get(arg) !== Motion.STEADY) : [];
  const isPlain = (part: Term): boolean =>
    !("args" in part) || (part.op === "max" && part.args.every((arg) => !("args" in arg)));
  const isLinear = (part: Term): boolean => {
    if (isPlain(part) || !("args" in part)) return true;
    const inner = changing(part);
    const scales = inner.length <= 1 && (part.op === "mul" || (part.op === "div" && inner[0] !== part.args[1]));
    return (part.op === "add" || part.op === "neg" || scales) && inner.every(isLinear);
  };
  const isMonotone = (part: Term): boolean => {
    if (isLinear(part)) return true;
    const [first, ...others] = changing(part);
    return (
      !first ||
      (others.length === 0 && (part.op === "pow" ? isPlain(first) : MONOTONE.has(part.op) && isMonotone(first)))
    );
  };
  const found = new Set<Term>();
  const pending = new Set(terms);
  for (const part of pending) {
    const motion = motions.get(part);
    const isWhole = motion === Motion.CLOCK ? !CHOICES.has(part.op) : motion === Motion.FREE && PERIODIC.has(part.op);
    if (isWhole && !isMonotone(part)) found.add(part);
    // A sum is also looked at term by term, so that a large one hides no small one.
    if (!isWhole || part.op === "add" || part.op === "mul") for (const arg of changing(part)) pending.add(arg);
  }
  return [...found];
}

/** The functions of the time and of clocks that are not plainly monotone, and the waves in any moving place. */
export function signalsOf(program: Program): Signal[] {
  const { transitions, formulas } = program;
  const motionOf = motionsOf(program);
  const signals = new Map<Term, Map<string, Signal>>();
  const known = new Map<unknown, Map<string, Term[]>>();
  const collect = (template: unknown, terms: readonly Term[], bindings: Int32Array): void => {
    const byMotions = known.get(template) ?? new Map<string, Term[]>();
    const key = bindings.map(motionOf).join("");
    const found = byMotions.get(key) ?? signalsIn(terms, (slot) => motionOf(bindings[slot]));
    known.set(template, byMotions.set(key, found));
    for (const term of found) {
      const reads = slotsOf([term]).map((slot) => bindings[slot]);
      signals.set(term, (signals.get(term) ?? new Map<string, Signal>()).set(reads.join(), { term, bindings }));
    }
  };

  const termsOf = transitions.templates.map(({ rate, effects }) => [rate, ...effects.map(({ change }) => change)]);
  const isSuspect = termsOf.map(
    (terms) => terms.some(readsTime) || subtermsOf(terms).some(({ op }) => PERIODIC.has(op)),
  );
  for (const transition of transitionsWhere(
    program,
    ({ kind, varies, effectsVary }) => kind <= TransitionCode.continuous && (varies || effectsVary),
  )) {
    const shape = transitions.template[transition];
    let suspect = isSuspect[shape];
    for (let i = transitions.start[transition]; i < transitions.start[transition + 1]; i++)
      suspect ||= motionOf(transitions.bindings[i]) === Motion.CLOCK;
    if (suspect) collect(shape, termsOf[shape], bindingsOf(program, transition));
  }
  for (const { level } of program.switches.filter(({ onMarking }) => !onMarking)) {
    const term = formulas.templates[formulas.template[level]];
    collect(term, [term], formulas.bindings.subarray(formulas.start[level], formulas.start[level + 1]));
  }
  return [...signals.values()].flatMap((instances) => [...instances.values()]);
}
