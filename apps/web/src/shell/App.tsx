import { useLayoutEffect, type ReactNode } from "react";
import { AnalyseWorkspace } from "../analyse/AnalyseWorkspace.tsx";
import { AnimateWorkspace } from "../animate/AnimateWorkspace.tsx";
import { ReplayCanvas } from "../animate/ReplayCanvas.tsx";
import { DrawWorkspace } from "../draw/DrawWorkspace.tsx";
import { Gallery } from "../gallery/Gallery.tsx";
import { SimulationWorkspace } from "../simulation/index.ts";
import { useDialog } from "../state/dialogs.ts";
import { useFile } from "../state/file.ts";
import { useNavigation, type Workspace } from "../state/navigation.ts";
import { useSourceText } from "../state/source-text.ts";
import { useTheme } from "../state/theme.ts";
import { StudyWorkspace } from "../study/StudyWorkspace.tsx";
import { TablesWorkspace } from "../tables/TablesWorkspace.tsx";
import { TextWorkspace, UnreadableText } from "../text/TextWorkspace.tsx";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { FileReceiver } from "./FileReceiver.tsx";
import { Notices } from "./Notices.tsx";
import "./shell.css";
import { TopBar } from "./TopBar.tsx";

const WORKSPACES: Readonly<Record<Workspace, ReactNode>> = {
  gallery: <Gallery />,
  draw: <DrawWorkspace />,
  tables: <TablesWorkspace />,
  text: <TextWorkspace />,
  animate: <AnimateWorkspace />,
  simulate: <SimulationWorkspace net={<ReplayCanvas />} />,
  analyse: <AnalyseWorkspace />,
  study: <StudyWorkspace />,
};

function CurrentWorkspace(): ReactNode {
  const workspace = useNavigation((navigation) => navigation.workspace);
  const status = useSourceText(({ source }) => source?.status ?? "read");
  const opened = useFile((file) => file.opened);
  // A net that lags behind its text would give plausible, wrong results.
  const current = status === "read" || workspace === "text" || workspace === "gallery" || workspace === "study";
  return (
    <main className="workspace">
      <ErrorBoundary key={`${workspace} ${opened}`}>
        {current ? (
          WORKSPACES[workspace]
        ) : status === "unreadable" ? (
          <UnreadableText />
        ) : (
          <p className="empty">Reading the text…</p>
        )}
      </ErrorBoundary>
    </main>
  );
}

export function App(): ReactNode {
  const theme = useTheme();
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  return (
    <div className="app">
      <TopBar />
      <CurrentWorkspace />
      {useDialog(({ dialog }) => dialog)}
      <Notices />
      <FileReceiver />
    </div>
  );
}
