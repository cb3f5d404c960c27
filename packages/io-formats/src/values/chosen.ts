export { chosenValue } from "@hypetri/core/meaning";
