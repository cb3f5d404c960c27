import type { AnalysisContribution, AnalysisResult, Diagnostic, Finding, Net, Options } from "@hypetri/core";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Button, DiagnosticList, OptionsForm, Section } from "../controls/index.ts";
import { editNet, getNet, useNet } from "../state/document.ts";
import { highlight } from "../state/highlight.ts";
import { workbench } from "../workbench.ts";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";
import "./structure.css";

/** Of each heading. */
const MOST_FINDINGS = 300;

interface Outcome {
  /** The net that was analysed. */
  readonly net: Net;
  readonly result?: AnalysisResult;
  readonly faults?: readonly Diagnostic[];
}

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
  const net = useNet();
  const [options, setOptions] = useState<Options>({});
  const [outcome, setOutcome] = useState<Outcome>();
  const [busy, setBusy] = useState(false);
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const analyse = async (): Promise<void> => {
    const [subject, { signal }] = [getNet(), (running.current = new AbortController())];
    setBusy(true);
    try {
      setOutcome({ net: subject, result: await ask("analyse", [analysis.name, subject, options], signal) });
    } catch (error) {
      if (!isCancellation(error)) setOutcome({ net: subject, faults: diagnosticsOf(error) });
    }
    setBusy(false);
  };
  // Findings about an earlier net would mislead, and its advice would undo the edits since.
  const { result, faults } = outcome?.net === net ? outcome : ({} as Partial<Outcome>);
  const advised = result?.advised;
  const action = busy ? (
    <Button onClick={() => running.current?.abort()}>Stop</Button>
  ) : (
    <Button onClick={() => void analyse()}>Analyse</Button>
  );
  return (
    <div role="region" aria-label={analysis.title} aria-busy={busy}>
      <Section title={analysis.title} actions={action}>
        <p className={result ? undefined : "muted"}>{result?.summary ?? `${analysis.description}.`}</p>
        {analysis.options && !result && <OptionsForm schema={analysis.options} value={options} onChange={setOptions} />}
        {faults && <DiagnosticList diagnostics={faults} />}
        {result && (
          <div className="row">
            {advised && (
              <Button variant="primary" onClick={() => editNet("Apply the advice", () => advised)}>
                Apply
              </Button>
            )}
            <Button onClick={() => setOutcome(undefined)}>Clear</Button>
          </div>
        )}
        {result && <Findings findings={result.findings} />}
      </Section>
    </div>
  );
}

/** Every registered analysis, with its findings to mark on the net. */
export function StructurePanel(): ReactNode {
  return workbench.registry.all("analyses").map((analysis) => <Analysis key={analysis.name} analysis={analysis} />);
}
