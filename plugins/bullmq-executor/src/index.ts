import { definePlugin, type Plugin } from "@hypetri/core";

/** The executor `queue`, which is chosen by giving its option of the same name. For Node only. */
const plugin: Plugin = definePlugin({
  name: "@hypetri/bullmq-executor",
  executors: [
    {
      name: "queue",
      description: "Runs on `hypetri worker` processes that share a Redis server",
      options: {
        type: "object",
        properties: {
          queue: { type: "string", description: "The Redis server, as redis[s]://[user:password@]host[:port][/db]" },
          queueWait: {
            type: "number",
            description: "The seconds that an experiment waits without a worker, or for Redis to come back",
            default: 300,
            exclusiveMinimum: 0,
          },
          queueCert: { type: "string", description: "The PEM file of this machine's certificate, for rediss://" },
          queueKey: { type: "string", description: "The PEM file of its key, unless that is in the same file" },
          queueCa: {
            type: "string",
            description: "The PEM file of the authority that signed the server's certificate",
          },
        },
        required: ["queue"],
      },
      load: async () => ({
        start: async (job, setup) => (await import("./client/execution.ts")).start(job, setup),
        serve: async (setup) => (await import("./worker/serve.ts")).serve(setup),
      }),
    },
  ],
});

export default plugin;
