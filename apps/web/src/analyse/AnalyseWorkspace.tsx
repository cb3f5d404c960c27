import type { AnalysisContribution } from "@hypetri/core";
import { Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { Button, KeepsFaults, Select } from "../controls/index.ts";
import { duration } from "../simulation/RunBar.tsx";
import { MethodSection, SolverSection, TimeSection } from "../simulation/sections.tsx";
import { ConstantsSection, MarkingsSection, TrialValuesNote, ValueSetsSection } from "../simulation/values.tsx";
import { attempt } from "../state/notices.ts";
import { AnalysisForm } from "./AnalysisForm.tsx";
import { ANALYSES, chooseAnalysis, useChoice } from "./choice.ts";
import { type Held, startAnalysis, useInquiries } from "./inquiries.ts";
import { OutcomePane } from "./OutcomePane.tsx";
import "./analyse.css";

const ENDINGS = { done: "Done in", stopped: "Stopped after", failed: "Failed after" };

function statusOf(inquiry: Held | undefined): (string | false)[] {
  if (!inquiry) return ["Not analysed yet"];
  const { status, progress, seconds = 0, seed } = inquiry;
  if (status !== "running") return [`${ENDINGS[status]} ${duration(seconds)}`, seed !== undefined && `Seed ${seed}`];
  if (!progress) return ["Working…"];
  const { fraction, secondsLeft = 0 } = progress;
  const left = secondsLeft > 1 ? `, about ${duration(secondsLeft)} left` : "";
  return [`${Math.floor(100 * fraction)} %`, duration(progress.seconds) + left];
}

function AnalyseBar({ analysis }: { readonly analysis: AnalysisContribution }): ReactNode {
  const inquiry = useInquiries((all) => all.get(analysis.name));
  const running = inquiry?.status === "running";
  const [headline, detail] = statusOf(inquiry);
  const press = (): void => (running ? inquiry.lab.stop() : void attempt(() => startAnalysis(analysis)));
  return (
    <div className="run-bar">
      {/* The second half of a double click would undo the first. */}
      <Button
        variant={running ? undefined : "primary"}
        icon={running ? Square : Play}
        title={running ? undefined : "Ctrl+Enter"}
        onClick={(event) => event.detail !== 2 && press()}
      >
        {running ? "Stop" : "Analyse"}
      </Button>
      <div className="grow" role="status" aria-label="Progress of the analysis" aria-busy={running}>
        <p className="truncate">{headline}</p>
        {detail && (
          <p className="truncate hint" title={detail}>
            {detail}
          </p>
        )}
      </div>
      {running && <progress aria-label="Progress" value={inquiry.progress?.fraction} />}
    </div>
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
            <SolverSection />
          </KeepsFaults>
        </div>
        <TrialValuesNote />
      </aside>
      <OutcomePane key={analysis.name} analysis={analysis} />
    </div>
  );
}
