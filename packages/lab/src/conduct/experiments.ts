import type { Diagnostic, Net, ScanAxis, ScanData } from "@hypetri/core";
import type {
  Comparison,
  ComparisonEvent,
  Progress,
  RunReport,
  ScanEvent,
  SimulateOptions,
  SimulationEvent,
  Workbench,
} from "@hypetri/standard";
import type { ViewSource } from "@hypetri/views";
import type { Observable } from "rxjs";
import { diagnosticsOf } from "../errors.ts";
import type { Outline, Results } from "../results/results.ts";

/** The most differences between two methods that are told. */
const MOST_DIFFERENCES = 20;

/** What kind of experiment a request is. A further kind takes a case here and one in `eventsOf`. */
export type Work =
  | { readonly kind: "simulate" }
  | { readonly kind: "scan"; readonly axes: readonly ScanAxis[] }
  | { readonly kind: "compare"; readonly methods: readonly [string, string] };

/** An experiment to conduct. */
export interface Request {
  /** Its number, which its news carry. */
  readonly run: number;
  readonly net: Net;
  readonly options: SimulateOptions;
  readonly work: Work;
  /** Whether the last finished run can be replayed until this one ends. */
  readonly again?: boolean;
}

/** A comparison without its tables, and with only the clearest differences. */
export type Verdict = Omit<Comparison, "results">;

/** What the lab tells while it conducts the request with the number `run`. */
export type ExperimentNews = { readonly run: number } & (
  | { readonly type: "start"; readonly seed: number; readonly end: number }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "warning"; readonly diagnostic: Diagnostic }
  | { readonly type: "result"; readonly result: Outline; readonly report?: RunReport; readonly verdict?: Verdict }
);

/** How an experiment ended. */
export interface Conclusion {
  readonly status: "done" | "stopped" | "failed";
  /** Why it failed, or why points of a scan did. */
  readonly faults: readonly Diagnostic[];
  /** The number of the request whose result the lab has: an earlier one, if this was stopped before it had any. */
  readonly holds?: number;
}

type ExperimentEvent = SimulationEvent | ScanEvent | ComparisonEvent;

/** A comparison as a scan over its two methods, which the viewers of scans can draw. */
function asScan({ results, reports }: Comparison): ScanData {
  return {
    axes: [{ name: "method", values: reports.map(({ method }) => method) }],
    points: results.map(({ data }) => ({ result: data })),
  };
}

function verdictOf({ results: _results, differences, ...rest }: Comparison): Verdict {
  const clearest = differences.filter(({ p }) => p < rest.significance).slice(0, MOST_DIFFERENCES);
  return { ...rest, differences: clearest };
}

/** Conducts one experiment at a time. */
export class Experiments {
  private readonly workbench: Workbench;
  private readonly results: Results;
  private readonly tell: (news: ExperimentNews) => void;
  private stopCurrent: (() => void) | undefined;

  constructor(workbench: Workbench, results: Results, tell: (news: ExperimentNews) => void) {
    this.workbench = workbench;
    this.results = results;
    this.tell = tell;
  }

  conduct(request: Request): Promise<Conclusion> {
    this.stop();
    this.results.begin(request.run, request.again === true);
    return new Promise((resolve) => {
      const conclude = (status: Conclusion["status"], faults: readonly Diagnostic[] = []): void => {
        this.stopCurrent = undefined;
        const { failures, holds } = this.results.conclude(status === "stopped");
        resolve({ status, faults: [...faults, ...failures], holds });
      };
      this.stopCurrent = () => {
        subscription.unsubscribe();
        conclude("stopped");
      };
      const subscription = this.eventsOf(request).subscribe({
        next: (event) => this.passOn(request.run, event),
        error: (error: unknown) => conclude("failed", diagnosticsOf(error)),
        complete: () => conclude("done"),
      });
    });
  }

  stop(): void {
    this.stopCurrent?.();
  }

  private eventsOf({ net, options, work }: Request): Observable<ExperimentEvent> {
    switch (work.kind) {
      case "simulate":
        return this.workbench.simulate(net, { ...options, sharesRows: true });
      case "scan":
        return this.workbench.scan(net, work.axes, options);
      case "compare":
        return this.workbench.compare(net, work.methods, options);
    }
  }

  private passOn(run: number, event: ExperimentEvent): void {
    const show = (source: ViewSource, more?: { report?: RunReport; verdict?: Verdict }): void =>
      this.tell({ run, type: "result", result: this.results.keep(source), ...more });
    switch (event.type) {
      case "start":
        return this.tell({ run, type: "start", seed: event.settings.seed, end: event.settings.end });
      case "progress":
        return this.tell({ run, type: "progress", progress: event });
      case "warning":
        return this.tell({ run, type: "warning", diagnostic: event.diagnostic });
      case "partial":
        return show("scan" in event ? event.scan : event.result.data);
      case "result":
        if (!("report" in event)) return show(asScan(event.result), { verdict: verdictOf(event.result) });
        return show("axes" in event.result ? event.result : event.result.data, { report: event.report });
    }
  }
}
