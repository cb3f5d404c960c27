import type { Preview } from "@hypetri/editor";
import { arcShapes } from "@hypetri/views/drawing";
import type { ReactNode } from "react";
import { NodeView, Shapes } from "../canvas/elements.tsx";
import { PageLayer } from "../canvas/PageLayer.tsx";
import { type Scene, sceneOf } from "../canvas/scene.ts";
import { useEditor } from "../state/document.ts";
import { useTheme } from "../state/theme.ts";
import { useGesture } from "./gestures.ts";

function Change({ preview: { net, lifted } }: { readonly preview: Extract<Preview, { type: "change" }> }): ReactNode {
  const { page, selection } = useEditor();
  const scene = sceneOf(net, page);
  const nodes = scene.nodes.filter(({ graphic }) => lifted.graphics.has(graphic.id));
  return <PageLayer scene={{ ...scene, nodes }} selection={{ graphics: lifted.graphics, arcs: selection.arcs }} />;
}

/** What the gesture in progress would do. It alone is redrawn while the pointer moves. */
export function PreviewLayer({ scene }: { readonly scene: Scene }): ReactNode {
  const preview = useGesture(({ gesture }) => gesture?.preview);
  const theme = useTheme();
  if (!preview) return null;
  if (preview.type === "change") return <Change preview={preview} />;
  if (preview.type === "box") {
    const { from, to } = preview;
    return <path className="box" d={`M${from.x} ${from.y}H${to.x}V${to.y}H${from.x}Z`} />;
  }
  const over = preview.over === undefined ? undefined : scene.nodes.find(({ graphic }) => graphic.id === preview.over);
  return (
    <>
      <g opacity={0.6}>
        <Shapes shapes={arcShapes(preview.kind, preview.points)} theme={theme} />
      </g>
      {over && (
        <NodeView
          drawing={scene.drawNode(over)}
          theme={theme}
          labelled={false}
          mark={preview.refusal ? "fault" : "enabled"}
        />
      )}
    </>
  );
}
