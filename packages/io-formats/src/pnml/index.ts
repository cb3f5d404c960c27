export { readPnml } from "./read/read.ts";
export { writePnml } from "./save/save.ts";
