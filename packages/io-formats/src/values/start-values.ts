export { StartValues } from "@hypetri/core/meaning";
