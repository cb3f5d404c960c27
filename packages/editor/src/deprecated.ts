import type { TransitionKind } from "@hypetri/core";
import * as meaning from "@hypetri/core/meaning";

/** @deprecated Import it from `@hypetri/core/meaning`. */
export const MAIN_SET = meaning.MAIN_SET;

/** @deprecated Import it from `@hypetri/core/meaning`. */
export const TIMING_GROUPS: Readonly<Record<TransitionKind, string>> = meaning.TIMING_GROUPS;
