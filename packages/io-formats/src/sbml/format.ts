import type { FormatContribution } from "@hypetri/core";
import { CARRYING_OPTIONS } from "../carry/option.ts";
import { xmlRootName } from "../xml/root-name.ts";

export const sbml: FormatContribution = {
  name: "sbml",
  description: "SBML, levels 1 to 3",
  extensions: ["sbml", "xml"],
  options: CARRYING_OPTIONS,
  recognises: (text) => xmlRootName(text) === "sbml",
  writes: true,
  async load() {
    const [{ readSbml }, { readAnySbml, writeAnySbml }] = await Promise.all([
      import("./index.ts"),
      import("./any-file.ts"),
    ]);
    return { read: readSbml, readLinked: readAnySbml, write: writeAnySbml };
  },
};
