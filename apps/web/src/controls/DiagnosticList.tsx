import type { Diagnostic, Net } from "@hypetri/core";
import { describeSubject } from "@hypetri/editor";
import { CircleX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { revealSubject } from "../state/navigation.ts";
import { asSentence } from "../state/notices.ts";

const MOST_SHOWN = 200;

interface DiagnosticListProps {
  readonly diagnostics: readonly Diagnostic[];
  /** False where the diagnostics are not about the open net, or where leaving would lose something. */
  readonly jumps?: boolean;
  /** Jumps to a place in a text instead. */
  readonly onJump?: (diagnostic: Diagnostic) => void;
  /** The net that they are about. With it, each row names its element. */
  readonly net?: Net;
}

/** Faults and warnings. A click on one that is about an element jumps to it. */
export function DiagnosticList({ diagnostics, jumps = true, onJump, net }: DiagnosticListProps): ReactNode {
  return (
    <ul>
      {diagnostics.slice(0, MOST_SHOWN).map((diagnostic, i) => {
        const { severity, message, hint, subject, location } = diagnostic;
        const jump = onJump ? () => onJump(diagnostic) : subject && jumps && (() => revealSubject(subject));
        const about = net && subject && describeSubject(net, subject);
        const content = (
          <>
            {severity === "fault" ? <CircleX aria-label="Fault" /> : <TriangleAlert aria-label="Warning" />}
            <span>
              {about && <strong>{about.charAt(0).toUpperCase() + about.slice(1)}: </strong>}
              {asSentence(message)}
              {location && <span className="hint">{`Line ${location.line}, column ${location.column}`}</span>}
              {hint && <span className="hint">{hint}</span>}
            </span>
          </>
        );
        return (
          <li key={i}>
            {jump ? (
              <button type="button" className={`diagnostic ${severity}`} onClick={jump}>
                {content}
              </button>
            ) : (
              <div className={`diagnostic ${severity}`}>{content}</div>
            )}
          </li>
        );
      })}
      {diagnostics.length > MOST_SHOWN && (
        <li className="diagnostic muted">and {diagnostics.length - MOST_SHOWN} more</li>
      )}
    </ul>
  );
}
