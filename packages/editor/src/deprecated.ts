import type { TransitionKind } from "@hypetri/core";
import * as meaning from "@hypetri/core/meaning";

/**
 * The name of the value set that every group has.
 * @deprecated Import it from `@hypetri/core/meaning`.
 */
export const MAIN_SET = meaning.MAIN_SET;

/**
 * The group of value sets that each kind of transition follows.
 * @deprecated Import it from `@hypetri/core/meaning`.
 */
export const TIMING_GROUPS: Readonly<Record<TransitionKind, string>> = meaning.TIMING_GROUPS;
