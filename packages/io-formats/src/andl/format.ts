import type { FormatContribution, OptionsSchema } from "@hypetri/core";
import { CARRYING_OPTIONS } from "../carry/option.ts";
import { findHeader } from "./header.ts";

const options: OptionsSchema = {
  type: "object",
  properties: {
    ...CARRYING_OPTIONS.properties,
    portable: {
      type: "boolean",
      description: "Write functions out in place and leave observers out, since other tools may spell them differently",
      default: false,
    },
  },
};

export const andl: FormatContribution = {
  name: "andl",
  description: "ANDL, the text format of Snoopy, Spike and Marcie",
  extensions: ["andl"],
  sourceOf: "uncoloured",
  options,
  recognises: (text) => findHeader(text)?.type.startsWith("col") === false,
  writes: true,
  load: async () => (await import("./linked.ts")).linkedCode(false),
  keepsTables: true,
};

export const candl: FormatContribution = {
  name: "candl",
  description: "CANDL, the text format for coloured nets",
  extensions: ["candl"],
  sourceOf: "coloured",
  options,
  recognises: (text) => findHeader(text)?.type.startsWith("col") === true,
  writes: true,
  load: async () => (await import("./linked.ts")).linkedCode(true),
  keepsTables: true,
};
