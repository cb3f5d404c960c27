import type { AnalysisContribution, AnalysisResult, Net, ResultData, ResultTable, ScanData, Step } from "@hypetri/core";
import type { Comparison, RunReport } from "@hypetri/standard";
import type { Provenance } from "./provenance.ts";

interface Done {
  /** With the seed that was used, the markings that `startFrom` gave in its place, and a scan's ranges as lists. */
  readonly step: Step;
  /** Merged shards of a simulation have none. */
  readonly net?: Net;
  readonly loadSeconds: number;
  provenance(): Promise<Provenance>;
}

/** A simulation or a scan that is done. */
export interface Simulated extends Done {
  readonly kind: "simulation";
  readonly result: ResultTable | ScanData;
  readonly report: RunReport;
  /** Takes out what was recorded for the plots alone. */
  forTables?(data: ResultData): ResultData;
}

/** A comparison that is done. */
export interface Compared extends Done {
  readonly kind: "comparison";
  readonly result: Comparison;
}

/** An analysis that is done. */
export interface Analysed extends Done {
  readonly kind: "analysis";
  readonly net: Net;
  readonly analysis: AnalysisContribution;
  readonly result: AnalysisResult;
  readonly seconds: number;
}

/** What a step computed, before any of it is written. */
export type StepOutcome = Simulated | Compared | Analysed;
