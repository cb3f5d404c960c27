import { printable, UsageError } from "@hypetri/core";
import { folderOf, pathInto, readBytes, type StudyOptions, type Workbench } from "@hypetri/standard/node";
import { contentOf } from "@hypetri/studies/steps";
import { type Command, Option } from "commander";
import { limitOption, limitsOf, type ModelFlags } from "../flags/model.ts";
import { SchemaFlags } from "../flags/schema-flags.ts";
import { number } from "../flags/values.ts";
import { checkOutputs, deliver, print } from "../output/print.ts";
import type { Session } from "../session.ts";
import { archiveOption, deliverArchive } from "../steps/archive.ts";

interface Flags extends Pick<ModelFlags, "limit"> {
  readonly out: string;
  readonly seed?: number;
  readonly rtol?: number;
  readonly atol?: number;
  readonly threads?: number;
  readonly archive?: string;
  readonly check?: boolean;
  readonly tolerance?: number;
}

async function run(
  workbench: Workbench,
  session: Session,
  name: string,
  flags: Flags,
  own: SchemaFlags,
): Promise<void> {
  const { out, seed, rtol, atol, threads, archive, check, tolerance } = flags;
  if (tolerance !== undefined && !check) throw new UsageError("--tolerance needs --check");
  if (archive === "-") throw new UsageError("an archive needs a file of its own");
  checkOutputs([archive], [name]);
  const { maxBytes, limits } = limitsOf(flags);
  session.fileName = name;
  const file = { name, bytes: readBytes(name, maxBytes) };
  const kind = workbench.studyKindOf(file);
  const folder = folderOf(name);
  const [inputs, outputs] = [[name], [] as string[]];
  session.signals.watchIfLong();
  const options: StudyOptions = {
    ...{ seed, rtol, atol, threads, limits, maxBytes, signal: session.signal, options: kind && own.given(kind) },
    async folder(path, how) {
      const content = await folder(path, how);
      if (content) inputs.push(name.replace(/[^\\/]*$/, "") + path);
      return content;
    },
    async write(output) {
      await session.attempt(async () => {
        const path = pathInto(out, output.path, inputs);
        outputs.push(path);
        await deliver(path, await contentOf(output), session.signal);
        session.bar.clear();
        await print(`${printable(path)}\n`);
      });
    },
    onEvent(event) {
      if (event.type === "progress") session.bar.show(event);
      if (event.type === "note") session.note(event.text.split("\n").map(printable).join("\n"));
      if (event.type === "diagnostic") session.tell([event.diagnostic]);
    },
  };
  if (archive === undefined && !check) return workbench.runStudy(file, options);
  const { archiveStudy, checkArchive, describeVerdict } = await import("@hypetri/studies");
  const runOnce = async (how: StudyOptions): Promise<void> => {
    if (archive === undefined) return workbench.runStudy(file, how);
    const packed = await archiveStudy(workbench, file, how);
    checkOutputs([archive], [...inputs, ...outputs]);
    await deliverArchive(session, archive, packed);
  };
  if (!check) return runOnce(options);
  const verdict = await checkArchive(workbench, file, { ...options, tolerance, run: runOnce });
  session.bar.clear();
  await print(`\n${describeVerdict(verdict)}`);
  if (verdict.outcome !== "agree") session.status = 1;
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
    .addOption(limitOption())
    .addOption(archiveOption().helpGroup("Options:"))
    .option("--check", "tell whether the results agree with those that the archive holds; status 1 unless they do")
    .option(
      "--tolerance <x>",
      "for --check: the allowed gap, as a part of a column's largest value (default: none for an archive of this version, else 1e-3)",
      number,
    );
  const own = new SchemaFlags(command, "study", kinds);
  command.action((file: string, flags: Flags) => run(workbench, session, file, flags, own));
}
