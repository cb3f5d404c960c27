import type { FormatContribution } from "@hypetri/core";
import { CARRYING_OPTIONS } from "../carry/option.ts";
import { xmlRootName } from "../xml/root-name.ts";

export const sbml: FormatContribution = {
  name: "sbml",
  description: "SBML, levels 2 and 3",
  extensions: ["sbml", "xml"],
  options: CARRYING_OPTIONS,
  recognises: (text) => xmlRootName(text) === "sbml",
  writes: true,
  async load() {
    const { readSbml, writeSbml } = await import("./index.ts");
    return { read: readSbml, write: writeSbml };
  },
};
