import type { OptionsSchema } from "@hypetri/core";

/** The options of a format whose files are saved by changing the original. */
export const CARRYING_OPTIONS = {
  type: "object",
  properties: {
    anew: {
      type: "boolean",
      title: "Write anew, not into the original",
      description: "Write the file in Hypetri's own form, even if the net was read from this format",
      default: false,
    },
  },
} as const satisfies OptionsSchema;
