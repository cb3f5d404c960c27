export { locate } from "@hypetri/core/numerics";
