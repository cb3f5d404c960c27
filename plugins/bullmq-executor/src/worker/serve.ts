import { availableParallelism } from "node:os";
import { counted, type ExecutorSetup } from "@hypetri/core";
import { BEAT_MS, type News } from "../protocol.ts";
import { NEWS } from "../redis/keys.ts";
import { Link } from "../redis/link.ts";
import { postedExperiments } from "../redis/noticeboard.ts";
import { pause, unlessAborted } from "../waiting.ts";
import { Cores } from "./cores.ts";
import { Shift, type Workplace } from "./shift.ts";

/** Keeps one shift for each experiment that is posted. */
class Roster {
  readonly #workplace: Workplace;
  readonly #shifts = new Map<string, { readonly shift: Shift; readonly over: Promise<unknown> }>();
  #closed = false;

  constructor(workplace: Workplace) {
    this.#workplace = workplace;
  }

  async update(): Promise<void> {
    const { link } = this.#workplace;
    const posted = await postedExperiments(link);
    for (const experiment of posted) this.#join(experiment);
    // A Redis that has lost its data lists nothing until the clients are back.
    if (!link.settled) return;
    for (const [experiment, { shift }] of this.#shifts) if (!posted.includes(experiment)) shift.end();
  }

  hear(news: News): void {
    const shift = this.#shifts.get(news.experiment)?.shift;
    if (news.type === "posted") this.update().catch(this.#workplace.onTrouble);
    if (news.type === "withdrawn") shift?.end();
    if (news.type === "unwanted" && news.shift === shift?.id) shift.drop(news.ticket);
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const { shift } of this.#shifts.values()) shift.end();
    await Promise.all([...this.#shifts.values()].map(({ over }) => over));
  }

  #join(experiment: string): void {
    if (this.#closed || this.#shifts.has(experiment)) return;
    const shift = new Shift(this.#workplace, experiment);
    const over = shift
      .work()
      .catch(this.#workplace.onTrouble)
      .finally(() => this.#shifts.delete(experiment));
    this.#shifts.set(experiment, { shift, over });
  }
}

function newsIn(text: string): News | undefined {
  try {
    return JSON.parse(text) as News;
  } catch {
    return undefined;
  }
}

export async function serve({ host, options, threads = availableParallelism(), signal }: ExecutorSetup): Promise<void> {
  const link = await Link.open(options, host.warn, signal);
  let lastTrouble: string | undefined;
  const onTrouble = (error: unknown): void => {
    const trouble = link.explain(error);
    if (signal.aborted || (error as Error).name === "AbortError" || trouble === lastTrouble) return;
    host.warn(`trouble with ${link.name}: ${(lastTrouble = trouble)}; trying again`);
  };
  const roster = new Roster({ host, link, cores: new Cores(threads), onTrouble });
  link.listener.on("message", (_channel: string, text: string) => {
    const news = newsIn(text);
    if (news) roster.hear(news);
  });
  try {
    await unlessAborted(Promise.all([link.listener.subscribe(NEWS), postedExperiments(link)]), signal);
    host.warn(`working for ${link.name} on ${counted(threads, "thread")}, with Hypetri ${host.version}`);
    for (; !signal.aborted; await pause(2 * BEAT_MS, signal)) {
      await unlessAborted(roster.update(), signal).catch(onTrouble);
    }
  } catch (error) {
    if (!signal.aborted) throw link.refusal(error);
  } finally {
    await roster.close();
    link.close();
  }
}
