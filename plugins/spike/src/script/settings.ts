import { type Diagnostic, didYouMean, type Span, warning } from "@hypetri/core";
import { type Choice, chosen, entriesOf } from "./branches.ts";
import { evaluate, type Lookup, textOf, toNumber } from "./evaluate.ts";
import { type Block, type Entry, type Expression, type Reference, refuse, type Scalar, type Value } from "./syntax.ts";

const MAX_CHAIN = 20;
const PARTS_OF_INTERVAL = ["start", "splitting", "end"];

/** What is learnt of a script's keys over all its branches. */
export class Usage {
  /** The entries that were asked for, or that a reference names. */
  readonly read = new Set<Entry>();
  /** The keys that were looked for in each block. */
  readonly wanted = new Map<Block, Set<string>>();

  /** A warning for each statement of those blocks that has had no effect. */
  unheeded(): Diagnostic[] {
    return [...this.wanted].flatMap(([block, wanted]) =>
      block.statements.flatMap((statement) => {
        const details = { code: "spike/unknown-key", span: statement.span };
        if (statement.kind !== "entry") return warning("this statement has no effect outside onStep", details);
        const { key } = statement;
        if (entriesOf(block).get(key) !== statement) {
          return warning(`a later "${key}" replaces this one`, { ...details, code: "spike/repeated-key" });
        }
        if (this.read.has(statement)) return [];
        const hint =
          didYouMean(key, wanted) ?? (wanted.size > 0 ? `The keys are ${[...wanted].join(", ")}.` : undefined);
        return warning(`the key "${key}" is not understood, and has no effect`, { ...details, hint });
      }),
    );
  }
}

/** One branch of a script. */
export interface Branch {
  readonly choice: Choice;
  readonly usage: Usage;
  /** What `import.name` gives. */
  netName?: string;
  warn(diagnostic: Diagnostic): void;
}

/** A value of a script as it stands in one branch, with the blocks around it, in which its names are looked up. */
export class Setting {
  /** How many references are being followed. */
  static #chain = 0;
  readonly key: string;
  readonly value: ReturnType<typeof chosen>;
  /** The key's, for a block; otherwise the value's. */
  readonly span: Span;
  readonly branch: Branch;
  readonly #parent: Setting | undefined;
  readonly #children = new Map<string, Setting>();
  #scalar: Scalar | undefined;
  #text: string | undefined;

  constructor(branch: Branch, value: Value, parent?: Setting, entry?: Entry) {
    this.branch = branch;
    this.key = entry?.key ?? parent?.key ?? "";
    this.value = chosen(value, branch.choice);
    this.span = this.value.kind === "block" && entry ? entry.span : this.value.span;
    this.#parent = parent;
  }

  get block(): Block {
    if (this.value.kind === "block") return this.value;
    refuse("value", `"${this.key}" has to be a block`, this, `Write ${this.key}: { ... }.`);
  }

  /** The entry of a key that has a meaning in this block. */
  get(key: string): Setting | undefined {
    this.#wanted().add(key);
    return this.#child(key);
  }

  need(key: string, example: string): Setting {
    const found = this.get(key);
    if (found) return found;
    const near = [...entriesOf(this.block).values()].find((entry) => didYouMean(entry.key, [key]));
    if (near) refuse("missing-key", `the key "${near.key}" is not understood`, near, `Did you mean "${key}"?`);
    refuse("missing-key", `${this.key ? `"${this.key}"` : "the script"} has no "${key}"`, this, `Add ${example}`);
  }

  /** All entries of a block whose keys are the user's to choose. */
  entries(): Setting[] {
    this.#wanted();
    return [...entriesOf(this.block).keys()].flatMap((key) => this.#child(key) ?? []);
  }

  /** The items of a list, or the parts of an interval. */
  items(): Setting[] {
    const { value, branch } = this;
    if (value.kind !== "list" && value.kind !== "interval") return [this];
    return value.items.map((item) => new Setting(branch, item, this));
  }

  scalar(): Scalar {
    return (this.#scalar ??= evaluate(this.#expression(), this.lookup));
  }

  number(): number {
    return toNumber(this.scalar(), this);
  }

  flag(): boolean {
    const value = this.scalar();
    return value === "true" || (value !== "false" && this.number() !== 0);
  }

  /** A block gives its label, and a number the digits that it was written with. */
  text(): string {
    const { value } = this;
    if (value.kind === "block") return value.label ?? "";
    if (value.kind !== "list" && value.kind !== "interval") return (this.#text ??= textOf(value, this.lookup));
    const parts = this.items().map((item) => item.text());
    return parts.join(value.kind === "list" ? "," : ":");
  }

  /** What the text stands for in a table, whatever its case. */
  oneOf<Meaning>(table: Readonly<Record<string, Meaning>>): Meaning {
    const [text, names] = [this.text(), Object.keys(table)];
    const name = names.find((known) => known.toLowerCase() === text.toLowerCase());
    if (name !== undefined) return table[name];
    const message = text ? `"${this.key}" cannot be "${text}"` : `"${this.key}" has no name`;
    refuse("value", message, this.value, didYouMean(text, names) ?? `Choose among ${names.join(", ")}.`);
  }

  /** Gives the names in this value their meaning. One that names nothing is a fault in a sum, and empty in a text. */
  readonly lookup: Lookup = (reference, asText) => {
    const found = this.find(reference);
    if (typeof found === "string") return found;
    if (!found) {
      const message = `the script has no "${reference.path.join(".")}"`;
      if (!asText) refuse("unknown-name", message, reference, "A text, or a formula for the net, goes in quotes.");
      this.branch.warn(warning(`${message}, so it is left out`, { code: "spike/unknown-name", span: reference.span }));
      return "";
    }
    if (Setting.#chain >= MAX_CHAIN) {
      const message = `"${reference.path.join(".")}" refers to itself, or through more than ${MAX_CHAIN} others`;
      refuse("limit", message, reference);
    }
    Setting.#chain++;
    try {
      return asText || found.value.kind === "block" ? found.text() : found.scalar();
    } finally {
      Setting.#chain--;
    }
  };

  /** What a path leads to from the nearest block in which it leads anywhere. */
  find({ path }: Reference): Setting | string | undefined {
    for (let scope = this.#parent; scope; scope = scope.#parent) {
      const found = scope.#follow(path);
      if (found && found !== this) return found;
    }
    return path.join(".") === "import.name" ? this.branch.netName : undefined;
  }

  #follow(path: readonly string[]): Setting | undefined {
    if (path.length === 0) return this;
    const isPart = this.value.kind === "interval";
    const next = isPart ? this.items()[PARTS_OF_INTERVAL.indexOf(path[0])] : this.#child(path[0]);
    return next ? next.#follow(path.slice(1)) : undefined;
  }

  #child(key: string): Setting | undefined {
    const entry = this.value.kind === "block" ? entriesOf(this.value).get(key) : undefined;
    if (!entry) return undefined;
    this.branch.usage.read.add(entry);
    if (!this.#children.has(key)) this.#children.set(key, new Setting(this.branch, entry.value, this, entry));
    return this.#children.get(key);
  }

  #wanted(): Set<string> {
    const { wanted } = this.branch.usage;
    const keys = wanted.get(this.block) ?? new Set();
    wanted.set(this.block, keys);
    return keys;
  }

  #expression(): Expression {
    const { value } = this;
    if (value.kind !== "block" && value.kind !== "list" && value.kind !== "interval") return value;
    refuse("value", `"${this.key}" takes one value`, this, "For a simulation with each of several, write [[1, 2]].");
  }
}
