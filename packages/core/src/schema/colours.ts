import type {
  ColourDeclarations,
  ColourFunction,
  ColourItem,
  ColourSet,
  ColourSetDefinition,
  ColourVariable,
} from "../net/colour-declarations.ts";
import { list, object, optional, text, variants, type Definitions, type Schema } from "./builders.ts";
import { named } from "./element.ts";

export function defineColours(definitions: Definitions): Schema<ColourDeclarations> {
  const item = object<ColourItem>({ from: text, to: optional(text) });
  const items = list(definitions.add("colourItem", "A colour or a range of them", item));
  const definition = variants<ColourSetDefinition>({
    dot: {},
    int: { items },
    bool: { items },
    enum: { items },
    string: { items },
    index: { prefix: text, items },
    product: { components: list(text) },
    union: { components: list(text) },
    subset: { parent: text, predicate: optional(text), items: optional(items) },
    alias: { parent: text },
  });
  const parameters = list(object<ColourFunction["parameters"][number]>({ name: text, type: text }));
  return definitions.add(
    "colours",
    "The declarations of a coloured net",
    object<ColourDeclarations>({
      sets: list(
        object<ColourSet>({
          ...named,
          definition,
          source: optional(object<NonNullable<ColourSet["source"]>>({ file: text, column: text })),
        }),
      ),
      variables: list(object<ColourVariable>({ ...named, colourSet: text })),
      functions: list(object<ColourFunction>({ ...named, returns: text, parameters, body: text })),
    }),
  );
}
