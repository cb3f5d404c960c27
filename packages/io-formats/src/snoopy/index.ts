export { readSnoopy } from "./read/read.ts";
export { writeSnoopy } from "./save/save.ts";
