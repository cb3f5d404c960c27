import { VERSION, type Workbench } from "@hypetri/standard/node";
import { Command } from "commander";
import { addAnalysis } from "./commands/analyses.ts";
import { addCompare } from "./commands/compare.ts";
import { addConvert } from "./commands/convert.ts";
import { addBindings, addCheck, addInfo } from "./commands/inspect.ts";
import { addMerge } from "./commands/merge.ts";
import { addOpen } from "./commands/open.ts";
import { addPlot } from "./commands/plot.ts";
import { addPlugins } from "./commands/plugins.ts";
import { addRun } from "./commands/run.ts";
import { addScan, addSimulate } from "./commands/simulate.ts";
import { addWorker } from "./commands/worker.ts";
import { CONFIG_FILE } from "./config.ts";
import { givingWay } from "./flags/giving-way.ts";
import { type Session, withoutPasswords } from "./session.ts";

export function createProgram(workbench: Workbench, session: Session): Command {
  const program = new Command("hypetri")
    .description("A workbench for coloured hybrid Petri nets")
    .version(VERSION)
    .option("--plugin <specifier>", "load a plugin's package or file; repeatable")
    .option("--config <file>", `load the plugins that it lists (default: ./${CONFIG_FILE})`)
    .option("--no-config", `ignore ./${CONFIG_FILE}`)
    .option("--progress", "report progress even when standard error is no terminal")
    .option("-q, --quiet", "show no progress, notes or warnings")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text).replace(/^error:/, "hypetri:")) })
    .exitOverride()
    .addHelpText(
      "after",
      "\nExit status: 0 done, 1 the model or the run is at fault, 2 the call is at fault, 130 interrupted.",
    )
    .hook("preAction", () => {
      const { quiet = false, progress } = program.opts<{ quiet?: boolean; progress?: boolean }>();
      session.quiet = quiet;
      session.bar.wanted = progress ?? (quiet ? false : undefined);
    });
  for (const add of [addSimulate, addScan, addMerge, addPlot, addCompare, addCheck, addInfo, addBindings, addConvert]) {
    add(program, workbench, session);
  }
  addRun(program, workbench, session);
  addOpen(program, session);
  addWorker(program, workbench, session);
  addPlugins(program, workbench);
  program.commands.filter((command) => ["plot", "run"].includes(command.name())).forEach(givingWay);
  for (const analysis of workbench.registry.all("analyses")) addAnalysis(program, workbench, session, analysis);
  return program;
}
