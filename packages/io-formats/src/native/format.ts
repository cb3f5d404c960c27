import type { FormatContribution } from "@hypetri/core";

export const native: FormatContribution = {
  name: "native",
  description: "Hypetri's own JSON, which keeps everything",
  extensions: ["hypetri.json", "json"],
  recognises: (text) => /^\s*\{/.test(text) && /"format"\s*:\s*"hypetri"/.test(text),
  writes: true,
  keepsOrigins: true,
  keepsTables: true,
  keepsSetup: true,
  load: async () => {
    const { readNative, writeNative } = await import("./index.ts");
    return { read: readNative, write: writeNative };
  },
};
