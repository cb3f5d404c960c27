import { closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { type Diagnostic, type Span } from "@hypetri/core";
import { completionsForText } from "@hypetri/editor";
import { useMemo, useRef, type ReactNode } from "react";
import { Button, DiagnosticList } from "../controls/index.ts";
import { useCodeMirror } from "../formula/useCodeMirror.ts";
import { getNet, useNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { showWorkspace } from "../state/navigation.ts";
import { attempt } from "../state/notices.ts";
import {
  refreshText,
  rereadText,
  setTextAside,
  typeText,
  useSourceText,
  type SourceText,
} from "../state/source-text.ts";
import { workbench } from "../workbench.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import "./text.css";

const EXTENSIONS = [
  lineNumbers(),
  history(),
  bracketMatching(),
  closeBrackets(),
  highlightActiveLine(),
  highlightSelectionMatches(),
  // Ctrl+Enter is the workbench's, and simulates.
  keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
];

function spansOf(text: string, diagnostics: readonly Diagnostic[]): { diagnostic: Diagnostic; span: Span }[] {
  const lineStarts = diagnostics.length > 0 ? [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)] : [];
  return diagnostics.flatMap((diagnostic) => {
    if (!diagnostic.location) return [];
    const { line, column, underline = { start: 0, end: 1 } } = diagnostic.location;
    const start = (lineStarts[line - 1] ?? text.length) + column - 1;
    return [{ diagnostic, span: { start, end: start + underline.end - underline.start } }];
  });
}

function TextEditor({ source: { text, diagnostics, status } }: { readonly source: SourceText }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  // The spans belong to the text that was read. While the user types on, the editor moves them along.
  const problems = useMemo(() => spansOf(text, diagnostics), [diagnostics]);
  const completions = (): ReturnType<typeof completionsForText> =>
    completionsForText(getNet(), workbench.registry.all("ratePatterns"));
  const view = useCodeMirror(box, {
    label: "The net as text",
    value: text,
    onChange: typeText,
    completions,
    problems,
    extensions: EXTENSIONS,
  });
  const jump = (diagnostic: Diagnostic): void => {
    const start = problems.find((problem) => problem.diagnostic === diagnostic)?.span.start ?? 0;
    view.current?.dispatch({ selection: { anchor: Math.min(start, text.length) }, scrollIntoView: true });
    view.current?.focus();
  };
  return (
    <>
      <div ref={box} className="source-text" />
      <aside
        className="sidebar right scroll text-notes"
        aria-label="Problems in the text"
        aria-busy={status === "unread"}
      >
        <p className="muted">
          {status === "unreadable"
            ? "The text cannot be read. The net follows as soon as these faults are mended."
            : "The net follows what you type, and keeps its layout, pages, settings and views."}
        </p>
        <DiagnosticList diagnostics={diagnostics} onJump={jump} />
      </aside>
    </>
  );
}

async function findProblems(signal: AbortSignal): Promise<void> {
  const { source } = useSourceText.getState();
  const current = await refreshText(signal);
  // What was typed has just been read.
  if (current !== source || !current.typed) rereadText();
}

export function TextWorkspace(): ReactNode {
  const net = useNet();
  const { source } = useSourceText();
  const { error } = useAnswer(findProblems, [net]);
  if (error) {
    return (
      <div className="empty">
        <strong>This net cannot be written as text</strong>
        <DiagnosticList diagnostics={diagnosticsOf(error)} />
      </div>
    );
  }
  return source && (source.net === net || source.status !== "read") ? (
    <TextEditor source={source} />
  ) : (
    <p className="empty">Writing…</p>
  );
}

/** Stands in for the other workspaces while the text is ahead of the net. */
export function UnreadableText(): ReactNode {
  const { source } = useSourceText();
  const drop = (): void => {
    // What the file lost on the way must not be forgotten, nor the file be overwritten without it.
    if (source?.incomplete) useFile.setState({ remarks: source.diagnostics, target: undefined });
    void attempt(setTextAside);
  };
  return (
    <div className="empty">
      <strong>The text has faults</strong>
      <p>
        Until they are mended, the net is not the whole model. If you go on, the entries with faults stay as they last
        were.
      </p>
      <div className="row">
        <Button onClick={drop}>Go on with what could be read</Button>
        <Button variant="primary" onClick={() => showWorkspace("text")}>
          Mend the text
        </Button>
      </div>
    </div>
  );
}
