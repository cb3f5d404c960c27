import type { AnalysisContribution } from "@hypetri/core";
import { giveSameAnalysis } from "@hypetri/lab";
import type { ReactNode } from "react";
import { AnalysisCommand } from "../command/CommandLine.tsx";
import { Button, DiagnosticList, OptionsForm, Section } from "../controls/index.ts";
import { TrialValuesNote } from "../simulation/index.ts";
import { changeAnalysis, useStoredAnalysis, useTrial } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { analyse, applyAdvice, changeInquiry, useInquiries } from "./inquiries.ts";
import { Findings } from "./Findings.tsx";

function Analysis({ analysis }: { readonly analysis: AnalysisContribution }): ReactNode {
  const { name } = analysis;
  const [trial, { outcome: last, running } = {}] = [useTrial(), useInquiries((all) => all.get(name))];
  const { options = {} } = useStoredAnalysis(name);
  const outcome = last && giveSameAnalysis(analysis, last.trial, trial) ? last : undefined;
  const { result, faults } = outcome ?? {};
  const action = running ? (
    <Button onClick={() => running.abort()}>Stop</Button>
  ) : (
    <Button onClick={() => void analyse(name)}>Analyse</Button>
  );
  return (
    <div role="region" aria-label={analysis.title} aria-busy={running !== undefined}>
      <Section title={analysis.title} actions={action}>
        <p className={result ? undefined : "muted"}>{result?.summary ?? `${analysis.description}.`}</p>
        {analysis.options && !result && (
          <OptionsForm
            schema={analysis.options}
            value={options}
            onChange={(next) => changeAnalysis(name, { options: next })}
          />
        )}
        {faults && <DiagnosticList diagnostics={faults} />}
        {result && (
          <div className="row">
            {outcome && result.advised && (
              <Button
                variant="primary"
                disabled={running !== undefined}
                onClick={() => void applyAdvice(name, outcome)}
              >
                Apply
              </Button>
            )}
            <Button onClick={() => changeInquiry(name, { outcome: undefined })}>Clear</Button>
          </div>
        )}
        {result && <Findings findings={result.findings} />}
        {outcome && result && <AnalysisCommand trial={outcome.trial} analysis={name} options={options} />}
      </Section>
    </div>
  );
}

/** Every registered analysis of the structure alone, with its findings to mark on the net. */
export function StructurePanel(): ReactNode {
  return (
    <>
      <TrialValuesNote />
      {workbench.registry
        .all("analyses")
        .filter(({ simulates, files }) => !simulates && !files)
        .map((analysis) => (
          <Analysis key={analysis.name} analysis={analysis} />
        ))}
    </>
  );
}
