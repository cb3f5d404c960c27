import type { AnalysisContribution } from "@hypetri/core";
import type { ReactNode } from "react";
import { endingOf, KeepsFaults, percentOf, Select, timesOf, WorkBar } from "../controls/index.ts";
import { MethodSection, SolverSection, TimeSection } from "../simulation/sections.tsx";
import { ConstantsSection, MarkingsSection, TrialValuesNote, ValueSetsSection } from "../simulation/values.tsx";
import { attempt } from "../state/notices.ts";
import { AnalysisForm } from "./AnalysisForm.tsx";
import { ANALYSES, chooseAnalysis, useChoice } from "./choice.ts";
import { type Held, startAnalysis, useInquiries } from "./inquiries.ts";
import { OutcomePane } from "./OutcomePane.tsx";
import "./analyse.css";

function statusOf(inquiry: Held | undefined): (string | false)[] {
  if (!inquiry) return ["Not analysed yet"];
  const { status, progress, seconds = 0, seed } = inquiry;
  if (status !== "running") return [endingOf(status, seconds), seed !== undefined && `Seed ${seed}`];
  return progress ? [percentOf(progress), timesOf(progress)] : ["Working…"];
}

function AnalyseBar({ analysis }: { readonly analysis: AnalysisContribution }): ReactNode {
  const inquiry = useInquiries((all) => all.get(analysis.name));
  return (
    <WorkBar
      of="the analysis"
      verb="Analyse"
      keys="Ctrl+Enter"
      running={inquiry?.status === "running"}
      fraction={inquiry?.progress?.fraction}
      lines={statusOf(inquiry)}
      onStart={() => void attempt(() => startAnalysis(analysis))}
      onStop={() => inquiry?.lab.stop()}
    />
  );
}

/** Every analysis that simulates: its form and the model's settings beside its outcome. */
export function AnalyseWorkspace(): ReactNode {
  const { analysis } = useChoice();
  if (!analysis) return <p className="empty">This workbench has no analysis that simulates.</p>;
  return (
    <div className="simulation analyse">
      <aside className="simulation-side" aria-label="Set-up">
        <AnalyseBar analysis={analysis} />
        <div className="analysis-choice">
          <Select
            label="Analysis"
            value={analysis.name}
            options={ANALYSES.map(({ name, title }) => ({ value: name, label: title }))}
            onChange={chooseAnalysis}
          />
        </div>
        <div className="simulation-panel">
          <KeepsFaults value>
            <AnalysisForm key={analysis.name} analysis={analysis} />
            <h3 className="shared-settings">Shared with Simulate</h3>
            <TimeSection />
            <ValueSetsSection />
            <ConstantsSection />
            <MarkingsSection />
            <MethodSection />
            <SolverSection hint="An analysis that needs more digits takes a tighter tolerance than this." />
          </KeepsFaults>
        </div>
        <TrialValuesNote />
      </aside>
      <OutcomePane key={analysis.name} analysis={analysis} />
    </div>
  );
}
