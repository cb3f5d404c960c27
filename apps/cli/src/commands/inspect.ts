import { aligned, printable } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard/node";
import { csvRecord } from "@hypetri/views/csv";
import type { Command } from "commander";
import { type ModelFlags, modelOptions, openModel, overridesOf } from "../flags/model.ts";
import { positive } from "../flags/values.ts";
import { print, printJson } from "../output/print.ts";
import type { Session } from "../session.ts";

const CHUNK_LENGTH = 1 << 14;

function modelCommand(program: Command, name: string, description: string): Command {
  const command = program.command(name).description(description).argument("<model>");
  for (const option of modelOptions()) command.addOption(option);
  return command;
}

function counted(count: number, noun: string): string {
  return `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
}

export function addCheck(program: Command, workbench: Workbench, session: Session): void {
  modelCommand(program, "check", "List every fault and warning of a model").action(
    async (file: string, flags: ModelFlags) => {
      session.maxWarnings = Infinity;
      const net = await openModel(workbench, session, file, flags, true);
      session.tell(await workbench.check(net, overridesOf(flags)));
      const { fault, warning } = session.told;
      await print(`${file}: ${counted(fault.size, "fault")}, ${counted(warning.size, "warning")}\n`);
    },
  );
}

export function addInfo(program: Command, workbench: Workbench, session: Session): void {
  modelCommand(program, "info", "Show a model's size, as drawn and unfolded, and what can be set in it")
    .option("--json", "print JSON")
    .action(async (file: string, flags: ModelFlags & { json?: boolean }) => {
      const net = await openModel(workbench, session, file, flags);
      const size = await workbench.size(net, overridesOf(flags));
      const { name, netClass, settings } = net;
      const constants = net.constants.map(({ name, value, group }) => ({ name, value, group }));
      const valueSets = net.valueSets.map(({ group, sets, chosen = "Main" }) => ({
        group,
        sets: ["Main", ...sets],
        chosen,
      }));
      const observers = net.observers.map((observer) => observer.name);
      const facts = { name, format: session.model?.format, class: netClass, coloured: Boolean(net.colours) };
      if (flags.json) return printJson({ ...facts, ...size, constants, valueSets, observers, settings });
      const section = (heading: string, rows: string[][]): string[] =>
        rows.length > 0 ? [`${heading}\n${aligned(rows, "  ")}`] : [];
      const parts = (["places", "transitions", "arcs"] as const).map((part) => [
        part,
        `${size[part]}`,
        `${size.unfolded[part]}`,
      ]);
      const sections = [
        ...section(printable(`${name}: ${facts.coloured ? "coloured " : ""}${netClass} net (${facts.format})`), [
          ["", "drawn", "unfolded"],
          ...parts,
        ]),
        ...section(
          "Constants",
          constants.map((constant) => [constant.name, constant.value]),
        ),
        ...section(
          "Value sets",
          valueSets.map(({ group, sets, chosen }) => [group, sets.join(", "), `chosen: ${chosen}`]),
        ),
        ...section(
          "Observers",
          net.observers.map((observer) => [observer.name, observer.body]),
        ),
        ...section(
          "Stored settings",
          Object.entries(settings).map(([key, value]) => [key, JSON.stringify(value)]),
        ),
      ];
      return print(sections.join("\n"));
    });
}

export function addBindings(program: Command, workbench: Workbench, session: Session): void {
  modelCommand(program, "bindings", "List the instances of a coloured transition, with their variables' values")
    .argument("<transition>")
    .option("--first <n>", "stop after n of them", positive)
    .action(async (file: string, transition: string, flags: ModelFlags & { first?: number }) => {
      const net = await openModel(workbench, session, file, flags);
      function* table(): Generator<string> {
        let [chunk, count] = ["", 0];
        for (const { name, values } of workbench.bindings(net, transition, overridesOf(flags))) {
          if (count === 0) chunk = csvRecord(["Instance", ...values.keys()]);
          chunk += csvRecord([
            name,
            ...[...values.values()].map((value) => (/^-?\d+$/.test(value) ? Number(value) : value)),
          ]);
          if (++count >= (flags.first ?? Infinity)) break;
          if (chunk.length < CHUNK_LENGTH) continue;
          yield chunk;
          chunk = "";
        }
        yield count === 0 ? csvRecord(["Instance"]) : chunk;
      }
      await print(table());
    });
}
