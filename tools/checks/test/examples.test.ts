// The examples run on the built packages, as a reader's copy would: `npm test` builds them first.
import { exec } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { projectFiles, publishedPackages, root } from "../src/workspace.ts";
import { brokenClaims, missingLine, withClaims } from "./claims.ts";
import { examplesOf, pages } from "./pages.ts";

const PROGRAM = /^(ts|js)$/;
const CALL = /^(hypetri|npx hypetri|npm start --) /;
/** These wait for a person or for a server. */
const ATTENDED = /^hypetri (open|worker)\b| --queue\b/;

let scratch: string;

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "hypetri-docs-"));
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
  symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"));
  symlinkSync(join(root, "apps/cli/bin/hypetri.js"), join(scratch, "hypetri"));
});
afterAll(() => rmSync(scratch, { recursive: true }));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function commandsIn({ language, text }) {
  if (language !== "sh") return [];
  const calls = text.split(/(?<!\\)\n/).filter((line) => CALL.test(line));
  return calls.map((line) => line.replace(CALL, "hypetri ")).filter((line) => !ATTENDED.test(line));
}

const isRun = (example) => PROGRAM.test(example.language) || commandsIn(example).length > 0;

/** Gives what went wrong, if anything did, and the standard output. */
function run(command, cwd) {
  // No other variable, so that an example never finds the address of a real server.
  const env = { PATH: scratch + delimiter + process.env.PATH };
  return new Promise((resolve) =>
    exec(command, { cwd, env, timeout: 100_000, maxBuffer: 2 ** 28 }, (error, stdout) =>
      resolve({ fault: error?.message, stdout }),
    ),
  );
}

test.for(pages.filter((page) => examplesOf(page).some(isRun)))(
  "the examples of %s run, and print what it says",
  async (page) => {
    const cwd = mkdtempSync(join(scratch, "page-"));
    for (const path of projectFiles("examples", ":!examples/custom-front-end"))
      cpSync(join(root, path), join(cwd, path));
    let output = "";
    for (const [index, example] of examplesOf(page).entries()) {
      if (example.isOutput) expect.soft(missingLine(example.text, output), output.slice(0, 2000)).toBeUndefined();
      const commands = commandsIn(example);
      const { program, comments } = withClaims(example.text);
      if (example.fileName) write(join(cwd, example.fileName), example.text);
      if (PROGRAM.test(example.language)) {
        const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.Preserve };
        write(join(cwd, `example-${index}.js`), ts.transpile(program, compilerOptions));
        commands.push(`node example-${index}.js`);
      }
      for (const command of commands) {
        const { fault, stdout } = await run(command, cwd);
        expect.soft(fault).toBeUndefined();
        output = stdout;
      }
      if (PROGRAM.test(example.language)) expect.soft(brokenClaims(comments, output)).toEqual([]);
    }
  },
);

test("the examples in TypeScript agree with the published types", () => {
  const files = pages.flatMap((page) =>
    examplesOf(page).flatMap(({ language, text }, index) =>
      language === "ts" ? write(join(scratch, "types", `${page}-${index}.ts`), text) : [],
    ),
  );
  const options = { module: ts.ModuleKind.NodeNext, strict: true, skipLibCheck: true, noEmit: true, types: ["node"] };
  const host = ts.createCompilerHost(options);
  expect(files.length).toBeGreaterThan(0);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram(files, options, host)), host)).toBe("");
});

test("every library has a README with an example that is run", () => {
  const readmes = publishedPackages().flatMap(({ exports, folder }) => (exports ? `${folder}/README.md` : []));
  expect(readmes.filter((page) => !pages.includes(page) || !examplesOf(page).some(isRun))).toEqual([]);
});
