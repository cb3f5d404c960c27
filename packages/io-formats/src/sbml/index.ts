export { coreSbml } from "./any-file.ts";
export { readMathml } from "./read/mathml.ts";
export { readSbml } from "./read/read.ts";
export { writeSbml } from "./save/save.ts";
export { type SbmlSymbol, sbmlSymbols } from "./read/symbols.ts";
