// Which columns the block `export` asks for.
import { type ColumnGroup, columnName, didYouMean, type Experiment, type Net } from "@hypetri/core";
import type { Setting } from "../script/settings.ts";
import { refuse } from "../script/syntax.ts";

const KINDS = ["places", "transitions", "observers"] as const;

type Kind = (typeof KINDS)[number];

/** One list of an export. Without names it stands for all of its kind. */
interface Request {
  readonly kind: Kind;
  /** `c` for coloured nodes as sums, and `u` for their instances. */
  readonly mark: string;
  readonly names: ReadonlySet<string>;
}

export interface Columns {
  /** What has to be recorded. */
  readonly recording: Pick<Experiment, "columns" | "select" | "of" | "folding">;
  /** Those of the recorded columns that are written, by name, as Spike orders them. */
  pick(groups: readonly ColumnGroup[]): number[];
}

function nameOf(item: Setting, kind: Kind, net: Net, observed: readonly string[]): string {
  const name = item.value.kind === "reference" && !item.find(item.value) ? item.value.path.join(".") : item.text();
  const others = kind === "transitions" ? [] : net.rules;
  const known = [...[...net[kind], ...others].map((node) => node.name), ...(kind === "observers" ? observed : [])];
  const isInstance = kind !== "observers" && net.colours && known.some((stem) => name.startsWith(`${stem}_`));
  if (isInstance || known.includes(name)) return name;
  refuse("export", `the net has no ${kind.slice(0, -1)} "${name}"`, item, didYouMean(name, known));
}

function requestsOf(block: Setting | undefined, net: Net, observed: readonly string[]): Request[] {
  const requests = KINDS.flatMap((kind) =>
    (kind === "observers" ? [""] : ["", "c", "u"]).flatMap((mark) => {
      const list = block?.get(mark ? `${kind}:${mark}` : kind);
      return list
        ? [{ kind, mark, names: new Set(list.items().map((item) => nameOf(item, kind, net, observed))) }]
        : [];
    }),
  );
  return requests.length > 0 ? requests : [{ kind: "places", mark: "", names: new Set() }];
}

/** `places:u: [P]` asks for the instances of a coloured place, which only its whole kind gives. */
function needsAll({ names, mark }: Request): boolean {
  return names.size === 0 || mark === "u";
}

function asksFor({ kind, mark, names }: Request, group: ColumnGroup, name: string): boolean {
  const isOfKind = `${group.kind}s` === kind || (group.kind === "rule" && kind !== "transitions");
  if (!isOfKind || (mark === "u" && group.folded)) return false;
  if (names.size === 0) return !(mark === "c" && group.family);
  return names.has(name) || (mark === "u" && names.has(group.name));
}

/** `observed` are the variables of `onStep` that are columns, and `read` the columns that it needs itself. */
export function columnsOf(
  block: Setting | undefined,
  net: Net,
  observed: readonly string[],
  read: readonly string[],
): Columns {
  const requests = requestsOf(block, net, observed);
  const whole = requests.filter(needsAll);
  const named = requests.flatMap(({ kind, names }) =>
    [...names].filter((name) => kind !== "observers" || !observed.includes(name)),
  );
  // A pattern that matches nothing is refused.
  const of = [...new Set(whole.map(({ kind }) => kind))].filter((kind) => net[kind].length > 0);
  const columns = [...new Set([...read, ...named])];
  const isFolded = whole.every(({ kind, mark }) => mark === "c" || kind === "observers");
  return {
    recording: {
      folding: isFolded ? "folded" : "both",
      ...(of.length > 0 && { of }),
      ...(columns.length > 0 && { columns, ...(of.length > 0 && { select: "" }) }),
    },
    pick(groups) {
      const picked = new Map<string, number>();
      for (const group of groups) {
        for (let column = group.first; column < group.first + group.count; column++) {
          const name = columnName(group, column);
          const isVariable = group.kind === "constant" && observed.includes(name);
          if (isVariable || requests.some((request) => asksFor(request, group, name)))
            picked.set(`${name}\0${group.kind}`, column);
        }
      }
      return [...picked].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, column]) => column);
    },
  };
}
