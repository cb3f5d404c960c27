import { definePlugin, type Plugin } from "@hypetri/core";
import { holdsRecord } from "./archive/name.ts";

/** Study files of several steps, and archives that rerun them. */
const plugin: Plugin = definePlugin({
  name: "studies",
  studies: [
    {
      name: "study",
      description: "Steps in YAML or JSON: simulations, scans, comparisons and analyses, with their tables and figures",
      extensions: ["yaml", "yml", "json"],
      recognises: (_, start) => /(^|^\s*\{?\s*"|[{,]\s*"?)study"?\s*:\s*\d/m.test(start) && !/^\s*</.test(start),
      load: async () => (await import("./study/run.ts")).runStudyFile,
    },
    {
      name: "archive",
      description: "A COMBINE archive that Hypetri wrote",
      extensions: ["omex"],
      recognises: ({ bytes }) => holdsRecord(bytes),
      load: async () => (await import("./archive/open.ts")).runArchive,
    },
  ],
});

export default plugin;
