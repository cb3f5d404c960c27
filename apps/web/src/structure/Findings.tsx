import type { Finding } from "@hypetri/core";
import { useEffect, useState, type ReactNode } from "react";
import { highlight } from "../state/highlight.ts";
import "./structure.css";

/** Of each heading. */
const MOST_FINDINGS = 300;

/** Findings under their headings. A click on one marks its nodes on the net. */
export function Findings({ findings }: { readonly findings: readonly Finding[] }): ReactNode {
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
            {/* A terminal's columns are set apart by blanks. */}
            {finding.text
              .trim()
              .split(/ {2,}/)
              .map((cell, column) => (
                <span key={column}>{cell}</span>
              ))}
          </button>
        ))}
        {own.length > MOST_FINDINGS && (
          <p className="hint">The command line lists the other {own.length - MOST_FINDINGS}.</p>
        )}
      </div>
    );
  });
}
