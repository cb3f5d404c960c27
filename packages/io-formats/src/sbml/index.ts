export { readSbml } from "./read/read.ts";
export { writeSbml } from "./save/save.ts";
