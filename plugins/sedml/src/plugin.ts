import { definePlugin, type OptionsSchema, type Plugin } from "@hypetri/core";
import { looksLikeArchive, looksLikeSedml } from "./recognise.ts";

const options: OptionsSchema = {
  type: "object",
  properties: {
    image: {
      type: "string",
      description: "The format of SED-ML's plots",
      enum: ["svg", "png", "pdf", "jpg", "gif", "bmp"],
      default: "svg",
    },
  },
};

/** Runs SED-ML files and COMBINE archives. */
const plugin: Plugin = definePlugin({
  name: "sedml",
  studies: [
    {
      name: "sedml",
      description: "SED-ML level 1, versions 1 to 4",
      extensions: ["sedml"],
      options,
      recognises: (_file, start) => looksLikeSedml(start),
      load: async () => (await import("./run.ts")).runSedml,
    },
    {
      name: "omex",
      description: "A COMBINE archive with SED-ML files",
      extensions: ["omex", "sedx", "zip"],
      options,
      recognises: ({ bytes }, start) => looksLikeArchive(bytes, start),
      load: async () => (await import("./run.ts")).runArchive,
    },
  ],
});

export default plugin;
