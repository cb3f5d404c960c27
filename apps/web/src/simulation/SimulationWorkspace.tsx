import { type ReactNode, useState } from "react";
import { sceneOf } from "../canvas/scene.ts";
import { KeepsFaults, Tabs } from "../controls/index.ts";
import { ResultsPane } from "../results/ResultsPane.tsx";
import { ViewPanel } from "../results/ViewPanel.tsx";
import { getNet } from "../state/document.ts";
import { ExperimentSection, StatisticsSection } from "./ExperimentSection.tsx";
import { RunBar } from "./RunBar.tsx";
import { MethodSection, PerformanceSection, SolverSection, TimeSection } from "./sections.tsx";
import { ConstantsSection, MarkingsSection, TrialValuesNote, ValueSetsSection } from "./values.tsx";
import "./simulation.css";

/** A net that is wider than this, in pixels and over its height, shows larger above the results than beside them. */
const WIDE = { width: 400, shape: 1.8 };

const PANELS = [
  { value: "settings", label: "Settings" },
  { value: "view", label: "Edit view" },
] as const;

/** The settings, the net and the results, side by side. `net` is the canvas on which a run is replayed. */
export function SimulationWorkspace({ net }: { readonly net: ReactNode }): ReactNode {
  const [panel, setPanel] = useState<(typeof PANELS)[number]["value"]>("settings");
  const [netShown, setNetShown] = useState(true);
  const [wide] = useState(() => {
    const model = getNet();
    // A heat map is as large as its pane is high, so it keeps the whole height.
    if (model.views.some(({ viewer }) => viewer === "heat-map")) return false;
    const { width, height } = sceneOf(model).bounds();
    return width > WIDE.width && width > WIDE.shape * height;
  });
  return (
    <div className="simulation">
      <aside className="simulation-side" aria-label="Simulation">
        <RunBar />
        <Tabs label="Panel" value={panel} options={PANELS} onChange={setPanel} />
        <div className="simulation-panel" hidden={panel !== "settings"}>
          <KeepsFaults value>
            <TimeSection />
            <ValueSetsSection />
            <ConstantsSection />
            <MarkingsSection />
            <ExperimentSection />
            <StatisticsSection />
            <MethodSection />
            <SolverSection />
            <PerformanceSection />
          </KeepsFaults>
        </div>
        {panel === "view" && (
          <div className="simulation-panel">
            <ViewPanel />
          </div>
        )}
        <TrialValuesNote />
      </aside>
      <div className={wide ? "simulation-main stacked" : "simulation-main"}>
        {netShown && <div className="simulation-net">{net}</div>}
        <ResultsPane netShown={netShown} onShowNet={setNetShown} onNewView={() => setPanel("view")} />
      </div>
    </div>
  );
}
