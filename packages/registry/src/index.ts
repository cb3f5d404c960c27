export type { ExtensionPoint } from "./extension-points.ts";
export { EXTENSION_POINTS } from "./extension-points.ts";
export { optionFromText } from "./option-text.ts";
export { checkOptions, defaultOptions } from "./options.ts";
export { Registry } from "./registry.ts";
