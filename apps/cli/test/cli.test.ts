import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { home, hypetri, inShell, outputOf, read, rowsOf, start, useCli } from "./hypetri.ts";

useCli();

const drafts = () => readdirSync(home).filter((name) => name.endsWith(".tmp"));
const waitFor = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

describe("simulate", () => {
  test("gives the binomial law of decay, with a report, a histogram and a plot", async () => {
    const line = "simulate decay.andl --end 2 --points 2 --runs 4000 --seed 1 --stats mean,sd,median --report r.json";
    const last = rowsOf(await outputOf(`${line} --histogram h.csv --at 2 --plot p.png`)).at(-1);
    const alive = Math.exp(-1);
    const sd = Math.sqrt(20 * alive * (1 - alive));
    expect(Math.abs(last["A.mean"] - 20 * alive)).toBeLessThan((4 * sd) / Math.sqrt(4000));
    expect(Math.abs(last["A.sd"] - sd)).toBeLessThan((4 * sd) / Math.sqrt(8000));
    expect(last["A.q50"]).toBe(7);
    const report = JSON.parse(read("r.json"));
    expect(report).toMatchObject({ seed: 1, runs: 4000, firings: Math.round(4000 * (20 - last["A.mean"])) });
    expect(Object.keys(report.seconds)).toEqual(expect.arrayContaining(["load", "unfold", "compile", "simulate"]));
    expect(rowsOf(read("h.csv")).reduce((sum, { From, Runs }) => sum + From * Runs, 0) / 4000).toBe(last["A.mean"]);
    expect(readFileSync(join(home, "p.png")).subarray(1, 4).toString()).toBe("PNG");
  });

  test("takes overrides, value sets and changed kinds", async () => {
    const line = "simulate decay.andl --end 1 --points 1 --set A=100 --value-set parameter=Fast --make continuous=/./";
    const [, last] = (await outputOf(`${line} --columns k,A --separator semicolon`)).split("\n").slice(1);
    expect(last.split(";").map(Number)).toEqual([1, 2, expect.closeTo(100 * Math.exp(-2), 2)]);
  });

  test("gives coloured places by instance, summed or selected", async () => {
    const header = async (flags) => (await outputOf(`simulate ring.candl --points 1 ${flags}`)).split("\n")[0];
    expect(await header("--with-sums --set N=2")).toBe("Time,P,P_1,P_2");
    expect(await header("--columns P_3,hop --select _[12]$")).toBe("Time,P_3,hop,P_1,P_2");
    const [first] = rowsOf(await outputOf("simulate ring.candl --points 1 --fold --of places,transitions"));
    expect(first).toEqual({ Time: 0, P: 6, hop: 6 });
  });

  test("reports a random seed, with which the table comes again", async () => {
    const { stdout, stderr } = await hypetri("simulate decay.andl --end 3");
    expect(await outputOf(`simulate decay.andl --end 3 --seed ${/^seed (\d+)$/m.exec(stderr)[1]}`)).toBe(stdout);
  });

  test("logs firings that add up to each run, and the time at which a condition first held", async () => {
    const files = "--each-run runs.csv --firing-log log.csv --report stop.json --stop-times stops.csv";
    await outputOf(`simulate decay.andl --end 50 --points 5 --runs 400 --seed 2 ${files} --stop-when A<=18`);
    const log = rowsOf(read("log.csv"));
    expect(log.map(({ Run }) => Run)).toEqual(Array.from({ length: 800 }, (_, i) => 1 + (i >> 1)));
    expect(rowsOf(read("runs.csv")).filter(({ Time, A }) => Time === 50 && A === 18)).toHaveLength(400);
    const { stopped, mean } = JSON.parse(read("stop.json")).stopTimes;
    expect(stopped).toBe(400);
    expect(mean).toBeCloseTo(log.reduce((sum, { Time }, i) => sum + (i % 2) * Time, 0) / 400, 12);
    expect(Math.abs(mean - (1 / 10 + 1 / 9.5))).toBeLessThan((4 * Math.hypot(1 / 10, 1 / 9.5)) / 20);
    expect(rowsOf(read("stops.csv")).reduce((sum, { Runs }) => sum + Runs, 0)).toBe(400);
  });

  test("keeps the rows of a run that fails", async () => {
    const { status, stdout, stderr } = await hypetri("simulate runaway.andl --end 1.2 --points 3");
    expect(rowsOf(stdout).map(({ X }) => X)).toEqual([1, expect.closeTo(1 / 0.6, 3), expect.closeTo(5, 2)]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^runaway.andl.*(X|grow)/)]);
  });

  test("does not mind a reader that leaves", async () => {
    const { child, ended } = start("simulate ring.candl --points 100000");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test("stops on Ctrl-C inside a long run, and leaves files as they were", async () => {
    writeFileSync(join(home, "old.csv"), "precious");
    const call = "simulate t7-phage.andl --method stochastic --end 1e12 --set c2=0 --runs 9 --threads 2";
    const { child, output, ended } = start(`${call} --progress -o old.csv --each-run never.csv`);
    await waitFor(() => output.stderr !== "" && drafts().length > 0);
    child.kill("SIGINT");
    expect((await ended).status).toBe(130);
    expect([read("old.csv"), drafts(), existsSync(join(home, "never.csv"))]).toEqual(["precious", [], false]);
  });
});

test("one seed gives one table on any threads and from shards", async () => {
  const call = "simulate t7-phage.andl --end 100 --points 10 --runs 1000 --seed 7 --stats mean,sd,max,q90";
  const table = await outputOf(`${call} --threads 1`);
  for (const threads of [2, 7]) expect(await outputOf(`${call} --threads ${threads}`)).toBe(table);

  for (const index of [1, 2, 3]) await outputOf(`${call} --threads 1 --shard ${index}/3 -o part${index}`);
  expect(await outputOf("merge part3 part1 part2")).toBe(table);
  expect(await hypetri("merge part3 part1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("shard 2 of 3 is missing"),
  });
});

test("an interrupted ensemble goes on from its checkpoint", async () => {
  const call = "simulate decay.andl --plugin ./clock-plugin.js --method clock --points 1 --runs 100 --gate open";
  const { child, ended } = start(`${call} --threads 1 --checkpoint work --checkpoint-every 0.05`);
  await waitFor(() => existsSync(join(home, "work")) && read("work").includes("subtrees"));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ status: 130, stdout: "" });
  writeFileSync(join(home, "open"), "");
  const { stdout, stderr } = await hypetri(`${call} --checkpoint work`);
  expect([stdout, stderr]).toEqual(["Time,A\n0,49.5\n100,49.5\n", expect.stringMatching(/^going on from work/)]);
  expect(existsSync(join(home, "work"))).toBe(false);
});

describe("scan", () => {
  test("reports the point that fails, and finishes and draws the others", async () => {
    const { status, stdout, stderr } = await hypetri(
      "scan runaway.andl --vary k=-1:2:2 --vary X=0.25,1 --end 1 --points 1 --columns grow --plot s.svg",
    );
    const ends = rowsOf(stdout).filter(({ Time }) => Time === 1);
    expect(ends.map(({ k, X }) => [k, X])).toEqual([
      [-1, 0.25],
      [-1, 1],
      [2, 0.25],
    ]);
    for (const { k, X, grow } of ends) expect(grow).toBeCloseTo(k * (X / (1 - k * X)) ** 2, 3);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/at k = 2, X = 1: .*1 of 4 points failed/s)]);
    expect(read("s.svg")).toContain("<svg");
  });

  test("has the same bytes from shards, each of which compiles at another point", async () => {
    const call =
      "scan t7-phage.andl --vary c6=-0.01,2 --vary tem=3,1 --end 5 --points 2 --runs 9 --seed 1 --stats mean,sd";
    for (const index of [1, 2]) await outputOf(`${call} --shard ${index}/2 -o scan${index}`);
    expect(await outputOf("merge scan2 scan1")).toBe(await outputOf(call));
  });

  test("unfolds again where a constant shapes the net", async () => {
    const rows = rowsOf(await outputOf("scan ring.candl --vary N=2,3,6 --end 100 --points 1 --columns P_2"));
    expect(rows.filter(({ Time }) => Time > 0).map(({ P_2 }) => P_2)).toEqual(
      [3, 2, 1].map((x) => expect.closeTo(x, 3)),
    );
  });
});

test("compare tells methods that agree from those that do not", async () => {
  const verdict = async (other) =>
    JSON.parse(await outputOf(`compare decay.andl exact ${other} --end 4 --points 4 --seed 1 --json`));
  expect((await verdict("stochastic")).differ).toBe(false);
  const { differ, differences } = await verdict("continuous");
  expect([differ, differences.filter(({ p }) => p < 0.01).map(({ statistic }) => statistic)]).toEqual([true, ["sd"]]);
});

test("info, bindings and convert see the same unfolded net", async () => {
  const { unfolded, places } = JSON.parse(await outputOf("info ring.candl --json --set N=4"));
  expect([places, unfolded]).toEqual([1, { places: 4, transitions: 4, arcs: 8 }]);
  expect(await outputOf("bindings ring.candl hop --set N=1000000 --first 2")).toBe("Instance,x\nhop_1,1\nhop_2,2\n");
  await outputOf("convert ring.candl flat.hypetri.json --unfold --set N=4");
  expect(JSON.parse(await outputOf("info flat.hypetri.json --json"))).toMatchObject(unfolded);
});

describe("bad input", () => {
  test("check lists every fault with its place and a suggestion", async () => {
    const { status, stdout, stderr } = await hypetri("check misspelt.andl");
    expect([status, stdout]).toEqual([1, "misspelt.andl: 2 faults, no warnings\n"]);
    expect(stderr).toMatch(/^misspelt.andl:8:21: .*raet.*\n {2}8 \| .*\n.*\^{4}\n.*"rate".*\nmisspelt.andl:9:28: /);
  });

  test.each([
    ["simulate nowhere.andl", 2, /cannot read "nowhere.andl": there is no such file/],
    ["simulate decay.andl --end 1,5", 2, /--end.*point/],
    ["simulate decay.andl --rnus 5", 2, /Did you mean --runs/],
    ["simulate decay.andl --method exakt", 2, /Did you mean "exact"/],
    ["simulate decay.andl -o no/folder.csv", 2, /its folder does not exist/],
    ["simulate decay.andl -o decay.andl", 2, /would be overwritten/],
    ["simulate decay.andl --checkpoint /dev/full", 2, /cannot hold a checkpoint/],
    ["simulate /dev/zero --limit fileBytes=1e6", 1, /goes on beyond the limit/],
    ["simulate decay.andl --plot p.tiff", 2, /image format/],
    ["simulate decay.andl --limit fileBytes=10", 1, /the limit is 10/],
    ["simulate ring.candl --limit places=2", 1, /limit/],
    ["simulate clock-plugin.js", 1, /^clock-plugin.js:1:1: .*no known format/],
    ["convert decay.andl decay.docx", 2, /which format "decay.docx"/],
  ])("%s", async (line, status, message) => {
    const call = await hypetri(line);
    expect(call).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(call.stderr).not.toMatch(/^\s+at /m);
  });
});

describe("plots", () => {
  const labelsIn = (name) => Array.from(read(name).matchAll(/<text[^>]*>([^<]+)/g), ([, text]) => text);

  test("show the stored views, each in its file, and leave the table as it is", async () => {
    await outputOf("convert ring.candl viewed.hypetri.json");
    const view = (name, more) => ({ id: name, name, viewer: "xy", of: "places", curves: [], ...more });
    const views = [
      view("Sum", { folding: "folded" }),
      view("Hops", { of: "transitions", pattern: "_2$", current: true }),
    ];
    writeFileSync(
      join(home, "viewed.hypetri.json"),
      JSON.stringify({ ...JSON.parse(read("viewed.hypetri.json")), views }),
    );
    const call = "simulate viewed.hypetri.json --points 4 --each-run -";
    expect(await outputOf(`${call} --plot current.svg`)).toBe(await outputOf(call));
    const curvesIn = (name) => labelsIn(name).filter((label) => /^(P|hop)/.test(label));
    expect(curvesIn("current.svg")).toEqual(["hop_2"]);
    await outputOf(`${call} --view Sum --plot sum.svg --view Hops --plot hops.svg`);
    expect([curvesIn("sum.svg"), read("hops.svg")]).toEqual([["P"], read("current.svg")]);
    await outputOf(`${call} --columns P_1 --plot chosen.svg`);
    expect(curvesIn("chosen.svg")).toEqual(["P_1"]);
    expect((await hypetri(`${call} --view Hop --plot x.svg`)).stderr).toMatch(/no view "Hop".*\n.*"Hops"/);
  });

  test.each(["simulate", "scan --vary A=0,1"])("of %s show the median when that is asked for", async (command) => {
    // In a third of the runs, B leaps to a million. Its median stays 0.
    const net = "spn [rare] { places: A = 1; B = 0; transitions: t : : [A - 1] & [B + 1000000] : MassAction(0.4); }";
    writeFileSync(join(home, "rare.andl"), net);
    const highestTick = async (stats) => {
      await outputOf(
        `${command} rare.andl --end 1 --runs 300 --seed 1 --stats ${stats} --plot m.svg --plot-option levels=40,60`,
      );
      return Math.max(
        ...labelsIn("m.svg").map((label) => Number(label.replace(/[,\s]|×10.*/g, "")) || 0),
        /×10|e\+?5/.test(labelsIn("m.svg")) ? 1e5 : 0,
      );
    };
    expect(await highestTick("mean")).toBeGreaterThanOrEqual(1e5);
    expect(await highestTick("median")).toBeLessThan(1e4);
  });
});

test("a scan tells for each point which share of the runs stopped", async () => {
  const { stderr } = await hypetri("scan decay.andl --vary k=0,9 --end 9 --runs 100 --seed 1 --stop-when A<1");
  // Wilson's interval for none of 100 reaches z² / (100 + z²).
  expect(stderr).toMatch(
    /^at k = 0: .* 0 of 100 runs, a share of 0 \(95 %: 0 to 0.037\)\nat k = 9: .* 100 of 100 runs/,
  );
});

test("conditions give a table each, and a range over tokens has whole steps", async () => {
  const line = "decay.andl --method continuous --end 1 --points 1";
  const ends = async (call) => rowsOf(await outputOf(call)).filter(({ Time }) => Time === 1);
  expect(await ends(`simulate ${line} --condition still:k=0 --condition fast:parameter=Fast`)).toEqual([
    { Condition: "still", Time: 1, A: 20 },
    { Condition: "fast", Time: 1, A: expect.closeTo(20 * Math.exp(-2), 3) },
  ]);
  expect((await ends(`scan ${line} --set k=0 --vary A=1:4:5:log`)).map(({ A }) => A)).toEqual([1, 2, 3, 4]);
});

describe("in its surroundings", () => {
  const call = "simulate decay.andl --points 2 --runs 50 --seed 1";

  test("records and table follow one another on standard output, be that a file or a pipe", async () => {
    const table = await outputOf(`${call} --each-run alone.csv`);
    await inShell(`hypetri ${call} --each-run - > both.csv`).ended;
    expect(read("both.csv")).toBe(read("alone.csv") + table);
    expect(await outputOf(`${call} --each-run -`)).toBe(read("both.csv"));
    expect((await inShell(`hypetri ${call} --each-run both.csv >> both.csv`).ended).stderr).toMatch(/named twice/);
  });

  test("a file that cannot be replaced leaves its content beside it, and costs no other output", async () => {
    const slow = "simulate decay.andl --plugin ./clock-plugin.js --method clock --points 1 --runs 100 --gate free";
    const { ended } = start(`${slow} --threads 1 --each-run held.csv -o busy.csv --report after.json`);
    await waitFor(() => drafts().length > 0);
    mkdirSync(join(home, "held.csv"));
    writeFileSync(join(home, "free"), "");
    const { status, stderr } = await ended;
    const kept = /cannot replace "held.csv".*\n.*is in ".*(held\..+\.csv)"/.exec(stderr)[1];
    expect([status, rowsOf(read(kept)).length, drafts()]).toEqual([1, 200, []]);
    expect([read("busy.csv"), JSON.parse(read("after.json")).runs]).toEqual(["Time,A\n0,49.5\n100,49.5\n", 100]);
  });

  test.runIf(process.platform === "linux")("it runs under a limit on address space, on threads too", async () => {
    const limited = await inShell(`ulimit -v 8000000; hypetri ${call} --threads 2`).ended;
    expect(limited).toEqual({ status: 0, stdout: await outputOf(call), stderr: "" });
    expect((await inShell("ulimit -v 8000000; hypetri check absent.andl").ended).status).toBe(2);
  });

  test("it says so when WebAssembly is turned off", async () => {
    const { status, stderr } = await inShell(`NODE_OPTIONS=--jitless hypetri ${call}`).ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining("needs WebAssembly")]);
  });

  test("Ctrl-C ends work that never pauses, and clears its files away", async () => {
    const { child, output, ended } = start(`${call} --plugin ./lodger.js --method stuck --threads 1 --each-run no.csv`);
    await waitFor(() => output.stderr !== "");
    // One that comes before the watchdog has started goes unheard.
    const again = setInterval(() => child.kill("SIGINT"), 1000);
    expect(await ended.finally(() => clearInterval(again))).toMatchObject({ status: 130, stderr: "stuck\n" });
    expect(drafts()).toEqual([]);
  });
});

describe("a plugin", () => {
  test("is lent the packages that it imports, in every thread", async () => {
    writeFileSync(join(home, "fed.andl"), "spn [fed] { places: A = 0; transitions: feed : : [A + 1] : Twice(3); }");
    const line = "simulate fed.andl --plugin ./lodger.js --end 1 --points 1 --runs 2000 --seed 1 --threads 2";
    const { stdout, stderr } = await hypetri(`${line} --report lent.json`);
    expect(Math.abs(rowsOf(stdout)[1].A - 6)).toBeLessThan(4 * Math.sqrt(6 / 2000));
    expect([stderr, JSON.parse(read("lent.json")).threads]).toEqual(["", 2]);
  });

  test("reads the files beside a model, and those outside its folder only on request", async () => {
    mkdirSync(join(home, "inner"));
    const files = { "inner/near": "see n", "inner/n": "7", "inner/far": "see ../n", n: "8" };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text);
    const call = (model) => `simulate --plugin ./lodger.js --points 1 inner/${model}`;
    expect(rowsOf(await outputOf(call("near")))[0].A).toBe(7);
    expect((await hypetri(call("far"))).stderr).toMatch(/outside the model's folder/);
    expect(rowsOf(await outputOf(call("far --allow-outside")))[0].A).toBe(8);
  });

  test("keeps the names that our younger flags and commands have", async () => {
    const call = "run decay.andl --plugin ./namesakes.js --json --method own";
    const own = "--report a --archive --x-label b --title c --hypetri-archive namesake.omex";
    expect(JSON.parse(await outputOf(`${call} ${own}`))).toEqual([
      { report: "a", archive: true, "x-label": "b" },
      { title: "c" },
    ]);
    expect(await outputOf("hypetri-run namesake.omex --out namesake --check --plugin ./namesakes.js")).toContain(
      "agree exactly",
    );
    const help = await outputOf("simulate --help --plugin ./namesakes.js");
    expect(help).toMatch(/--hypetri-long +a row for[^]*--long +own: /);
  });

  test("gets its options, whatever they are called", async () => {
    const printed = await outputOf(
      "echo decay.andl --plugin ./lodger.js --output a --analysis-progress b --analysis-no-way c --json",
    );
    expect(JSON.parse(printed)).toEqual({ output: "a", progress: "b", noWay: "c" });
    expect(existsSync(join(home, "a"))).toBe(false);
  });

  const clock = "simulate decay.andl --points 1 --plugin ./clock-plugin.js --method clock";

  test("gets flags and help, runs in threads, and outlives a thread's death", async () => {
    expect(await outputOf(`${clock} --help`)).toMatch(/--scale <x>\s+clock: A factor on the count\s+\(default:\s+1\)/);
    const { stdout, stderr } = await hypetri(`${clock} --scale 2 --runs 100 --seed 1 --threads 2 --fatal died`);
    expect(stdout).toBe("Time,A\n0,99\n100,99\n");
    expect(stderr).toMatch(/a worker was lost \(it ended with status 3\)/);
  });

  test("has its options checked, and kept from other methods", async () => {
    expect((await hypetri(`${clock} --scale -1`)).stderr).toMatch(/"scale" of "clock" must be >= 0/);
    expect((await hypetri(`${clock} --scale 1 --method exact`)).stderr).toMatch(
      /--scale is no option of the method "exact"/,
    );
  });

  test("loads as an installed package from a configuration file, and adds a command", async () => {
    const folder = join(home, "node_modules/clock");
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, "package.json"),
      '{ "name": "clock", "type": "module", "exports": { "import": "./main.js" } }',
    );
    writeFileSync(join(folder, "main.js"), read("clock-plugin.js"));
    writeFileSync(join(home, "team.json"), '{ "plugins": ["clock"] }');
    expect(await outputOf("census ring.candl --set N=5 --config team.json --plugin clock")).toBe("5 places\n");
    expect(await outputOf("plugins --plugin node_modules/clock")).toMatch(
      /clock +Counts the runs \[clock-plugin\]\n +scale/,
    );
  });

  test.each([
    ["absent", undefined, /cannot find plugin "absent"/],
    ["throws.mjs", 'throw new Error("no licence");', /plugin "throws.mjs" failed while loading: no licence/],
    ["other.mjs", "export const x = 1;", /"other.mjs" is not a Hypetri plugin/],
    ["newer.mjs", 'export default { name: "newer", contractVersion: 9 };', /"newer" was built for version 9/],
  ])("that cannot be used is named: %s", async (name, text, message) => {
    if (text) writeFileSync(join(home, name), text);
    expect(await hypetri(`check decay.andl --plugin ${name}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
