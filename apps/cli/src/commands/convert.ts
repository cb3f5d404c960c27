import { dirname, join } from "node:path";
import { convertClass } from "@hypetri/core";
import { checkWritable, folderOf, type Workbench } from "@hypetri/standard/node";
import { type Command, Option } from "commander";
import { type ModelFlags, modelOptions, openModel, overridesOf } from "../flags/model.ts";
import { SchemaFlags } from "../flags/schema-flags.ts";
import { checkOutputs, deliver } from "../output/print.ts";
import type { Session } from "../session.ts";

const CLASSES = ["hybrid", "stochastic", "continuous", "coloured"] as const;

interface Flags extends ModelFlags {
  readonly to?: string;
  readonly unfold?: boolean;
  readonly class?: (typeof CLASSES)[number];
}

export function addConvert(program: Command, workbench: Workbench, session: Session): void {
  const writable = workbench.registry.all("formats").filter(({ writes }) => writes);
  const command = program
    .command("convert")
    .description("Write a model in another format, of another class, or unfolded")
    .argument("<in>")
    .argument("<out>", "its extension picks the format; - is standard output")
    .option("--to <format>", `${writable.map(({ name }) => name).join(", ")}, or one of their extensions`)
    .option("--unfold", "write the equivalent uncoloured net")
    .addOption(new Option("--class <name>", "convert the nodes to this class of net").choices(CLASSES));
  for (const option of modelOptions()) command.addOption(option);
  const schemas = new SchemaFlags(command, "format", writable);
  command.action(async (file: string, fileName: string, flags: Flags) => {
    const target = { format: flags.to, fileName };
    const options = schemas.given(workbench.formatToWrite(target));
    checkOutputs([fileName], []);
    session.maxWarnings = Infinity;
    const overrides = overridesOf(flags);
    let net = await openModel(workbench, session, file, flags);
    if (flags.unfold && net.colours) {
      const unfolded = workbench.withoutColours(net, overrides);
      session.tell(unfolded.warnings);
      net = unfolded.net;
    } else if (flags.set ?? flags.valueSet) net = workbench.withOverrides(net, overrides);
    if (flags.class) {
      const converted = convertClass(net, flags.class);
      session.tell(converted.changes);
      net = converted.net;
    }
    // Data files can only go beside a real file.
    const folder = fileName !== "-" && checkWritable(fileName) ? folderOf(fileName) : undefined;
    const {
      content,
      losses,
      files = [],
    } = await workbench.write(net, { ...target, options, folder, limits: overrides.limits });
    for (const { name, content: data } of files) await deliver(join(dirname(fileName), name), data, session.signal);
    session.tell(losses);
    await deliver(fileName, content, session.signal);
  });
}
