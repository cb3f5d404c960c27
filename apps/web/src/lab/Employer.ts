import { Remote, type Service } from "../workers/remote.ts";
import { spawnWorker } from "../workers/spawn.ts";
import { type Hiring, lendWorker } from "./hiring.ts";

/** A worker that tells its news, and may hire simulation workers, which end with it. */
export class Employer<Methods extends Service, News> extends Remote<Methods> {
  private readonly lent: Set<Worker>;

  constructor(role: "lab" | "analysis" | "study", tell: (news: News) => void) {
    const lent = new Set<Worker>();
    const hire = (hiring: Hiring): void => {
      if (!this.alive) return;
      const worker = spawnWorker("simulation");
      lent.add(worker);
      lendWorker(worker, hiring, () => lent.delete(worker));
    };
    super(spawnWorker(role), { tell: (news: News) => void (this.alive && tell(news)), hire });
    this.lent = lent;
  }

  protected dismissHired(): void {
    for (const worker of this.lent) worker.terminate();
    this.lent.clear();
  }

  override end(reason?: Error): void {
    super.end(reason);
    this.dismissHired();
  }
}
