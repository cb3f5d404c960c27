import { counted } from "@hypetri/core";
import { formatNumber } from "@hypetri/views";
import type { ReactNode } from "react";
import type { Verdict } from "@hypetri/lab";
import { duration } from "../controls/index.ts";

/** The verdict on two methods, what each cost, and where they differ. */
export function ComparisonReport({ verdict }: { readonly verdict: Verdict }): ReactNode {
  const { differ, significance, differences, reports } = verdict;
  const costs = reports.map(
    ({ method, runs, seconds }) => `${method}: ${counted(runs, "run")} in ${duration(seconds.wall)}.`,
  );
  return (
    <div className="results-notes comparison" role="region" aria-label="Comparison">
      <p>
        <b>{differ ? "The methods differ" : "No difference"} beyond sampling error</b>, at a significance of{" "}
        {formatNumber(100 * significance)} %.
      </p>
      <p className="muted">{costs.join(" ")}</p>
      {differ && (
        <table className="grid">
          <thead>
            <tr>
              {["Node", "Statistic", "Time", ...reports.map(({ method }) => method), "Standard errors"].map(
                (heading, i) => (
                  <th key={i}>{heading}</th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {differences.map(({ column, statistic, time, values, score }, i) => (
              <tr key={i}>
                {[
                  column,
                  statistic,
                  ...[time, ...values].map((value) => formatNumber(value)),
                  formatNumber(score, 2),
                ].map((cell, k) => (
                  <td key={k}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
