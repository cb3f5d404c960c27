// Some flags and commands are younger than the plugins that may have their names. Such a plugin keeps the name.
import { type Contribution, flagName } from "@hypetri/core";
import type { Command, Option } from "commander";

const PREFIX = "hypetri-";
const yielding = new WeakSet<Option | Command>();

/** Marks a flag or a command as one that gives way. */
export function givingWay<Named extends Option | Command>(named: Named): Named {
  yielding.add(named);
  return named;
}

/** Turns `--title` into `--hypetri-title` where one of the contributions has such an option. */
export function makeWayForOptions(own: readonly Option[], contributions: readonly Contribution[]): void {
  const wanted = new Set(contributions.flatMap(({ options }) => Object.keys(options?.properties ?? {}).map(flagName)));
  for (const option of own.filter((one) => yielding.has(one) && wanted.has(one.name()))) {
    const attribute = option.attributeName();
    option.long = `--${PREFIX}${option.name()}`;
    option.flags = option.flags.replace("--", `--${PREFIX}`);
    option.attributeName = () => attribute;
  }
}

/** Frees a command's name if its holder gives way, and tells whether it is free. */
export function makeWayForCommand(program: Command, name: string): boolean {
  const holder = program.commands.find((command) => command.name() === name);
  if (holder && !yielding.has(holder)) return false;
  holder?.name(PREFIX + name);
  return true;
}
