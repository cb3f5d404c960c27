import type { AnalysisContribution } from "@hypetri/core";
import { type AnalysisOutline, giveSameAnalysis, isOutdated, modeOf } from "@hypetri/lab";
import { Check, Play } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { AnalysisCommand } from "../command/CommandLine.tsx";
import { Button, DiagnosticList, Tabs } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { useTrial } from "../state/setup.ts";
import { applyAdvice, runFrom } from "./actions.ts";
import { type Held, startAnalysis, useInquiries } from "./inquiries.ts";
import { OutcomeExport } from "./OutcomeExport.tsx";
import { choosePart, partsOf, PartView, useChosenParts } from "./parts.tsx";
import { diagnosticsInFormTerms, inFormTerms } from "./wording.ts";

const PLACEHOLDERS = {
  running: ["Working…"],
  stopped: ["Stopped", "There was nothing to show yet."],
  failed: ["The analysis failed"],
  done: [],
};

const CAVEATS = {
  outdated: "The model or the settings have changed since this analysis.",
  stopped: "Stopped early: this is the result so far.",
  failed: "The analysis failed: this is as far as it got.",
};

function Notes({ inquiry: { analysis, diagnostics, status } }: { readonly inquiry: Held }): ReactNode {
  if (diagnostics.length === 0) return undefined;
  return (
    <div className="results-notes" role={status === "failed" ? "alert" : undefined}>
      <DiagnosticList diagnostics={diagnosticsInFormTerms(analysis, diagnostics)} />
    </div>
  );
}

function Outcome({ inquiry, result }: { readonly inquiry: Held; readonly result: AnalysisOutline }): ReactNode {
  const { analysis, lab, status, ranOn, call, seed, applied, ledTo, laterFaults = [] } = inquiry;
  const trial = useTrial();
  const outdated = useMemo(() => isOutdated(inquiry, trial), [trial, lab, ledTo]);
  const isApplied = useMemo(() => applied && giveSameAnalysis(analysis, applied, trial), [applied, trial]);
  const caveat = outdated ? "outdated" : (status === "stopped" || status === "failed") && status;
  // What was found for another model would pass for a property of this one.
  const applies = status === "done" && !outdated;
  const parts = partsOf(result);
  const chosen = useChosenParts((all) => all.get(analysis.name));
  const part = parts.find(({ value }) => value === chosen) ?? parts.at(0);
  return (
    <>
      {laterFaults.length > 0 && (
        <div className="later-faults" role="alert">
          <DiagnosticList diagnostics={diagnosticsInFormTerms(analysis, laterFaults)} />
          <p className="hint">The analysis failed. Below is the result before.</p>
        </div>
      )}
      {caveat && (
        <div className="caveat row" role="note">
          <span className="grow">{CAVEATS[caveat]}</span>
          {outdated && status !== "running" && (
            <Button onClick={() => void attempt(() => startAnalysis(analysis))}>Update</Button>
          )}
        </div>
      )}
      <div className="outcome-summary">
        <p className="grow" role="status" aria-label="Summary">
          {inFormTerms(analysis, result.summary)}
        </p>
        {result.starts && (
          <Button
            icon={Play}
            title="Simulates with these markings as trial values"
            disabled={!applies}
            onClick={() => void attempt(() => runFrom(inquiry, lab.call("start")))}
          >
            Run from here
          </Button>
        )}
        {result.advises && (
          <Button
            variant={isApplied ? undefined : "primary"}
            icon={isApplied ? Check : undefined}
            disabled={!applies || isApplied}
            onClick={() => void attempt(() => applyAdvice(inquiry))}
          >
            {analysis.advice ?? "Apply the advice"}
          </Button>
        )}
      </div>
      <header className="row">
        {part && (
          <Tabs
            label="Parts of the outcome"
            className="view-tabs"
            value={part.value}
            options={parts}
            onChange={(value) => choosePart(analysis.name, value)}
          />
        )}
        <span className="grow" />
        <OutcomeExport
          {...{ inquiry, result, part }}
          mark={outdated ? "outdated" : status === "done" ? undefined : "incomplete"}
        />
      </header>
      {part ? <PartView key={part.value} {...{ inquiry, result, part, applies }} /> : <span className="grow" />}
      <Notes inquiry={inquiry} />
      {status !== "running" && (
        <AnalysisCommand trial={ranOn} analysis={analysis.name} {...call} seed={seed} partial={status !== "done"} />
      )}
    </>
  );
}

/** What an analysis has found, or what it would find. */
export function OutcomePane({ analysis }: { readonly analysis: AnalysisContribution }): ReactNode {
  const inquiry = useInquiries((all) => all.get(analysis.name));
  const { title, description } = modeOf(analysis, useNet()) ?? analysis;
  const [headline, advice] = inquiry ? PLACEHOLDERS[inquiry.status] : [title, `${description}.`];
  return (
    <section className="results outcome" aria-label="Outcome">
      {inquiry?.result ? (
        <Outcome inquiry={inquiry} result={inquiry.result} />
      ) : (
        <div className="empty">
          <strong>{headline}</strong>
          {advice}
          {inquiry && <Notes inquiry={inquiry} />}
        </div>
      )}
    </section>
  );
}
