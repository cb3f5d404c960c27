import type { Point } from "@hypetri/core";
import type { Selection } from "@hypetri/editor";
import { type ArcSpot, type NodeSpot, paintOf } from "@hypetri/views/drawing";
import { memo, type ReactNode, useContext, useMemo } from "react";
import { useTheme } from "../state/theme.ts";
import { ArcView, type Mark, NodeView } from "./elements.tsx";
import { drawArcIn, type Scene } from "./scene.ts";
import { inSight, MOST_DETAILED, SightContext } from "./sight.ts";
import { useGradually } from "./useGradually.ts";

const MOST_SKETCHED_NODES = 20_000;
const MOST_SKETCHED_ARCS = 600;
/** With more arcs than this in sight, and than `CROWDED` for each node, they fade so that the names can be read. */
const MANY_ARCS = 600;
const CROWDED = 3;

interface PageLayerProps {
  readonly scene: Scene;
  readonly selection?: Selection;
  /** By the elements' ids. */
  readonly marks?: ReadonlyMap<string, Mark>;
  /** What another layer draws for now. */
  readonly lifted?: Selection;
}

function every<T>(items: readonly T[], most: number): readonly T[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, i) => i % step === 0);
}

function pair({ x, y }: Point): string {
  return `${Math.round(x)} ${Math.round(y)}`;
}

/** Stands in for more nodes or arcs than can be drawn in detail. */
const Sketch = memo(function Sketch(props: { nodes?: readonly NodeSpot[]; arcs?: readonly ArcSpot[] }): ReactNode {
  const dots = every(props.nodes ?? [], MOST_SKETCHED_NODES).map(({ graphic }) => `M${pair(graphic)}h0`);
  const lines = every(props.arcs ?? [], MOST_SKETCHED_ARCS).map(
    ({ from, graphic: { bends = [] }, to }) => `M${[from.graphic, ...bends, to.graphic].map(pair).join("L")}`,
  );
  return (
    <g fill="none" stroke={paintOf("muted", useTheme())} pointerEvents="none">
      <path d={lines.join("")} opacity={0.4} />
      <path d={dots.join("")} strokeWidth={20} strokeLinecap="square" />
    </g>
  );
});

const nodeKey = ({ graphic }: NodeSpot): string => graphic.id;
const arcKey = ({ element, index }: ArcSpot): string => `${element.id}/${index}`;

/** A page's nodes and arcs, as far as they are in the canvas's sight. */
export const PageLayer = memo(function PageLayer({ scene, selection, marks, lifted }: PageLayerProps): ReactNode {
  const sight = useContext(SightContext);
  const common = { theme: useTheme(), labelled: sight.labelled };
  const { nodes, arcs } = useMemo(() => inSight(scene, sight), [scene.nodes, scene.arcs, sight]);
  const nodesSketched = nodes.length > MOST_DETAILED;
  const arcsSketched = nodesSketched || arcs.length > MOST_DETAILED;
  const detailedNodes = useGradually(nodesSketched ? [] : nodes, nodeKey);
  const detailedArcs = useGradually(arcsSketched ? [] : arcs, arcKey);
  return (
    <>
      {arcsSketched && <Sketch nodes={nodesSketched ? nodes : undefined} arcs={arcs} />}
      <g strokeOpacity={arcs.length > Math.max(MANY_ARCS, CROWDED * nodes.length) ? 0.15 : undefined}>
        {detailedArcs.map((spot) => {
          const { id } = spot.element;
          const mark = selection?.arcs.has(id) ? "selected" : marks?.get(id);
          if (lifted?.arcs.has(id)) return undefined;
          return <ArcView key={arcKey(spot)} drawing={drawArcIn(scene, spot)} mark={mark} {...common} />;
        })}
      </g>
      {detailedNodes.map((spot) => {
        const key = nodeKey(spot);
        const mark = selection?.graphics.has(key) ? "selected" : marks?.get(spot.element.id);
        if (lifted?.graphics.has(key)) return undefined;
        return <NodeView key={key} drawing={scene.drawNode(spot)} mark={mark} {...common} />;
      })}
    </>
  );
});
