import { type Contribution, flagName, type Json, type OptionSchema, type Options, UsageError } from "@hypetri/core";
import { optionFromText } from "@hypetri/registry";
import { type Command, Option } from "commander";

export function describeOption({ description, enum: choices, default: fallback }: OptionSchema): string {
  const notes = [choices?.join(", "), fallback !== undefined && `default: ${JSON.stringify(fallback)}`].filter(Boolean);
  return description.replace(/\.$/, "") + (notes.length > 0 ? ` (${notes.join("; ")})` : "");
}

/** Its value is kept apart from those of the command's own flags, so that no code takes it for one of them. */
class PluginOption extends Option {
  override attributeName(): string {
    return `plugin:${super.attributeName()}`;
  }
}

/** Whether the command or the program has a flag of this name. One that begins with "no-" would turn another off. */
function isTaken(command: Command, name: string): boolean {
  const others = [...command.options, ...(command.parent?.options ?? [])];
  return /^(help$|no-)/.test(name) || others.some(({ long }) => long === `--${name}` || long === `--no-${name}`);
}

interface Flag {
  readonly option: Option;
  readonly property: string;
  readonly owners: readonly Contribution[];
}

/** The flags that the options of one extension point's contributions give to a command. */
export class SchemaFlags {
  readonly #command: Command;
  readonly #noun: string;
  readonly #flags: Flag[] = [];

  /** Options of one name share a flag. Where its name is taken, the noun goes before it: `--solver-end`. */
  constructor(command: Command, noun: string, contributions: readonly Contribution[]) {
    this.#command = command;
    this.#noun = noun;
    const properties = new Set(contributions.flatMap(({ options }) => Object.keys(options?.properties ?? {})));
    for (const property of properties) {
      const owners = contributions.filter(({ options }) => Object.hasOwn(options?.properties ?? {}, property));
      const schema = owners[0].options?.properties[property] as OptionSchema;
      let name = flagName(property);
      while (isTaken(command, name)) name = flagName(`${noun}-${name}`);
      const scope = owners.length < contributions.length ? `${owners.map((owner) => owner.name).join(", ")}: ` : "";
      const argument = { boolean: "", string: " <value>", array: " <list>", integer: " <n>", number: " <x>" }[
        schema.type
      ];
      const heading = `Options of the ${noun}:`;
      const option = new PluginOption(`--${name}${argument}`, scope + describeOption(schema)).helpGroup(heading);
      command.addOption(option);
      if (schema.type === "boolean") {
        const off = new PluginOption(`--no-${name}`, `turns --${name} off`).helpGroup(heading);
        command.addOption(off.hideHelp(schema.default !== true));
      }
      this.#flags.push({ option, property, owners });
    }
  }

  /** The options that were given. Throws a UsageError for one that belongs to none of the chosen contributions. */
  given(...chosen: readonly Contribution[]): Options {
    const entries: [string, Json][] = [];
    for (const { option, property, owners } of this.#flags) {
      const text = this.#command.getOptionValue(option.attributeName()) as string | boolean | undefined;
      if (text === undefined) continue;
      const owner = chosen.length > 0 ? chosen.find((one) => owners.includes(one)) : owners[0];
      if (!owner) {
        const names = (all: readonly Contribution[]): string => all.map(({ name }) => `"${name}"`).join(" or ");
        throw new UsageError(
          `${option.long} is no option of the ${this.#noun} ${names(chosen)}`,
          `It belongs to ${names(owners)}.`,
        );
      }
      entries.push([
        property,
        typeof text === "string" ? optionFromText(owner.options?.properties[property], text) : text,
      ]);
    }
    return Object.fromEntries(entries);
  }
}
