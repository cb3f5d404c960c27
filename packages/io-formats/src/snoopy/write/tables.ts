import type { Alternative, Net, Place, TimingCase, Transition } from "@hypetri/core";
import { alternativeIn, chosenSet, MAIN_SET, TIMING_GROUPS, valueInSet, type SetValue } from "@hypetri/core/meaning";
import { namesIn } from "../../formula-text.ts";
import { EMPTY_ROW, rowsOf } from "../marking-rows.ts";
import { TIMING_TABLES } from "../vocabulary.ts";
import type { TableValue } from "./elements.ts";

const SCHEDULE_LABELS = ["Begin", "Repetition", "End"];

/** Lays values out by set. Every table of a group lists all the group's sets, as Snoopy requires. */
export class Tables {
  private readonly net: Net;
  private readonly constants: ReadonlySet<string>;
  private readonly dotSets = new Set(["Dot"]);

  constructor(net: Net) {
    this.net = net;
    this.constants = new Set(net.constants.map(({ name }) => name));
    for (const { name, definition } of net.colours?.sets ?? []) {
      if (definition.type === "dot" || ("parent" in definition && this.dotSets.has(definition.parent))) {
        this.dotSets.add(name);
      }
    }
  }

  /** A row for each set. An empty row falls back to the first. */
  rowSets<T extends SetValue>(
    group: string,
    labels: readonly string[],
    [main, alternatives]: readonly [T, readonly Alternative<T>[] | undefined],
    cellsOf: (value: T) => readonly string[],
    sets: readonly string[] = this.setsOf(group),
  ): TableValue {
    const chosen = chosenSet(this.net, group);
    const others = sets.map((set) => {
      const own = alternatives?.[alternativeIn(set, alternatives)];
      return [set, ...(own ? cellsOf(own.value) : labels.slice(1).fill(""))];
    });
    return { labels, rows: [[MAIN_SET, ...cellsOf(main)], ...others], activeRow: sets.indexOf(chosen) + 1 };
  }

  /** Three columns for each set. */
  marking({ marking, alternatives, colourSet = "Dot" }: Place): TableValue {
    const countsDots = (term: string): boolean =>
      this.dotSets.has(colourSet) && !/\+\+|--|`/.test(term) && namesIn(term).every((name) => this.constants.has(name));
    const sets = [MAIN_SET, ...this.setsOf("markings")];
    const columns = sets.map((set) => rowsOf(valueInSet(set, marking, alternatives), countsDots));
    const height = columns.reduce((most, { length }) => Math.max(most, length), 0);
    return {
      labels: sets.flatMap((set) => [`${set}: Color(s)`, `${set}: Marking`, `${set}: Product Color`]),
      rows: Array.from({ length: height }, (_, row) => columns.flatMap((rows) => rows[row] ?? EMPTY_ROW)),
    };
  }

  timing(transition: Transition): TableValue {
    const { kind, timing, alternatives } = transition;
    const [group, { label }] = [TIMING_GROUPS[kind], TIMING_TABLES[kind]];
    const labels = kind === "scheduled" ? SCHEDULE_LABELS : [label];
    const cellsOf = ({ value, every = "0", until = "_SimEnd" }: TimingCase): string[] =>
      kind === "scheduled" ? [value, every, until] : [value];
    if (!this.net.colours) {
      const head = [kind === "scheduled" ? "Periodic List" : `${label} set`, ...labels];
      return this.rowSets(group, head, [timing, alternatives], ([only = { value: "0" }]) => cellsOf(only));
    }
    const sets = [MAIN_SET, ...this.setsOf(group)];
    const columns = sets.map((set) => valueInSet(set, timing, alternatives));
    const predicatesOf = (cases: readonly TimingCase[]): string[] => cases.map(({ when }) => when || "true");
    // Sets with the same predicates share their rows. Any other has rows of its own, and empty cells in the rest.
    const keys = columns.map((cases) => predicatesOf(cases).join("\n"));
    const rows = [...new Set(keys)].flatMap((key) =>
      predicatesOf(columns[keys.indexOf(key)]).map((predicate, row) => [
        predicate,
        ...columns.flatMap((cases, set) => (keys[set] === key ? cellsOf(cases[row]) : labels.map(() => ""))),
      ]),
    );
    return { labels: ["Predicate", ...sets.flatMap((set) => labels.map((name) => `${set}: ${name}`))], rows };
  }

  private setsOf(group: string): readonly string[] {
    return this.net.valueSets.find((entry) => entry.group === group)?.sets ?? [];
  }
}
