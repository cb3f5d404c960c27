import type { Shading } from "@hypetri/core";
import type { AnalysisOutline } from "@hypetri/lab";
import { formatNumber } from "@hypetri/views";
import { type ReactNode, useContext, useMemo, useState } from "react";
import { tappedElement } from "../animate/ReplayCanvas.tsx";
import { Canvas } from "../canvas/Canvas.tsx";
import { type Scene, sceneOf } from "../canvas/scene.ts";
import { inSight, MOST_DETAILED, SightContext } from "../canvas/sight.ts";
import { Select } from "../controls/index.ts";
import { useEditor } from "../state/document.ts";
import { useHighlight } from "../state/highlight.ts";
import { useLatest } from "../workers/useLatest.ts";

type Nodes = ReturnType<Shading["nodes"]>;

/** The numbers by the nodes' ids, and the largest size among them. */
interface Shades {
  readonly byId: ReadonlyMap<string, Nodes[number]>;
  readonly most: number;
}

const LABEL_GAP = 9;

function colourOf(value: number, most: number): string {
  const part = Math.round((100 * Math.abs(value)) / (most || 1));
  return `color-mix(in oklab, var(${value < 0 ? "--shade-below" : "--shade-above"}) ${part}%, var(--shade-zero))`;
}

function ShadeLayer({ scene, shades: { byId, most } }: { readonly scene: Scene; readonly shades: Shades }): ReactNode {
  const sight = useContext(SightContext);
  const spots = inSight(scene, sight).nodes.filter(({ element }) => byId.has(element.id));
  return spots.slice(0, MOST_DETAILED).map((spot) => {
    const { value, note } = byId.get(spot.element.id) as Nodes[number];
    const { key, name, x, y, width, height, round, labels } = scene.drawNode(spot);
    // The side that the node's own labels leave free.
    const side = labels.some((label) => label.kind === "name" && label.y < 0) ? 1 : -1;
    return (
      <g key={key} className="shade" data-shaded={name}>
        <rect
          x={x - width / 2}
          y={y - height / 2}
          {...{ width, height }}
          rx={round ? width : 0}
          fill={colourOf(value, most)}
        />
        {sight.labelled && (
          <text x={x} y={y + side * (height / 2 + LABEL_GAP)}>
            {[note, formatNumber(value, 3)].filter(Boolean).join(": ")}
          </text>
        )}
      </g>
    );
  });
}

/** The net to look at, with the chosen finding marked. */
export function NetView({ shades, children }: { readonly shades?: Shades; readonly children?: ReactNode }): ReactNode {
  const { net, page } = useEditor();
  const { ids } = useHighlight();
  const scene = useMemo(() => sceneOf(net, page), [net, page]);
  const marks = useMemo(() => new Map(Array.from(ids, (id) => [id, "highlighted" as const])), [ids]);
  const overlay = shades && <ShadeLayer scene={scene} shades={shades} />;
  return (
    <Canvas
      role="group"
      aria-label="Net"
      className="panning"
      pans={() => true}
      onTap={tappedElement}
      {...{ scene, marks, overlay }}
    >
      {children}
    </Canvas>
  );
}

function Legend({ measure, shades: { byId, most } }: { readonly measure: string; readonly shades: Shades }): ReactNode {
  if (byId.size === 0) return <span className="muted">No node has a number here.</span>;
  const isSigned = [...byId.values()].some(({ value }) => value < 0);
  const stops = [...(isSigned ? [-most] : []), 0, most].map((value) => colourOf(value, most));
  return (
    <div className="shade-legend row" role="group" aria-label="Legend">
      <span className="muted truncate">{measure}</span>
      <span>{formatNumber(isSigned ? -most : 0, 3)}</span>
      <span className="shade-bar" style={{ background: `linear-gradient(to right in oklab, ${stops.join()})` }} />
      <span>{formatNumber(most, 3)}</span>
    </div>
  );
}

interface ShadedNetProps {
  readonly shadings: AnalysisOutline["shadings"];
  readonly nodesOf: (index: number) => Promise<Nodes>;
}

/** The net with its nodes coloured by one of a result's shadings. */
export function ShadedNet({ shadings, nodesOf }: ShadedNetProps): ReactNode {
  const [title, setTitle] = useState<string>();
  const index = Math.max(
    0,
    shadings.findIndex((shading) => shading.title === title),
  );
  const shades = useLatest(async (): Promise<Shades> => {
    const nodes = (await nodesOf(index)).filter(({ value }) => Number.isFinite(value));
    const most = nodes.reduce((largest, { value }) => Math.max(largest, Math.abs(value)), 0);
    return { byId: new Map(nodes.map((node) => [node.id, node])), most };
  }, [shadings, index]);
  return (
    <>
      <div className="shade-tools row">
        <Select
          label="Shown on the net"
          value={shadings[index].title}
          options={shadings.map((one) => one.title)}
          onChange={setTitle}
        />
        {shades && <Legend measure={shadings[index].measure} shades={shades} />}
      </div>
      <NetView shades={shades} />
    </>
  );
}
