import type { Workbench } from "@hypetri/standard/node";
import type { Command } from "commander";
import { ExperimentFlags } from "../flags/experiment.ts";
import { changesOf, type ModelFlags, modelOptions, openStep } from "../flags/model.ts";
import { number } from "../flags/values.ts";
import type { Session } from "../session.ts";
import { archiveOption, reportOption } from "../steps/archive.ts";
import { type CallFlags, perform } from "../steps/perform.ts";

interface Flags extends ModelFlags, CallFlags {
  readonly significance?: number;
  readonly json?: boolean;
  readonly report?: string;
}

export function addCompare(program: Command, workbench: Workbench, session: Session): void {
  const command = program
    .command("compare")
    .description("Run two methods on a model: do their moments differ, and what does each cost?")
    .argument("<model>")
    .argument("<method>")
    .argument("<other-method>")
    .option("--significance <x>", "the accepted chance of a false alarm in the whole table (default: 0.01)", number)
    .option("--json", "print JSON");
  const own = [...modelOptions(), reportOption(), archiveOption()];
  const experiment = new ExperimentFlags(command, workbench, own, { choosesMethod: false });
  command.action(async (model: string, one: string, other: string, flags: Flags) => {
    const { significance, report } = flags;
    const methods = [one, other].map((name) => workbench.registry.get("strategies", name));
    const asked = { name: "compare", do: "compare", model, methods: [one, other], ...changesOf(flags) };
    const opened = await openStep(workbench, session, asked, flags);
    const step = {
      ...{ ...asked, ...experiment.settings(opened.net, methods), significance, report },
      ...(flags.json ? { json: "-" } : { output: "-" }),
    };
    await perform(workbench, session, flags, { opened, step, setup: experiment.setup() });
  });
}
