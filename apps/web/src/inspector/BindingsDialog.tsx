import { counted } from "@hypetri/core";
import type { ReactNode } from "react";
import { Dialog } from "../controls/index.ts";
import { closeDialog } from "../state/dialogs.ts";
import { useNet } from "../state/document.ts";
import { describeError } from "../state/notices.ts";
import { ask } from "../workers/ask.ts";
import { useAnswer } from "../workers/useAnswer.ts";

export function BindingsDialog({ transition }: { readonly transition: string }): ReactNode {
  const net = useNet();
  const { value, error, waiting } = useAnswer(
    (signal) => ask("bindings", [net, transition], signal),
    [net, transition],
  );
  const count = value?.rows.length ?? 0;
  return (
    <Dialog title={`Bindings of ${transition}`} onClose={closeDialog}>
      <p className="muted">
        {waiting
          ? "Searching…"
          : error
            ? describeError(error)
            : value?.more
              ? `The first ${count} bindings.`
              : `${counted(count, "binding")}.`}
      </p>
      {value && value.variables.length > 0 && (
        <div className="matches">
          <table className="grid">
            <thead>
              <tr>
                {value.variables.map((name) => (
                  <th key={name}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {value.rows.map((row, i) => (
                <tr key={i}>
                  {row.map((colour, j) => (
                    <td key={j}>{colour}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}
