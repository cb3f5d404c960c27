import { Keyboard, Redo2, Search, Undo2, type LucideIcon } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { IconButton, Menu, Tabs } from "../controls/index.ts";
import { useEditor } from "../state/document.ts";
import { isEdited, useFile } from "../state/file.ts";
import { showWorkspace, useNavigation, type Workspace } from "../state/navigation.ts";
import { attempt } from "../state/notices.ts";
import { useSourceText } from "../state/source-text.ts";
import { useStudy } from "../study/state.ts";
import { labelOf, menuItems, type Action } from "./action.ts";
import { SHORTCUTS } from "./keyboard.tsx";
import logo from "./logo.svg?inline";
import { MENUS, REDO, SEARCH, UNDO } from "./menus.tsx";
import { ProblemsButton } from "./ProblemsPanel.tsx";

const WORKSPACES: readonly { value: Workspace; label: string }[] = [
  { value: "draw", label: "Draw" },
  { value: "tables", label: "Tables" },
  { value: "text", label: "Text" },
  { value: "animate", label: "Animate" },
  { value: "simulate", label: "Simulate" },
  { value: "analyse", label: "Analyse" },
];
const WITH_STUDY: typeof WORKSPACES = [...WORKSPACES, { value: "study", label: "Study" }];

function ActionButton({ action, icon }: { readonly action: Action; readonly icon: LucideIcon }): ReactNode {
  return (
    <IconButton
      icon={icon}
      label={labelOf(action)}
      disabled={action.enabled?.() === false}
      onClick={() => attempt(action.run)}
    />
  );
}

export function TopBar(): ReactNode {
  const { name, opened } = useFile();
  const workspace = useNavigation((navigation) => navigation.workspace);
  const tabs = useStudy(({ study }) => (study ? WITH_STUDY : WORKSPACES));
  // The actions and `isEdited` read these stores themselves.
  useEditor(({ net }) => net);
  useSourceText();
  const edited = isEdited();
  useEffect(() => {
    document.title = opened > 0 ? `${edited ? "• " : ""}${name} – Hypetri` : "Hypetri";
  }, [name, opened, edited]);
  return (
    <header className="top-bar">
      <div className="row">
        <button
          type="button"
          className="logo"
          aria-label="Gallery"
          title="Gallery"
          onClick={() => showWorkspace("gallery")}
        >
          <img src={logo} alt="" />
        </button>
        <nav aria-label="Menus">
          {MENUS.map(({ title, actions }) => (
            <Menu key={title} label={title} items={() => menuItems(actions)} />
          ))}
        </nav>
        {opened > 0 && (
          <p
            className="file-title"
            title={edited ? `${name} has changes that are kept in this browser, but not yet in a file` : name}
          >
            <span className="truncate">{name}</span>
            {edited && <span className="badge">Edited</span>}
          </p>
        )}
      </div>
      <div>{opened > 0 && <Tabs label="Workspace" value={workspace} options={tabs} onChange={showWorkspace} />}</div>
      <div className="row tools">
        {opened > 0 && (
          <>
            <ProblemsButton />
            <ActionButton action={UNDO} icon={Undo2} />
            <ActionButton action={REDO} icon={Redo2} />
            <ActionButton action={SEARCH} icon={Search} />
          </>
        )}
        <ActionButton action={SHORTCUTS} icon={Keyboard} />
      </div>
    </header>
  );
}
