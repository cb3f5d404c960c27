import type { AnalysisContribution, Finding } from "@hypetri/core";
import { useEffect, useState, type ReactNode } from "react";
import { Button, DiagnosticList, OptionsForm, Section } from "../controls/index.ts";
import { TrialValuesNote } from "../simulation/index.ts";
import { highlight } from "../state/highlight.ts";
import { useTrial } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { analyse, applyAdvice, changeInquiry, stillHolds, useInquiries } from "./findings.ts";
import "./structure.css";

/** Of each heading. */
const MOST_FINDINGS = 300;

function Findings({ findings }: { readonly findings: readonly Finding[] }): ReactNode {
  const [chosen, setChosen] = useState<Finding>();
  useEffect(() => {
    if (!chosen) return undefined;
    highlight(chosen.nodes);
    return () => highlight();
  }, [chosen]);
  return [...new Set(findings.map(({ group }) => group))].map((heading) => {
    const own = findings.filter(({ group }) => group === heading);
    return (
      <div key={heading} role="group" aria-label={heading} className="findings">
        <h4>{heading}</h4>
        {own.slice(0, MOST_FINDINGS).map((finding, index) => (
          <button
            key={index}
            type="button"
            className="diagnostic"
            aria-pressed={finding === chosen}
            onClick={() => setChosen(finding === chosen ? undefined : finding)}
          >
            {finding.text}
          </button>
        ))}
        {own.length > MOST_FINDINGS && (
          <p className="hint">The command line lists the other {own.length - MOST_FINDINGS}.</p>
        )}
      </div>
    );
  });
}

function Analysis({ analysis }: { readonly analysis: AnalysisContribution }): ReactNode {
  const { name } = analysis;
  const [trial, { options = {}, outcome: last, running } = {}] = [useTrial(), useInquiries((all) => all.get(name))];
  const outcome = last && stillHolds(last, trial) ? last : undefined;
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
            onChange={(next) => changeInquiry(name, { options: next })}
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
      </Section>
    </div>
  );
}

/** Every registered analysis that needs no files, with its findings to mark on the net. */
export function StructurePanel(): ReactNode {
  return (
    <>
      <TrialValuesNote />
      {workbench.registry
        .all("analyses")
        .filter(({ files }) => !files)
        .map((analysis) => (
          <Analysis key={analysis.name} analysis={analysis} />
        ))}
    </>
  );
}
