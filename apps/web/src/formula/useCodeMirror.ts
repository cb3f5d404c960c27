import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, Transaction, type ChangeDesc, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder as showPlaceholder } from "@codemirror/view";
import type { Diagnostic, Span } from "@hypetri/core";
import type { Completion } from "@hypetri/editor";
import { useLayoutEffect, useRef, type RefObject } from "react";
import { asSentence } from "../state/notices.ts";
import "./formula.css";
import { completing, language } from "./language.ts";

export interface CodeOptions {
  readonly label: string;
  readonly value: string;
  readonly onChange: (text: string, changes: ChangeDesc) => void;
  readonly completions: () => readonly Completion[];
  /** Without a span, a problem is about the whole text. */
  readonly problems: readonly { readonly diagnostic: Diagnostic; readonly span?: Span }[];
  readonly placeholder?: string;
  /** Read once. */
  readonly extensions: Extension;
}

const fromOutside = Annotation.define<true>();
const naming = new Compartment();

/** Puts a code editor into an element, and keeps it in step with the options. */
export function useCodeMirror(
  parent: RefObject<HTMLElement | null>,
  options: CodeOptions,
): RefObject<EditorView | undefined> {
  const view = useRef<EditorView>(undefined);
  const latest = useRef(options);
  useLayoutEffect(() => void (latest.current = options));
  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.value,
      extensions: [
        language,
        autocompletion({ override: [completing(() => latest.current.completions())], icons: false }),
        keymap.of([{ key: "Tab", run: acceptCompletion }]),
        naming.of([]),
        latest.current.extensions,
        EditorView.updateListener.of(({ docChanged, changes, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(fromOutside)))
            latest.current.onChange(state.doc.toString(), changes.desc);
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [parent]);

  const { value, label, placeholder, problems } = options;
  const invalid = problems.some(({ diagnostic }) => diagnostic.severity === "fault");
  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor || editor.state.doc.toString() === value) return;
    const changes = { from: 0, to: editor.state.doc.length, insert: value };
    editor.dispatch({ changes, annotations: [fromOutside.of(true), Transaction.addToHistory.of(false)] });
  }, [value]);
  useLayoutEffect(() => {
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, "aria-invalid": String(invalid) });
    view.current?.dispatch({
      effects: naming.reconfigure([attributes, placeholder ? showPlaceholder(placeholder) : []]),
    });
  }, [label, placeholder, invalid]);
  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const { length } = editor.state.doc;
    const marks = problems.map(({ diagnostic: { severity, message, hint = "" }, span }) => ({
      from: Math.min(span?.start ?? 0, length),
      to: Math.min(span?.end ?? length, length),
      severity: severity === "fault" ? ("error" as const) : severity,
      message: `${asSentence(message)} ${hint}`,
    }));
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [problems]);
  return view;
}
