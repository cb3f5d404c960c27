import type { FormatContribution } from "@hypetri/core";
import { CARRYING_OPTIONS } from "../carry/option.ts";
import { xmlRootName } from "../xml/root-name.ts";

export const pnml: FormatContribution = {
  name: "pnml",
  description: "PNML: place/transition nets, also in the dialects of other tools; symmetric nets are read",
  extensions: ["pnml"],
  options: CARRYING_OPTIONS,
  recognises: (text) => xmlRootName(text) === "pnml",
  writes: true,
  async load() {
    const { readPnml, writePnml } = await import("./index.ts");
    return { read: readPnml, write: writePnml };
  },
};
