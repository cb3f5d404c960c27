import { convertClass } from "@hypetri/core";
import * as editor from "@hypetri/editor";
import { activeCamera, ZOOM_STEP } from "../canvas/Canvas.tsx";
import { DiagnosticList } from "../controls/index.ts";
import { showAnalysis } from "../analyse/inquiries.ts";
import { ARRANGE_ACTIONS, SELECTION_ACTIONS, STRUCTURE_ACTIONS } from "../draw/actions.tsx";
import { ExportDialog } from "../files/ExportDialog.tsx";
import { importDeclarations, newModel, openFolder, openWithDialog, pickFile } from "../files/open.tsx";
import { save, saveAs } from "../files/save.tsx";
import { startSimulation } from "../simulation/index.ts";
import { showDialog } from "../state/dialogs.ts";
import { editNet, getNet, updateEditor, useEditor } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { revealSubject, showWorkspace, useNavigation } from "../state/navigation.ts";
import { notify } from "../state/notices.ts";
import { usePreferences, type Preferences } from "../state/preferences.ts";
import { settleText, useSourceText } from "../state/source-text.ts";
import { saveAsArchive } from "../study/ArchiveDialog.tsx";
import { ask } from "../workers/ask.ts";
import type { Action, ActionList } from "./action.ts";
import { choose } from "./questions.tsx";
import { SearchDialog } from "./SearchDialog.tsx";

const isOpen = (): boolean => useFile.getState().opened > 0;
const hasModel = (): boolean => isOpen() && useNavigation.getState().workspace !== "gallery";
/** While the text cannot be read, the net is not the whole model, and only the text may change. */
const hasNet = (): boolean => hasModel() && (useSourceText.getState().source?.status ?? "read") === "read";
const isAnalysing = (): boolean => hasNet() && useNavigation.getState().workspace === "analyse";

export const UNDO: Action = {
  label: () => `Undo ${useEditor.getState().done?.label.toLowerCase() ?? ""}`.trim(),
  keys: ["Mod+Z"],
  enabled: () => hasNet() && useEditor.getState().done !== undefined,
  run: () => updateEditor(editor.undo),
};

export const REDO: Action = {
  label: () => `Redo ${useEditor.getState().undone?.label.toLowerCase() ?? ""}`.trim(),
  keys: ["Mod+Shift+Z", "Mod+Y"],
  enabled: () => hasNet() && useEditor.getState().undone !== undefined,
  run: () => updateEditor(editor.redo),
};

export const SEARCH: Action = {
  label: "Search…",
  keys: ["Mod+F"],
  whileTyping: true,
  enabled: hasNet,
  run: () => showDialog(<SearchDialog />),
};

export async function simulate(): Promise<void> {
  await settleText();
  showWorkspace("simulate");
  if (hasNet()) startSimulation();
}

async function layOutAfresh(): Promise<void> {
  const net = getNet();
  const arranged = await ask("layOut", [net, true]);
  if (getNet() !== net) return;
  editNet("Lay out", () => arranged);
  requestAnimationFrame(() => activeCamera.current?.fit());
}

function addConstant(): void {
  editNet("Add constant", (net) => editor.declare(net, "constants"));
  revealSubject({ id: getNet().constants.at(-1)?.id ?? "", field: "name" });
}

function checkNames(): void {
  const [group, ...others] = editor.repeatedNames(getNet());
  if (!group) return notify("No name is used twice.");
  return showDialog(<SearchDialog among={[group, ...others].flat()} />);
}

async function addColours(): Promise<void> {
  const { net, changes } = convertClass(getNet(), "coloured");
  const body = <DiagnosticList diagnostics={changes} jumps={false} />;
  if (changes.length === 0 || (await choose("Make the net coloured?", body, ["Make it coloured"])))
    editNet("Add colours", () => net);
}

function theme(label: string, choice: Preferences["theme"]): Action {
  return {
    label,
    checked: () => usePreferences.getState().theme === choice,
    run: () => usePreferences.setState({ theme: choice }),
  };
}

function toggleSplines(): void {
  const splineArcs = !usePreferences.getState().splineArcs;
  usePreferences.setState({ splineArcs });
  const everyArc = editor.select(
    [],
    getNet().arcs.map(({ id }) => id),
  );
  if (hasNet())
    editNet("Change arc style", (net) => editor.restyle(net, everyArc, { spline: splineArcs || undefined }));
}

function camera(label: string, keys: string[], run: () => void): Action {
  return { label, keys, enabled: () => activeCamera.current !== null, run };
}

export const MENUS: readonly { readonly title: string; readonly actions: ActionList }[] = [
  {
    title: "File",
    actions: [
      { label: "New net", keys: ["Alt+N"], run: () => newModel() },
      { label: "New coloured net", keys: ["Alt+Shift+N"], run: () => newModel(true) },
      { label: "Open…", keys: ["Mod+O"], whileTyping: true, run: openWithDialog },
      { label: "Open a folder…", run: openFolder },
      { label: "Gallery", run: () => showWorkspace("gallery") },
      "separator",
      { label: "Save", keys: ["Mod+S"], whileTyping: true, run: save },
      { label: "Save as…", keys: ["Mod+Shift+S"], whileTyping: true, enabled: isOpen, run: saveAs },
      { label: "Save as archive…", enabled: hasNet, run: saveAsArchive },
      "separator",
      { label: "Import declarations…", enabled: hasNet, run: () => pickFile(importDeclarations) },
      { label: "Export…", keys: ["Mod+E"], enabled: hasNet, run: () => showDialog(<ExportDialog purpose="export" />) },
    ],
  },
  { title: "Edit", actions: [UNDO, REDO, "separator", ...SELECTION_ACTIONS, "separator", SEARCH] },
  {
    title: "Net",
    actions: [
      ...STRUCTURE_ACTIONS,
      "separator",
      { label: "Add a constant", keys: ["K"], enabled: hasNet, run: addConstant },
      { label: "Make the net coloured", enabled: () => hasNet() && !getNet().colours, run: addColours },
      "separator",
      {
        label: "Sort nodes by name",
        enabled: hasNet,
        run: () => editNet("Sort", (net) => editor.sortNodes(net, "name")),
      },
      {
        label: "Sort nodes by position",
        enabled: hasNet,
        run: () => editNet("Sort", (net) => editor.sortNodes(net, "position")),
      },
      { label: "Renumber default names", enabled: hasNet, run: () => editNet("Renumber", editor.renumber) },
      { label: "Check for repeated names", enabled: hasNet, run: checkNames },
      "separator",
      {
        label: () => (isAnalysing() ? "Analyse" : "Simulate"),
        keys: ["Mod+Enter"],
        whileTyping: true,
        enabled: hasModel,
        run: () => (isAnalysing() ? showAnalysis() : simulate()),
      },
    ],
  },
  {
    title: "Arrange",
    actions: [...ARRANGE_ACTIONS, "separator", { label: "Lay out automatically", enabled: hasNet, run: layOutAfresh }],
  },
  {
    title: "View",
    actions: [
      camera("Zoom in", ["+", "="], () => activeCamera.current?.zoomBy(ZOOM_STEP)),
      camera("Zoom out", ["-"], () => activeCamera.current?.zoomBy(1 / ZOOM_STEP)),
      camera("Fit the net", ["F"], () => activeCamera.current?.fit()),
      "separator",
      {
        label: "Snap to the grid",
        checked: () => usePreferences.getState().snapToGrid,
        run: () => usePreferences.setState(({ snapToGrid }) => ({ snapToGrid: !snapToGrid })),
      },
      { label: "Draw arcs as splines", checked: () => usePreferences.getState().splineArcs, run: toggleSplines },
      "separator",
      theme("System theme", "system"),
      theme("Light theme", "light"),
      theme("Dark theme", "dark"),
    ],
  },
];
