import type { Arc, Place, Span, TimingCase, Transition } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { refuse, type Line } from "./blocks.ts";
import type { Declarations } from "./declarations.ts";
import { isNamedLaw, rateOf } from "./rate-laws.ts";

interface Rate {
  readonly timing: readonly TimingCase[];
  readonly reads: readonly Place[];
}

const [SPACE, COMMA, ZERO, NINE] = [32, 44, 48, 57];

/** Real reactions have at most a handful of molecules a side, and the loops below rely on that. */
const MOST_MOLECULES = 1000;

function unreadable(line: Line): never {
  refuse("this reaction cannot be read", "Write its number, reactants, products and rate: 1 1,2 3 k.", line);
}

/**
 * Turns the lines of the block "reactions" into transitions and arcs. A large network has tens of thousands of them
 * and a few dozen laws, so the lines are scanned by hand and what repeats is shared.
 */
export class Reactions {
  readonly transitions: Transition[] = [];
  readonly arcs: Arc[] = [];
  private readonly declarations: Declarations;
  private readonly prefix: string;
  private readonly rates = { distinct: new Map<string, Rate>(), repeated: new Map<string, Rate>() };
  /** An arc's id is its transition's with one of these, which is cheaper than spelling a large number. */
  private readonly endings: string[] = [];
  /** The side that was scanned last is the first `size` of these. */
  private readonly molecules: Place[] = [];
  private size = 0;
  private firstArc = 0;
  private comment = "";

  constructor(declarations: Declarations) {
    this.declarations = declarations;
    this.prefix = declarations.freePrefix("R");
  }

  add(line: Line): void {
    const name = this.prefix + (this.transitions.length + 1);
    this.firstArc = this.arcs.length;
    const reactantsAt = this.scan(line, 0, false);
    const productsAt = this.scan(line, reactantsAt, true);
    const repeats = this.addArcs(name, "input");
    const lawAt = this.scan(line, productsAt, true);
    this.addArcs(name, "output");

    const law = line.text.slice(lawAt);
    const shared = repeats ? this.rates.repeated : this.rates.distinct;
    let rate = shared.get(law);
    if (!rate || rate.reads.length > 0) {
      this.scan(line, reactantsAt, true);
      const reactants = this.molecules.slice(0, this.size);
      rate ??= this.rate(law, reactants, line);
      if (!isNamedLaw(law)) shared.set(law, rate);
      for (const place of rate.reads) if (!reactants.includes(place)) this.addArc(name, "modifier", place, 1);
    }
    const { timing } = rate;
    if (line.comment !== this.comment) this.comment = line.comment;
    const { comment } = this;
    const kind = "continuous";
    this.transitions.push(comment ? { id: name, name, kind, timing, comment } : { id: name, name, kind, timing });
  }

  /** Passes a number, or a list of species such as `1,1,5` in which 0 is nothing. Gives where the next field begins. */
  private scan(line: Line, from: number, isSide: boolean): number {
    const { text } = line;
    let at = from;
    this.size = 0;
    for (let code = COMMA; code === COMMA; at++) {
      const start = at;
      let index = 0;
      for (; (code = text.charCodeAt(at)) >= ZERO && code <= NINE; at++) index = index * 10 + code - ZERO;
      if (at === start || !(code <= SPACE || (isSide && code === COMMA))) unreadable(line);
      if (isSide && index > 0) this.molecules[this.size++] = this.declarations.species(index, line);
    }
    if (this.size > MOST_MOLECULES) {
      refuse(`a reaction has more than ${MOST_MOLECULES} molecules on one side`, "Split it into steps.", line);
    }
    while (text.charCodeAt(at) <= SPACE) at++;
    return at;
  }

  /** One arc for each species of the side. Says whether one of them is repeated. */
  private addArcs(transition: string, kind: Arc["kind"]): boolean {
    const { molecules, size } = this;
    let repeats = false;
    for (let i = 0; i < size; i++) {
      let count = 0;
      for (let j = 0; j < size && count >= 0; j++) if (molecules[j] === molecules[i]) count = j < i ? -1 : count + 1;
      if (count > 0) this.addArc(transition, kind, molecules[i], count);
      repeats ||= count > 1;
    }
    return repeats;
  }

  private addArc(transition: string, kind: Arc["kind"], place: Place, count: number): void {
    const position = this.arcs.length - this.firstArc;
    const id = transition + (this.endings[position] ??= `.${position + 1}`);
    this.arcs.push({ id, kind, place: place.id, transition, weight: count === 1 ? "1" : String(count) });
  }

  private rate(law: string, reactants: readonly Place[], { end }: Span): Rate {
    const names = reactants.map(({ name }) => name);
    const formula = rateOf(law, names, this.declarations.translator, { start: end - law.length, end });
    return { timing: [{ value: printExpression(formula) }], reads: this.declarations.placesReadBy(formula) };
  }
}
