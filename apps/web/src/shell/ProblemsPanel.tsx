import { counted } from "@hypetri/core";
import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button, DiagnosticList, Section } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { showPanel } from "../state/navigation.ts";
import { useProblems } from "../state/problems.ts";
import { useSourceText } from "../state/source-text.ts";

export function ProblemsPanel(): ReactNode {
  const { diagnostics, net } = useProblems();
  const current = useNet();
  const checking = current !== net;
  const remarks = useFile((file) => file.remarks);
  return (
    <>
      <div className="problems">
        <DiagnosticList diagnostics={diagnostics} net={net} />
        {diagnostics.length === 0 && (
          <p className="diagnostic muted">{checking ? "Checking…" : "The net has no faults."}</p>
        )}
      </div>
      {remarks.length > 0 && (
        <Section title="Noticed on opening">
          <DiagnosticList diagnostics={remarks} net={current} />
        </Section>
      )}
    </>
  );
}

/** The state of the check, which leads to the list. */
export function ProblemsButton(): ReactNode {
  const { diagnostics, net } = useProblems();
  const unreadable = useSourceText(({ source }) => source?.status === "unreadable");
  const faults = diagnostics.filter(({ severity }) => severity === "fault").length;
  const warnings = diagnostics.length - faults + useFile((file) => file.remarks.length);
  const [tone, icon, text] =
    faults > 0 || unreadable
      ? ["fault", CircleX, unreadable ? "Unreadable" : counted(faults, "fault")]
      : warnings > 0
        ? ["warning", TriangleAlert, counted(warnings, "warning")]
        : ["success", CircleCheck, net ? "No faults" : "Checking…"];
  return (
    <Button
      variant="quiet"
      className={`status ${tone}`}
      icon={icon}
      aria-busy={useNet() !== net}
      onClick={() => showPanel("problems")}
    >
      {text}
    </Button>
  );
}
