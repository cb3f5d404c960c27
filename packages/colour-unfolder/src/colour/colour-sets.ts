import { fault, ModelError, warning, RealList } from "@hypetri/core";
import type { ColourType, TypedColour, TypedSet } from "@hypetri/core/languages";
import { formatCount, LIMIT_HINT } from "../limits.ts";
import { compile } from "../solver/compile.ts";
import { Runs } from "../solver/runs.ts";
import { Search, Step } from "../solver/search.ts";
import { finish, type Work } from "../work.ts";
import {
  lastAtMost,
  shapeOf,
  SimpleDomain,
  simpleParts,
  writeParts,
  type Domain,
  type Domains,
  type SubsetDomain,
  type SubsetTable,
  type UnionTable,
} from "./domain.ts";
import { Lowering, NO_VARIABLES, type Surroundings } from "./lowering.ts";

/** A subset gets an array over its parent's colours when that is at most this many times larger, or small anyway. */
const DENSE_RATIO = 8;
const SMALL_PARENT = 1 << 16;
const LARGEST_UNION = 1_000_000;
/** However low the limit of places, a subset may have this many colours. */
const LEAST_SUBSET_LIMIT = 1_000_000;

function refuse({ id }: TypedSet, message: string, hint: string): never {
  throw new ModelError(fault(message, { subject: { id }, hint }));
}

function subsetTable(inParent: Float64Array, parentSize: number): SubsetTable {
  let positionOf = (position: number): number => {
    const found = lastAtMost(inParent, position);
    return inParent[found] === position ? found : NaN;
  };
  if (parentSize <= Math.max(SMALL_PARENT, DENSE_RATIO * inParent.length)) {
    const dense = new Int32Array(parentSize).fill(-1);
    inParent.forEach((position, i) => (dense[position] = i));
    positionOf = (position) => (position >= 0 && dense[position] >= 0 ? dense[position] : NaN);
  }
  return {
    inParent,
    positions: { low: 0, high: inParent.length, whole: true, lookUp: (args) => positionOf(args[0]) },
    parentPositions: { low: 0, high: parentSize, whole: true, lookUp: (args) => inParent[args[0]] ?? NaN },
  };
}

/** A net's colour sets under its constants. Each is built when first needed, and a range or product is never listed. */
export class ColourSets implements Domains {
  readonly lowering: Lowering;
  private readonly warn: Surroundings["warn"];
  private readonly subsetLimit: number;
  private readonly domains = new Map<TypedSet, Domain>();
  private readonly sizes = new Map<Domain, number>();
  private readonly tables = new Map<Domain, SubsetTable>();
  private readonly unions = new Map<ColourType, UnionTable & { readonly labels: readonly string[] }>();
  private readonly codes = new Map<string, number>();
  private readonly labels: string[] = [];

  constructor(surroundings: Surroundings, mostPlaces: number) {
    this.lowering = new Lowering(this, surroundings);
    this.warn = surroundings.warn;
    this.subsetLimit = Math.max(mostPlaces, LEAST_SUBSET_LIMIT);
  }

  /** Lists the subsets that the set is made of, in slices. Otherwise that happens in one go when they are needed. */
  *prepare(set: TypedSet): Work {
    if (set.form === "product") for (const component of set.components) yield* this.prepare(component);
    if (set.form !== "subset") return;
    yield* this.prepare(set.parent);
    const parent = this.domainOf(set.parent);
    if (parent.kind === "simple") {
      if (this.domains.has(set)) return;
      const colours = Array.from(yield* this.list(set), (position) => parent.colourAt(position));
      this.domains.set(
        set,
        new SimpleDomain(
          set.name,
          colours.map((colour) => [colour, colour]),
          parent.labelOf,
        ),
      );
    } else if (!this.tables.has(this.domainOf(set))) {
      this.tables.set(this.domainOf(set), subsetTable(yield* this.list(set), this.sizeOf(parent)));
    }
  }

  domainOf(set: TypedSet): Domain {
    let domain = this.domains.get(set);
    if (!domain) this.domains.set(set, (domain = this.build(set)));
    return domain;
  }

  sizeOf(domain: Domain): number {
    if (domain.kind === "simple") return domain.size;
    if (domain.kind === "subset") return this.tableOf(domain).inParent.length;
    let size = this.sizes.get(domain);
    if (size === undefined)
      this.sizes.set(domain, (size = domain.components.reduce((all, part) => all * this.sizeOf(part), 1)));
    return size;
  }

  tableOf(subset: SubsetDomain): SubsetTable {
    if (!this.tables.has(subset)) finish(this.prepare(subset.set));
    return this.tables.get(subset) as SubsetTable;
  }

  unionOf(type: ColourType & { kind: "union" }): UnionTable & { readonly labels: readonly string[] } {
    const known = this.unions.get(type);
    if (known) return known;
    const [codes, entries, labels] = [new Map<string, number>(), [] as UnionTable["entries"][number][], [] as string[]];
    for (const member of type.members) {
      const [domain, shape] = [this.domainOf(member), shapeOf(member.type)];
      const [parts, size] = [simpleParts(domain), this.sizeOf(domain)];
      if (entries.length + size > LARGEST_UNION) {
        refuse(
          member,
          `union "${type.name}" is too large: the limit is ${formatCount(LARGEST_UNION)} colours`,
          "Use one place for each member.",
        );
      }
      for (let position = 0, at = new Int32Array(parts.length); position < size; position++) {
        writeParts(this, domain, position, at, 0);
        const numbers = parts.map((part, i) => part.colourAt(at[i]));
        if (codes.has(`${shape} ${numbers}`)) continue;
        codes.set(`${shape} ${numbers}`, entries.push({ shape, numbers }) - 1);
        const label = parts.map((part, i) => part.label(numbers[i])).join("_");
        labels.push(member.type.kind === "index" ? `${member.type.prefix}_${label}` : label);
      }
    }
    const union = {
      entries,
      labels,
      codeOf: (shape: string, numbers: readonly number[]) => codes.get(`${shape} ${numbers}`) ?? NaN,
    };
    this.unions.set(type, union);
    return union;
  }

  codeOf(label: string): number {
    if (!this.codes.has(label)) this.codes.set(label, this.labels.push(label) - 1);
    return this.codes.get(label) as number;
  }

  labelOf(code: number): string {
    return this.labels[code];
  }

  private build(set: TypedSet): Domain {
    if (set.form === "list") return this.listed(set);
    if (set.form === "subset") {
      const parent = this.domainOf(set.parent);
      if (parent.kind !== "simple") return { kind: "subset", set, parent };
      finish(this.prepare(set));
      return this.domainOf(set);
    }
    if (set.type.kind !== "union")
      return { kind: "product", components: set.components.map((part) => this.domainOf(part)) };
    const { labels } = this.unionOf(set.type);
    return new SimpleDomain(set.name, labels.length > 0 ? [[0, labels.length - 1]] : [], (code) => labels[code]);
  }

  private listed(set: TypedSet & { form: "list" }): SimpleDomain {
    const valueOf = (bound: TypedColour): number => {
      const value = compile(this.lowering.scalar(bound, NO_VARIABLES))();
      if (Number.isSafeInteger(value)) return value;
      const reason = Number.isInteger(value) ? "is too large" : "is not a whole number";
      return refuse(
        set,
        `colour set "${set.name}" has the bound ${value}, which ${reason}`,
        "Colours are integers up to 2^53.",
      );
    };
    const { kind } = set.type;
    const ranges = set.items.map(({ from, to = from }) => {
      const [first, last] = [valueOf(from), valueOf(to)];
      if (first <= last) return [first, last];
      const message = `colour set "${set.name}" has the range ${first}..${last}, which is not empty but read as ${last}..${first}`;
      const hint = "Write the smaller bound first. For a set that may be empty, use a subset with a predicate.";
      this.warn(warning(message, { code: "unfold/reversed-range", subject: { id: set.id }, hint }));
      return [last, first];
    });
    if (kind === "int" || kind === "index") {
      const runs = new Runs();
      for (const [low, high] of ranges.sort(([one], [other]) => one - other)) runs.add(low, high);
      return new SimpleDomain(
        set.name,
        Array.from({ length: runs.length / 2 }, (_, i) => [runs.ends[2 * i], runs.ends[2 * i + 1]]),
      );
    }
    const labelOf = (code: number): string =>
      kind === "dot" ? "dot" : kind === "bool" ? String(code === 1) : this.labelOf(code);
    return new SimpleDomain(
      set.name,
      Array.from(new Set(ranges.flat()), (code) => [code, code]),
      labelOf,
    );
  }

  /** The positions in the parent of a subset's colours, ascending. */
  private *list(set: TypedSet & { form: "subset" }): Work<Float64Array> {
    const { lowering } = this;
    if (this.sizeOf(this.domainOf(set.parent)) > Number.MAX_SAFE_INTEGER) {
      refuse(set, `subset "${set.name}" is cut from a set that is too large: the limit is 2^53 colours`, LIMIT_HINT);
    }
    const { environment, unknowns, valid } = lowering.bind([set.member]);
    const search = new Search(
      unknowns,
      lowering.pool.junction("and", [valid, lowering.solvable(() => lowering.scalar(set.predicate, environment))]),
    );
    const positionOf = compile(lowering.positionIn(set.parent, environment.get(set.member) ?? []));
    const positions = new RealList();
    search.start();
    for (let step = search.next(); step !== Step.DONE; step = search.next()) {
      if (step === Step.FOUND) positions.push(positionOf());
      if (positions.length > this.subsetLimit) {
        refuse(
          set,
          `colour set "${set.name}" has too many colours: the limit is ${formatCount(this.subsetLimit)}`,
          LIMIT_HINT,
        );
      }
      if (step === Step.PAUSE) yield search.fraction;
    }
    return positions.toArray().sort();
  }
}
