import type { FormatContribution } from "@hypetri/core";
import { CARRYING_OPTIONS } from "../carry/option.ts";
import { xmlRootName } from "../xml/root-name.ts";
import { fittingClass, SNOOPY_CLASSES } from "./classes.ts";

export const snoopy: FormatContribution = {
  name: "snoopy",
  description: "Snoopy's own XML; the extension picks the net class",
  extensions: SNOOPY_CLASSES.flatMap(({ extensions }) => extensions),
  options: CARRYING_OPTIONS,
  extensionFor: (net) => fittingClass(net).extensions[0],
  recognises: (text) => xmlRootName(text) === "Snoopy",
  writes: true,
  keepsTables: true,
  load: async () => {
    const { readSnoopy, writeSnoopy } = await import("./index.ts");
    return { read: readSnoopy, write: writeSnoopy };
  },
};
