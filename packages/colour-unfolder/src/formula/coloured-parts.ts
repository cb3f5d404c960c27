import type { Formula } from "@hypetri/core/languages";
import { LEAST_SHARED, type SharedSums } from "../output/shared-sums.ts";
import { concrete } from "./concrete.ts";
import type { Expander, PrePlaces } from "./expand.ts";
import { Depends, type Node } from "./nodes.ts";
import { aggregated, visitOwnParts, visitParts, type Aggregate, type ColourSupply, type Selection } from "./supply.ts";

/** What one instance gives to a formula. Instances with the same `shape` differ only in `locals` and `bound`. */
export class Operands {
  readonly locals: number[] = [];
  readonly bound: number[] = [];
  readonly shape: number[] = [];
  /** The places that shared parts read, which need no slot among the locals. */
  readonly sharedReads: number[] = [];
  /** How much of the first three lists has been filled, or read back. */
  localCount = 0;
  boundCount = 0;
  shapeLength = 0;
  /** Whether the shape so far is that of the instance before. */
  sameShape = false;

  rewind(): void {
    this.localCount = this.boundCount = this.shapeLength = 0;
  }

  note(item: number): void {
    if (this.shape[this.shapeLength] !== item) {
      this.shape[this.shapeLength] = item;
      this.sameShape = false;
    }
    this.shapeLength++;
  }

  readNote(): number {
    return this.shape[this.shapeLength++];
  }
}

export interface PartsContext {
  readonly expander: Expander;
  readonly sums?: SharedSums;
}

/** `fill` appends the part's operands for the current binding. `expand` reads the same back, as a formula over them. */
interface Part {
  fill(operands: Operands): void;
  expand(operands: Operands, prePlaces: PrePlaces): Node;
}

function valuePart(compute: () => number, { pool }: Expander): Part {
  return {
    fill: (operands) => void (operands.bound[operands.boundCount++] = compute()),
    expand: (operands) => pool.leaf("bound", operands.boundCount++),
  };
}

function selectionPart(select: ReturnType<ColourSupply["selection"]>, { pool }: Expander): Part {
  return {
    fill: (operands) => operands.note((operands.localCount = select(operands.locals, operands.localCount))),
    expand(operands) {
      const [from, to] = [operands.localCount, (operands.localCount = operands.readNote())];
      return pool.apply(
        "add",
        Array.from({ length: to - from }, (_, i) => pool.leaf("local", from + i)),
      );
    },
  };
}

/** Its shape has a 1 before each term's, and a 0 after the last. */
function aggregatePart(part: Aggregate, supply: ColourSupply, context: PartsContext): Part {
  const { pool } = context.expander;
  const range = supply.range(part);
  const term = new ColouredParts(part.term, range.supply, context);
  return {
    fill(operands) {
      range.forEach(() => {
        operands.note(1);
        term.fill(operands);
      });
      operands.note(0);
    },
    expand(operands, prePlaces) {
      const terms: Node[] = [];
      while (operands.readNote() === 1) terms.push(term.expand(operands, prePlaces));
      return aggregated(pool, part, pool.apply("add", terms), terms.length);
    },
  };
}

function placesIn(root: Node): number[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const arg of node.args) if (arg.depends & Depends.STATE) nodes.add(arg);
  return [...nodes].filter(({ op }) => op === "place").map(({ value }) => value);
}

/** A long sum is written out once for all the instances that share it. Its shape is its number, or -1 and that of `own`. */
function sharedPart(part: Selection | Aggregate, own: Part, supply: ColourSupply, context: PartsContext): Part {
  let keyOf = context.sums && supply.sharing(part);
  // A pattern differs from instance to instance, whatever the variables in it.
  visitParts(part, ({ op }) => op === "pattern" && (keyOf = undefined));
  if (!keyOf) return own;
  const [key, writeOut] = [keyOf, concrete(part, supply, context)];
  const [numbers, written] = [new Map<number | string, number>(), [] as { node: Node; reads: number[] }[]];
  return {
    fill(operands) {
      const { localCount, boundCount, shapeLength } = operands;
      let number = numbers.get(key());
      if (number === undefined) {
        operands.note(-1);
        own.fill(operands);
        if (operands.localCount - localCount < LEAST_SHARED) return;
        Object.assign(operands, { localCount, boundCount, shapeLength, sameShape: false });
        const node = writeOut();
        numbers.set(key(), (number = written.push({ node, reads: placesIn(node) }) - 1));
      }
      operands.note(number);
      for (const place of written[number].reads) operands.sharedReads.push(place);
    },
    expand: (operands, prePlaces) => written[operands.readNote()]?.node ?? own.expand(operands, prePlaces),
  };
}

/** The parts of a formula that differ from one binding to the next. */
export class ColouredParts implements Part {
  private readonly formula: Formula;
  private readonly expander: Expander;
  private readonly formulas: Formula[] = [];
  private readonly parts: Part[] = [];

  constructor(formula: Formula, supply: ColourSupply | undefined, context: PartsContext) {
    this.formula = formula;
    const expander = (this.expander = context.expander);
    if (!supply) return;
    visitOwnParts(formula, (part) => {
      if (part.op === "colour") this.parts.push(valuePart(supply.value(part), expander));
      else if (part.op === "selection" || part.op === "aggregate") {
        const own =
          part.op === "selection"
            ? selectionPart(supply.selection(part), expander)
            : aggregatePart(part, supply, context);
        this.parts.push(sharedPart(part, own, supply, context));
      } else return;
      this.formulas.push(part);
    });
  }

  fill(operands: Operands): void {
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) parts[i].fill(operands);
  }

  expand(operands: Operands, prePlaces: PrePlaces): Node {
    const supplied = new Map(this.parts.map((part, i) => [this.formulas[i], part.expand(operands, prePlaces)]));
    return this.expander.expand(this.formula, { supplied, prePlaces });
  }
}
