import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { availableParallelism, tmpdir } from "node:os";
import bullmq from "@hypetri/bullmq-executor";
import { definePlugin, type Execution, type Plugin } from "@hypetri/core";
import { createWorkbench, lastEvent, type SimulateOptions } from "@hypetri/standard/node";
import { inProject } from "../paths.ts";
import { CLI } from "../processes.ts";
import { type Row, Skipped, type Workload } from "../row.ts";
import { readNet, timed } from "../simulating.ts";

const T7 = inProject("examples/t7-phage.andl");
const WORKERS = 2;
/** About a minute on one thread. */
const MINUTE_OF_RUNS = 120_000;

interface Cluster {
  readonly url: string;
  /** The processor time that the server has used so far. */
  redisSeconds(): number;
}

/** Resolves once the process has said that it is ready. It ends with this one. */
function launch(command: string, args: readonly string[], ready: RegExp): Promise<ChildProcess> {
  const child = spawn(command, args, { cwd: tmpdir() });
  process.once("exit", () => child.kill("SIGKILL"));
  let output = "";
  return new Promise((resolve, reject) => {
    child.once("close", () => reject(new Error(output)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => ready.test((output += String(text))) && resolve(child));
    }
  });
}

async function startCluster(): Promise<Cluster> {
  if (spawnSync("redis-server", ["--version"]).status !== 0) throw new Skipped("needs redis-server");
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const port = String((probe.address() as AddressInfo).port);
  await once(probe.close(), "close");
  await launch("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""], /Ready to accept/);
  const url = `redis://127.0.0.1:${port}`;
  for (let count = 0; count < WORKERS; count++) {
    await launch(process.execPath, [CLI, "worker", "--queue", url, "--threads", "1"], /working for/);
  }
  const redisSeconds = (): number => {
    const info = String(spawnSync("redis-cli", ["-h", "127.0.0.1", "-p", port, "info", "cpu"]).stdout);
    return [...info.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce((sum, [, value]) => sum + Number(value), 0);
  };
  return { url, redisSeconds };
}

/** The wall time of the whole call, with connecting, and with starting threads and compiling on each worker. */
function minuteOfWork(name: string, onQueue: boolean): Workload {
  return {
    name,
    unit: "run",
    trials: 2,
    async prepare({ quick }) {
      if (availableParallelism() < WORKERS) throw new Skipped(`needs ${WORKERS} cores`);
      const cluster = onQueue ? await startCluster() : undefined;
      const runs = quick ? MINUTE_OF_RUNS / 5 : MINUTE_OF_RUNS;
      const where = cluster ? ["--queue", cluster.url] : ["--threads", String(WORKERS)];
      const args = [CLI, "simulate", T7, "--end", "200", "--runs", String(runs), "--seed", "1", ...where];
      return async () => {
        const [began, before] = [performance.now(), cluster?.redisSeconds() ?? 0];
        const [status] = await once(spawn(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] }), "close");
        if (status !== 0) throw new Error(`the call ended with status ${status}`);
        const seconds = (performance.now() - began) / 1e3;
        const note =
          cluster && `Redis was busy for ${((100 * (cluster.redisSeconds() - before)) / seconds).toFixed(2)} %`;
        return { seconds, work: runs, note };
      };
    },
  };
}

/** The queue with one block in each job, and with as many jobs under way as a cluster of 100 threads has. */
function withTinyJobs(onJob: () => void): Plugin {
  const [queue] = bullmq.executors ?? [];
  const cutSmall = (execution: Execution): Execution => ({
    taskSeconds: 0,
    workers: WORKERS,
    capacity: () => 150,
    run(task, notify) {
      onJob();
      return execution.run(task, notify);
    },
    close: (finished) => execution.close(finished),
  });
  const { load } = queue;
  return definePlugin({
    name: "tiny-jobs",
    executors: [
      { ...queue, load: async () => ({ start: async (...args) => cutSmall(await (await load()).start(...args)) }) },
    ],
  });
}

const costPerJob: Row = {
  name: "Redis's processor time for a job of T7 with 101 rows",
  unit: "job",
  trials: 3,
  async prepare({ quick }) {
    const [{ url, redisSeconds }, net] = [await startCluster(), await readNet(T7)];
    let jobs = 0;
    const workbench = createWorkbench({ plugins: [withTinyJobs(() => jobs++)] });
    const runs = quick ? 32_000 : 96_000;
    const options: SimulateOptions = { end: 0.1, runs, seed: 1, executorOptions: { queue: url } };
    return async () => {
      jobs = 0;
      const before = redisSeconds();
      const client = await timed(() => lastEvent(workbench.simulate(net, options)));
      const seconds = redisSeconds() - before;
      const rate = (spent: number): string => Math.round(jobs / spent).toLocaleString("en");
      const note = `jobs a second: ${rate(seconds)} for Redis, ${rate(client.seconds)} for a client`;
      return { seconds, work: jobs, note };
    };
  },
};

export default [
  {
    ...minuteOfWork("a minute's work on hybrid T7, on two queue workers", true),
    baselines: [minuteOfWork("two threads", false)],
    target: { atMost: 1.15 },
  },
  costPerJob,
] satisfies Row[];
