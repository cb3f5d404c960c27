import type { Json } from "../net/net.ts";

/** One option. The CLI makes a flag of it and the web app a field. */
export interface OptionSchema {
  readonly type: "number" | "integer" | "boolean" | "string" | "array";
  readonly description: string;
  readonly title?: string;
  /** The heading under which a form folds it away. */
  readonly group?: string;
  /** The value names a result column, so a form can offer them. */
  readonly column?: boolean;
  /** The value names a constant or an initial marking, so a form can offer them. */
  readonly value?: boolean;
  /** The value is the path of something to write, so a form folds it away and offers the file. */
  readonly path?: boolean;
  /** What leaving it out means, in a few words for an empty field, where no `default` says so. */
  readonly absent?: string;
  readonly default?: Json;
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly items?: Omit<OptionSchema, "description">;
}

/** The JSON Schema of a contribution's options. */
export interface OptionsSchema {
  readonly type: "object";
  readonly properties: Readonly<Record<string, OptionSchema>>;
  readonly required?: readonly string[];
}

/** What every extension point's entries have in common. */
export interface Contribution {
  /** Unique within its extension point. */
  readonly name: string;
  /** One line, for help texts and menus. */
  readonly description: string;
  readonly options?: OptionsSchema;
  /** Takes the place of an earlier contribution of this name, which is otherwise an error. */
  readonly replaces?: boolean;
}

/** A contribution whose code is loaded only when it is used. */
export interface LazyContribution<Implementation> extends Contribution {
  load(): Promise<Implementation>;
}
