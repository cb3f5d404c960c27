export { readAndl } from "./read.ts";
export { writeAndl, writeCandl } from "./save.ts";
