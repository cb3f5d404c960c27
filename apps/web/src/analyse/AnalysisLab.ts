import type { Net } from "@hypetri/core";
import type { AnalysisEnd, AnalysisNews, AnalysisService } from "@hypetri/lab";
import type { AnalyseOptions } from "@hypetri/standard";
import { Employer } from "../lab/Employer.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";

/** An analysis that does not pause within this time of a stop is ended with its worker. */
const GRACE_MS = 1000;

/** One call of an analysis, in a worker of its own: simulations go on beside it, and a stop never has to wait. */
export class AnalysisLab extends Employer<AnalysisService, AnalysisNews> {
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(tell: (news: AnalysisNews) => void) {
    super("analysis", tell);
  }

  async conduct(name: string, net: Net, options: AnalyseOptions): Promise<AnalysisEnd> {
    try {
      return await this.call("conduct", name, net, options);
    } catch (error) {
      return isCancellation(error)
        ? { status: "stopped", faults: [] }
        : { status: "failed", faults: diagnosticsOf(error) };
    } finally {
      clearTimeout(this.timer);
      this.dismissHired();
    }
  }

  stop(): void {
    this.timer ??= setTimeout(() => this.end(), GRACE_MS);
    this.call("stop").catch(() => undefined);
  }
}
