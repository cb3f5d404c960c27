import { folderOf, pathInto, readBytes, type StudyOutput, type Workbench } from "@hypetri/standard/node";
import { type Command, Option } from "commander";
import { limitOption, limitsOf, type ModelFlags } from "../flags/model.ts";
import { SchemaFlags } from "../flags/schema-flags.ts";
import { number } from "../flags/values.ts";
import { deliver, print, printable } from "../output/print.ts";
import type { Session } from "../session.ts";

interface Flags extends Pick<ModelFlags, "limit"> {
  readonly out: string;
  readonly seed?: number;
  readonly rtol?: number;
  readonly atol?: number;
  readonly threads?: number;
}

async function encoded(output: StudyOutput): Promise<Parameters<typeof deliver>[1]> {
  if ("content" in output) return output.content;
  const { encodeImage, imageFormatOf } = await import("@hypetri/views/image");
  return encodeImage(output.figure, imageFormatOf(output.path));
}

async function run(
  workbench: Workbench,
  session: Session,
  name: string,
  flags: Flags,
  own: SchemaFlags,
): Promise<void> {
  const { out, seed, rtol, atol, threads } = flags;
  const { maxBytes, limits } = limitsOf(flags);
  session.fileName = name;
  const file = { name, bytes: readBytes(name, maxBytes) };
  const kind = workbench.studyKindOf(file);
  const folder = folderOf(name);
  const inputs = [name];
  session.signals.watchIfLong();
  await workbench.runStudy(file, {
    ...{ seed, rtol, atol, threads, limits, maxBytes, signal: session.signal, options: kind && own.given(kind) },
    async folder(path, how) {
      const content = await folder(path, how);
      if (content) inputs.push(name.replace(/[^\\/]*$/, "") + path);
      return content;
    },
    async write(output) {
      await session.attempt(async () => {
        const path = pathInto(out, output.path, inputs);
        await deliver(path, await encoded(output), session.signal);
        session.bar.clear();
        await print(`${printable(path)}\n`);
      });
    },
    onEvent(event) {
      if (event.type === "progress") session.bar.show(event);
      if (event.type === "note") session.note(event.text.split("\n").map(printable).join("\n"));
      if (event.type === "diagnostic") session.tell([event.diagnostic]);
    },
  });
}

export function addRun(program: Command, workbench: Workbench, session: Session): void {
  const kinds = workbench.registry.all("studies");
  const command = program
    .command("run")
    .description("Run a study, a COMBINE archive, a SED-ML file or a Spike script, and list the files that it writes")
    .argument("<file>")
    .addOption(new Option("--out <folder>", "where everything is written").default("results"))
    .option("--seed <n>", "overrules the file", number)
    .option("--rtol <x>", "overrules the file", number)
    .option("--atol <x>", "overrules the file", number)
    .option("--threads <n>", "overrules the file", number)
    .addOption(limitOption());
  const own = new SchemaFlags(command, "study", kinds);
  command.action((file: string, flags: Flags) => run(workbench, session, file, flags, own));
}
