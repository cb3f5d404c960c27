import type { Net } from "@hypetri/core";
import type { History } from "@hypetri/editor";
import { followEdit, UNTOUCHED, withSavedSetup } from "@hypetri/lab";
import type { SourceText } from "../../state/source-text.ts";
import type { Draft } from "./draft.ts";

/** Earlier releases kept scans, conditions and sliders beside the net. Here they go into it, at every step of its history. */
export function withSetupInNet(draft: Draft): Draft {
  const { editor, source } = draft;
  const setup = { ...UNTOUCHED, ...draft.setup };
  if (editor.net.setup || withSavedSetup(editor.net, setup) === editor.net) return draft;
  // Which nets are one object tells whether the text is up to date.
  const known = new Map<Net, Net>();
  const inNet = (net: Net): Net => {
    if (!known.has(net)) known.set(net, withSavedSetup(net, followEdit(setup, editor.net, net)));
    return known.get(net) as Net;
  };
  const inHistory = (step?: History): History | undefined =>
    step && { ...step, snapshot: { ...step.snapshot, net: inNet(step.snapshot.net) }, rest: inHistory(step.rest) };
  const inText = (text?: SourceText): SourceText | undefined =>
    text && {
      ...text,
      net: inNet(text.net),
      base: { ...text.base, net: inNet(text.base.net) },
      setAside: inText(text.setAside),
    };
  return {
    ...draft,
    editor: { ...editor, net: inNet(editor.net), done: inHistory(editor.done), undone: inHistory(editor.undone) },
    source: inText(source),
  };
}
