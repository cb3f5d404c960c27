import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { lastResult, load, Workbench, workerThreads } from "@hypetri/standard/node";
import { describe, expect, it } from "vitest";
import queue from "../src/index.ts";
import { cliOfVersion, closedPort, PASSWORD, PLUGIN, startCluster, THREAD, until, useCli } from "./cluster.ts";
import gated from "./fixtures/gated-plugin.js";

useCli();

const GATED = "simulate t7.andl --plugin PLUGIN --method gated --runs 100 --points 3 --seed 1 --stats mean,sd";
const SECRET = /hunter2|secret/;

/** An experiment whose runs from 50 on are held on a worker, and the table that it has to give. */
async function heldExperiment({ flags = "", threads = 1 } = {}) {
  const cluster = await startCluster();
  const worker = cluster.gatedWorker(threads);
  const client = cluster.call(`${GATED} --queue URL${flags}`);
  const expected = await cluster.outputOf(`${GATED} --threads 1`);
  await until(() => cluster.logged("held").length >= threads);
  return { ...cluster, worker, client, expected };
}

const isEmpty = (redis) => until(async () => (await redis.dbsize()) === 0);

describe("results", () => {
  it("are those of one thread when one of two workers is killed, and Redis is left empty", async () => {
    const { call, outputOf, redis } = await startCluster();
    const line = "simulate t7.andl --end 200 --runs 1000 --seed 7 --stats mean,sd,median";
    const [victim] = await Promise.all(
      [1, 2].map(async () => {
        const worker = call("worker --queue URL --threads 1");
        await worker.says(/working for/);
        return worker;
      }),
    );
    const client = call(`${line} --queue URL`);
    await victim.says(/joined/);
    await until(async () => (await redis.keys("hypetri:outcomes:*")).length > 0);
    expect((await victim.kill()).stderr).not.toMatch(/left/);
    expect(await outputOf(client)).toBe(await outputOf(`${line} --threads 1`));
    await isEmpty(redis);
  });

  it("stay apart for two scans at once, and for shards", async () => {
    const { call, outputOf, read, path } = await startCluster();
    call("worker --queue URL --threads 1");
    const line = "scan t7.andl --vary tem=1,2,4 --end 20 --runs 20 --seed 3";
    const parts = [1, 2].map((part) => `${line} --queue URL --shard ${part}/2 -o ${part}.part --report ${part}.json`);
    await Promise.all(parts.map((part) => outputOf(`${part} --checkpoint ${parts.indexOf(part)}.work`)));
    expect(await outputOf("merge 2.part 1.part")).toBe(await outputOf(line));
    const written = readdirSync(path(".")).filter((name) => /^\d/.test(name));
    expect(written).toHaveLength(4);
    expect(written.map(read).join()).not.toMatch(SECRET);
  });
});

describe("a small Redis", () => {
  const WIDE = "simulate t7.andl --end 1 --seed 1 --stats mean,sd";

  it("keeps finished work only in half of its memory, and its eviction policy is warned of", async () => {
    const { call, outputOf, redis } = await startCluster("--maxmemory", "8mb", "--maxmemory-policy", "allkeys-lru");
    await redis.set("ballast", Buffer.alloc(3.5e6));
    const [monitor, writes] = [await redis.monitor(), []];
    monitor.on("monitor", (_, [command, key]) => command === "HSET" && writes.push(key));
    call("worker --queue URL --threads 1");
    const client = call(`${WIDE} --runs 200 --queue URL`);
    expect(await outputOf(client)).toBe(await outputOf(`${WIDE} --runs 200 --threads 1`));
    expect(client.output.stderr).toMatch(/eviction policy allkeys-lru/);
    monitor.disconnect();
    expect(writes.join()).toMatch(/posting/);
    expect(writes.join()).not.toMatch(/outcomes/);
  });

  it("that has no room for a result is named as the cause", async () => {
    const { call } = await startCluster("--maxmemory", "4mb");
    call("worker --queue URL --threads 1");
    const client = call(`${WIDE} --runs 2 --points 100000 --queue URL`);
    await client.says(/Redis at \S+ refused \S+ a result of \d+ kB for lack of memory: raise its maxmemory/);
  });
});

it("a Redis that asks for certificates gets them, or the flags are named", async () => {
  const [{ path, call, outputOf, redis }, port] = [await startCluster(), await closedPort()];
  const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", path("key.pem")];
  execFileSync("openssl", ["req", "-x509", ...key, ...subject, "-out", path("cert.pem")], { stdio: "ignore" });
  const files = { "tls-cert-file": "cert.pem", "tls-key-file": "key.pem", "tls-ca-cert-file": "cert.pem" };
  for (const [name, file] of Object.entries(files)) await redis.config("SET", name, path(file));
  await redis.config("SET", "tls-port", port);
  const server = `--queue rediss://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port} --queue-ca cert.pem`;
  const [line, own] = ["simulate t7.andl --end 5 --seed 1", "--queue-cert cert.pem --queue-key key.pem"];
  call(`worker ${server} ${own} --threads 1`);
  expect(await outputOf(`${line} ${server} ${own}`)).toBe(await outputOf(line));
  expect(await call(`${line} ${server}`).ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--queue-cert/),
  });
});

describe("a worker", () => {
  it("whose plugin has the same name and other code takes no part", async () => {
    const { call, path } = await startCluster();
    writeFileSync(path("gated.mjs"), readFileSync(PLUGIN, "utf8").replace("Math.sqrt", "Math.cbrt"));
    call("worker --queue URL --plugin gated.mjs");
    await call(`${GATED} --queue URL`).says(/takes no part: .*"gated-plugin" has other code/);
  });

  it("that is killed has its runs redone, each recorded once, by one with a plugin on two threads", async () => {
    const held = await heldExperiment({ flags: " --each-run each.csv" });
    await held.worker.kill();
    await held.client.says(/a worker was lost \(.+ has gone\)/);
    const { child } = held.gatedWorker(2);
    const threads = () => new Set(held.logged("held").flatMap(({ pid, thread }) => (pid === child.pid ? thread : [])));
    await until(() => threads().size === 2);
    held.openGate();
    expect(await held.outputOf(held.client)).toBe(held.expected);
    const rows = held.read("each.csv").trim().split("\n").slice(1);
    expect([rows.length, new Set(rows).size]).toEqual([400, 400]);
  });

  it("of another version, without the plugin or with another in its place is named, and loads nothing", async () => {
    const { call, path, read } = await startCluster();
    const workers = [
      call("worker --queue URL --plugin PLUGIN", { cli: cliOfVersion("9.9.9") }),
      call("worker --queue URL", { env: { RUN_LOG: path("runs") } }),
      call("worker --queue URL --plugin PLUGIN", { env: { GATED_NAME: "auto" } }),
    ];
    await Promise.all(workers.map((worker) => worker.says(/working for/)));
    const client = call(`${GATED} --queue URL`);
    await client.says(/takes no part: it has Hypetri 9\.9\.9, and the client \d/);
    await client.says(/takes no part: the worker lacks plugin "gated-plugin"/);
    expect(await client.ended).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/no worker can compute/),
    });
    expect(read("runs")).toBe("");
    call("simulate t7.andl --end 1 --queue URL");
    await workers[2].says(/refused: .*plugin "gated-plugin"/);
  });

  it("of the library computes on its own thread what needs a plugin that threads cannot import", async () => {
    const { url, path } = await startCluster();
    const workbench = new Workbench({ plugins: [queue, gated, workerThreads(THREAD)] });
    const [net, controller, executorOptions] = [await load(path("t7.andl")), new AbortController(), { queue: url }];
    const served = workbench.serve({ executorOptions, threads: 1, signal: controller.signal, warn: () => undefined });
    const options = { method: "gated", runs: 20, points: 1, seed: 5 };
    const result = await lastResult(workbench.simulate(net, { ...options, executorOptions }));
    controller.abort();
    await served;
    const roots = Array.from({ length: 20 }, (_, run) => Math.sqrt(5 + run));
    expect(result.column("gen").mean[0]).toBeCloseTo(roots.reduce((sum, root) => sum + root) / 20, 12);
  });

  it("is waited for, but not for ever", async () => {
    const { call, redis } = await startCluster();
    const { status, stderr } = await call("simulate t7.andl --queue URL --queue-wait 3").ended;
    expect(stderr).toMatch(/waiting for a worker[^]*no worker on Redis at redis:\/\/127.0.0.1:\d+ for 3 seconds/);
    expect([status, await redis.dbsize()]).toEqual([1, 0]);
  });
});

describe("a client", () => {
  it("that is killed leaves only keys that expire, and picks up its finished work", async () => {
    const { client, worker, redis, logged, expected, ...cluster } = await heldExperiment();
    await client.kill();
    const lives = async () => Promise.all((await redis.keys("*")).map((key) => redis.pttl(key)));
    await until(async () => !(await lives()).includes(-1));
    await worker.kill();
    expect(await lives()).not.toContain(-1);
    // The lease runs out now, not in ten seconds.
    for (const experiment of await redis.zrange("hypetri:postings", 0, -1)) {
      await redis.zadd("hypetri:postings", 0, experiment);
    }

    cluster.openGate();
    const again = cluster.call(`${GATED} --queue URL`);
    await again.says(/going on from/);
    cluster.gatedWorker();
    expect(await cluster.outputOf(again)).toBe(expected);
    expect(logged("ran").filter(({ run }) => run === 0)).toHaveLength(1);
    await isEmpty(redis);
  });

  it("that is cancelled stops the workers' tasks, and after that still records every run", async () => {
    const { client, worker, redis, logged, ...cluster } = await heldExperiment({
      flags: " --each-run each.csv",
      threads: 2,
    });
    expect((await client.kill("SIGINT")).status).toBe(130);
    await worker.says(/left after/);
    await until(async () => (await redis.keys("*")).every((key) => key.startsWith("hypetri:outcomes:")));
    const before = logged("ran").length;
    cluster.openGate();
    await cluster.outputOf(`${GATED} --queue URL --each-run each.csv`);
    expect(logged("ran")).toHaveLength(before + 100);
    expect(cluster.read("each.csv").trim().split("\n")).toHaveLength(401);
    await isEmpty(redis);
  });
});

describe("Redis", () => {
  it.each(["with", "without"])("may restart %s its data", async (how) => {
    const { client, worker, redis, ...cluster } = await heldExperiment();
    if (how === "with") await redis.save();
    await cluster.killRedis();
    await Promise.all([client, worker].map((one) => one.says(/lost the connection to Redis/)));
    cluster.openGate();
    await until(() => cluster.logged("ran").some(({ run }) => run >= 50));
    await cluster.startRedis();
    expect(await cluster.outputOf(client)).toBe(cluster.expected);
    await isEmpty(redis);
    expect(client.output.stderr + worker.output.stderr).not.toMatch(SECRET);
  });

  it("is given up when it stays away, and the checkpoint has the work but no password", async () => {
    const { call, gatedWorker, logged, killRedis, read } = await startCluster();
    await gatedWorker().says(/working for/);
    const client = call(`${GATED} --queue URL --queue-wait 5 --checkpoint work`);
    await until(() => logged("held").length > 0);
    await killRedis();
    const { status, stderr } = await client.ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Redis at \S+ has not answered for 5 seconds/)]);
    expect(read("work")).toContain("covered");
    expect(read("work") + stderr).not.toMatch(SECRET);
  });

  it("is named when it cannot be used, and its password is not", async () => {
    const { call, port } = await startCluster();
    const [here, nowhere] = [`127.0.0.1:${port}`, `127.0.0.1:${await closedPort()}`];
    const calls = [
      [`simulate t7.andl --queue redis://:secret@${nowhere}`, `cannot reach Redis at redis://${nowhere}: the conn`],
      [`worker --queue redis://:secret@${nowhere}`, "cannot reach Redis"],
      [`simulate t7.andl --queue redis://:secret@${here}`, `Redis at redis://${here} refused the user or password`],
      [`worker --queue redis://${here}`, "asks for a password"],
      [`worker --queue redis://:${encodeURIComponent(PASSWORD)}@${here}/99`, "refused: ERR DB index is out of range"],
      [`worker --queue redis://:${PASSWORD}@${here}`, "write / as %2F"],
      [`worker --queu=redis://:${PASSWORD}@${here}`, "unknown option"],
      [`simulate redis://:${PASSWORD}@${here}`, here],
    ];
    for (const [line, message] of calls) {
      const { status, stderr } = await call(line, { env: { HYPETRI_DEBUG: line.includes("--queue") ? "1" : "" } })
        .ended;
      expect(stderr).toContain(message);
      expect(stderr).not.toMatch(SECRET);
      expect(status).toBeGreaterThan(0);
    }
  });

  it("may confine Hypetri to its keys, with the password from the environment and a plugin from the config", async () => {
    const { call, outputOf, port, redis, path } = await startCluster();
    const rule = "on >secret ~hypetri:* &hypetri:* +@all -@dangerous -@admin +info";
    await redis.acl("SETUSER", "hypetri", ...rule.split(" "));
    writeFileSync(path("hypetri.config.json"), JSON.stringify({ plugins: [PLUGIN] }));
    const [queue, env] = [`--queue redis://hypetri@127.0.0.1:${port}/2`, { HYPETRI_QUEUE_PASSWORD: "secret" }];
    const worker = call(`worker ${queue} --threads 1`, { env });
    expect(await outputOf(call(`${GATED} ${queue}`, { env }))).toBe(await outputOf(GATED));
    expect(await redis.acl("LOG")).toEqual([]);
    expect((await worker.kill("SIGTERM")).status).toBe(143);
  });
});
