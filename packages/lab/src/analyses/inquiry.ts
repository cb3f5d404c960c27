import type { AnalysisContribution, Diagnostic } from "@hypetri/core";
import type { Progress } from "@hypetri/standard";
import { giveSameAnalysis } from "../setup/same.ts";
import type { Trial } from "../setup/setup.ts";
import type { AnalysisCall } from "./form.ts";
import type { AnalysisEnd, AnalysisNews, AnalysisOutline } from "./service.ts";

/** What a front end knows of one call of an analysis. */
export interface Inquiry {
  readonly analysis: AnalysisContribution;
  readonly status: "running" | AnalysisEnd["status"];
  readonly ranOn: Trial;
  readonly call: AnalysisCall;
  /** The trial that the result itself has led to, by a start or by its advice. It does not outdate the result. */
  readonly ledTo?: Trial;
  readonly progress?: Progress;
  /** An interim one, unless the status is `done`. */
  readonly result?: AnalysisOutline;
  readonly diagnostics: readonly Diagnostic[];
  /** The one that was drawn, if the result depends on it. */
  readonly seed?: number;
  /** How long it took. */
  readonly seconds?: number;
}

/** The inquiry after some news. */
export function hearAnalysis(inquiry: Inquiry, news: AnalysisNews): Inquiry {
  switch (news.type) {
    case "progress":
      return { ...inquiry, progress: news.progress };
    case "warning":
      return { ...inquiry, diagnostics: [...inquiry.diagnostics, news.diagnostic] };
    case "seed":
      return { ...inquiry, seed: news.seed };
    case "result":
      return { ...inquiry, result: news.result };
  }
}

/** Whether the model, its trial values or what is set up for the analysis have changed under a result. */
export function isOutdated({ analysis, ranOn, ledTo }: Inquiry, trial: Trial): boolean {
  return ![ranOn, ledTo].some((known) => known && giveSameAnalysis(analysis, known, trial));
}
