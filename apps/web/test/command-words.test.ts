import { definePlugin } from "@hypetri/core";
import { commandLineOf } from "@hypetri/lab/steps";
import { Workbench } from "@hypetri/standard/node";
import { expect, it } from "vitest";
import { createProgram } from "../../cli/src/program.ts";

// The page has to know which names the command line gives a prefix. These tests ask the command line itself.

const analysis = (fields) => ({ name: "mine", title: "Mine", description: "Mine", load: async () => null, ...fields });

function programWith(analyses) {
  const workbench = new Workbench({ plugins: [definePlugin({ name: "mine", analyses })] });
  const program = createProgram(workbench, {} as never);
  const wordsOf = (step) => commandLineOf(workbench, { name: "step", ...step }, "m.andl").split(" ");
  return { program, commands: program.commands.slice(-analyses.length), wordsOf };
}

it("names an analysis as the command line does, where a command has its name", () => {
  const names = programWith([analysis({})]).program.commands.map((command) => command.name());
  // A step of such a name is the experiment.
  const others = names.filter((name) => !["simulate", "scan", "compare"].includes(name));
  const { commands, wordsOf } = programWith(others.map((name) => analysis({ name })));
  expect(others.map((name) => wordsOf({ do: name })[1])).toEqual(commands.map((command) => command.name()));
});

const ALL = { simulates: true, advises: true, ranges: "a range", figures: ["one"], loadWork: async () => null };

it.each([["nothing", {}], ...Object.entries(ALL).map(([key, value]) => [key, { [key]: value }])])(
  "spells an option as the command line does, whatever flag has its name, where an analysis declares %s",
  (_, declared) => {
    const { program, commands } = programWith([analysis(ALL)]);
    const keys = new Set(
      [...program.options, ...commands[0].options].map((one) => one.attributeName().replace("plugin:", "")),
    );
    const properties = Object.fromEntries([...keys, "help"].map((key) => [key, { type: "string", description: key }]));
    const own = programWith([analysis({ ...declared, options: { type: "object", properties } })]);
    const flags = own.commands[0].options.slice(-Object.keys(properties).length).map(({ long }) => long);
    expect(Object.keys(properties).map((key) => own.wordsOf({ do: "mine", options: { [key]: "x" } })[3])).toEqual(
      flags,
    );
  },
);
