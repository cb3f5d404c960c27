import { definePlugin, type Plugin } from "@hypetri/core";

/** Runs and writes SED-ML files and COMBINE archives. */
const plugin: Plugin = definePlugin({ name: "sedml", studies: [] });

export default plugin;
