import type { ColourAxis, ColumnKind } from "@hypetri/core";
import { stretchesOf } from "./long.ts";
import type { Parts } from "./parts.ts";

/** The key of a description among a Parquet file's metadata. */
export const DESCRIPTION_KEY = "hypetri";

export interface DescribedNode {
  readonly name: string;
  readonly kind: ColumnKind;
  readonly folded?: boolean;
  /** One for each component of its colours. */
  readonly colours: readonly ColourAxis[];
}

/** What a table's cells do not say. It names no row and no column's place, so it still holds for a part of the table. */
export interface Description {
  readonly version: 1;
  readonly layout: "wide" | "long";
  readonly title?: string;
  /** Absent if the points of a scan rest on different numbers. */
  readonly runs?: number;
  readonly varied: readonly { readonly name: string; readonly log?: boolean; readonly conditions?: boolean }[];
  readonly nodes: readonly DescribedNode[];
}

export function describe({ axes, parts }: Parts, layout: Description["layout"], title?: string): Description {
  const nodes = new Map<string, DescribedNode>();
  const written = new Set(parts.flatMap((part) => stretchesOf(part).map(({ group }) => group)));
  for (const { name, kind, folded, family } of written) {
    const node = {
      name,
      kind,
      folded,
      colours: (family?.axes ?? []).map(({ size, first, labels }) => ({ size, first, labels })),
    };
    nodes.set(JSON.stringify(node), node);
  }
  const [runs, ...others] = new Set(parts.map(({ table }) => table.runs));
  const varied = axes.map(({ name, log, conditions }) => ({ name, log, conditions: conditions && true }));
  return { version: 1, layout, title, runs: others.length > 0 ? undefined : runs, varied, nodes: [...nodes.values()] };
}
