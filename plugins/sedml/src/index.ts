export * from "./archive/index.ts";
export { default } from "./plugin.ts";
export * from "./write/index.ts";
