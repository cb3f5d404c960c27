import { appearancesOf } from "@hypetri/editor";
import { drawNodeSpot, type NodeSpot } from "@hypetri/views/drawing";
import { useMemo, type MouseEvent, type ReactNode } from "react";
import { Canvas } from "../canvas/Canvas.tsx";
import { type Scene, sceneOf } from "../canvas/scene.ts";
import { targetAt } from "../canvas/target.ts";
import { TimeSlider } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import { getNet, showPage, useEditor } from "../state/document.ts";
import { useReplay } from "../state/replay.ts";
import { useSetup } from "../state/setup.ts";
import { useLatest } from "../workers/useLatest.ts";
import "./animate.css";

/** The id of the element under a tap. A tap on a coarse node opens its page instead. */
export function tappedElement(event: MouseEvent): string | undefined {
  const target = targetAt(event);
  const owner = target.type === "label" ? target.owner : target;
  const [node] = appearancesOf(getNet(), "graphic" in owner ? [owner.graphic] : []);
  if (node?.role !== "coarse") return node?.owner.id;
  showPage(node.owner.id);
  return undefined;
}

function showRow(row: number): void {
  useReplay.setState({ row });
}

/** The net to look at, with the markings of the last run at a chosen time, or else those that a run would start from. */
export function ReplayCanvas(): ReactNode {
  const { net, page } = useEditor();
  const { replay, row } = useReplay();
  const markings = useLatest(() => replay && lab().call("markingsAt", row), [replay, row]);
  // A coloured place shows its total, and a trial value is that of each colour.
  const tried = useSetup(({ overrides }) => (net.colours ? undefined : overrides));
  const scene = useMemo((): Scene => {
    const markingAt = (spot: NodeSpot): number | undefined =>
      spot.role === "place" ? (markings ?? tried)?.get(spot.element.name) : undefined;
    return { ...sceneOf(net, page), drawNode: (spot) => drawNodeSpot(net, spot, markingAt(spot)) };
  }, [net, page, markings, tried]);
  return (
    <div className="replay-canvas">
      <Canvas role="group" aria-label="Net" className="panning" scene={scene} pans={() => true} onTap={tappedElement} />
      {replay && replay.times.length > 1 && (
        <TimeSlider of="the replay" times={replay.times} row={row} onChange={showRow} />
      )}
    </div>
  );
}
