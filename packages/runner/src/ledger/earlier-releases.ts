// What it takes to go on from a checkpoint or a shard that an earlier release wrote.
import { type Diagnostic, warning } from "@hypetri/core";
import { defaultOptions, type Registry } from "@hypetri/registry";
import type { Settings } from "../experiment/options.ts";
import { CHOICES } from "../experiment/settings.ts";
import { shareOf } from "../statistics/proportion.ts";
import { VERSION } from "../version.ts";
import type { Outcome } from "./outcome.ts";

/** A call without `atol` goes on with the fixed tolerance that its checkpoint was begun with, if that is the loosest. */
export function settingsToResume(asked: Settings, earlier: Settings): Settings {
  const { automaticAtol, ...fixed } = asked;
  return automaticAtol && !earlier.automaticAtol && earlier.atol === asked.atol ? fixed : asked;
}

/** The settings with the defaults of the options that their method and solvers have gained since. */
export function withLaterOptions(registry: Registry, earlier: Settings): Settings {
  const filled = CHOICES.map(([name, point]) => {
    const entry = registry.find(point, earlier[name]);
    return [`${name}Options`, { ...(entry && defaultOptions(entry)), ...earlier[`${name}Options`] }] as const;
  });
  return { ...earlier, ...Object.fromEntries(filled) };
}

/** Gives the points that were finished without it the share of their runs that stopped. */
export function addStoppedShares({ shares }: Outcome): void {
  for (const share of shares) {
    const result = share.finished?.result;
    if (!result?.stopTimes || result.stopTimes.share) continue;
    const stopTimes = { ...result.stopTimes, share: shareOf(result.stopTimes.stopped, result.runs, share.alike) };
    share.finished = { ...share.finished, result: { ...result, stopTimes } };
  }
}

export function otherVersion(version: string): Diagnostic {
  return warning(`the checkpoint was written by Hypetri ${version}, and this is ${VERSION}`, {
    code: "usage/other-version",
    hint: "Its runs count, but the same seed may give other numbers when it is run in one go.",
  });
}
