// What it takes to go on from a checkpoint that an earlier release wrote.
import { type Diagnostic, warning } from "@hypetri/core";
import { defaultOptions, type Registry } from "@hypetri/registry";
import type { Settings } from "../experiment/options.ts";
import { CHOICES } from "../experiment/settings.ts";
import { VERSION } from "../version.ts";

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

export function otherVersion(version: string): Diagnostic {
  return warning(`the checkpoint was written by Hypetri ${version}, and this is ${VERSION}`, {
    code: "usage/other-version",
    hint: "Its runs count, but the same seed may give other numbers when it is run in one go.",
  });
}
