import type { Job, JobRunner, Parcel, Task } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { openJob } from "../work/job-runner.ts";

export type ToWorker =
  | { readonly type: "open"; readonly job: Job; readonly pluginUrls: readonly string[] }
  | { readonly type: "task"; readonly task: Task };

export type FromWorker =
  | { readonly type: "ready" }
  | { readonly type: "notice"; readonly notice: Parcel }
  | { readonly type: "outcome"; readonly outcome: Parcel }
  | { readonly type: "broken"; readonly reason: string };

/** A worker's side of the conversation: returns the handler of its messages. Cancelling ends the worker itself. */
export function answerTasks(
  registryWith: (pluginUrls: readonly string[]) => Promise<Registry>,
  post: (message: FromWorker) => void,
): (message: ToWorker) => void {
  const { signal } = new AbortController();
  let runner: JobRunner | undefined;
  async function answer(message: ToWorker): Promise<FromWorker> {
    if (message.type === "open") {
      runner = openJob(await registryWith(message.pluginUrls), message.job);
      return { type: "ready" };
    }
    if (!runner) throw new Error("a task came before its job");
    const outcome = await runner.run(message.task, (notice) => post({ type: "notice", notice }), signal);
    return { type: "outcome", outcome };
  }
  return (message) => {
    answer(message)
      .then(post)
      .catch((error: unknown) =>
        post({ type: "broken", reason: error instanceof Error ? error.message : String(error) }),
      );
  };
}
