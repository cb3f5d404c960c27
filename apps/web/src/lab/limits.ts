import { BROWSER_LIMITS } from "@hypetri/colour-unfolder";

/** A tab has far less memory than a process, and crashes without a word when it runs out. */
export const LIMITS = { ...BROWSER_LIMITS, resultBytes: 500e6 };
