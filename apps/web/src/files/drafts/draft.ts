import type { Overlay } from "@hypetri/core";
import type { EditorState } from "@hypetri/editor";
import type { Setup } from "@hypetri/lab";
import type { FileState } from "../../state/file.ts";
import type { Workspace } from "../../state/navigation.ts";
import type { SourceText } from "../../state/source-text.ts";

/** All that a tab needs to go on where it stopped. On a shelf its large nets are packed. */
export interface Draft {
  readonly editor: EditorState;
  readonly file: FileState;
  readonly source?: SourceText;
  readonly workspace: Workspace;
  readonly setup?: Setup;
  readonly keptRun?: Overlay;
}
