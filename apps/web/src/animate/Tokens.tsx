import type { Net } from "@hypetri/core";
import { drawNodeSpot, type NodeDrawing, type NodeSpot } from "@hypetri/views/drawing";
import type { ReactNode } from "react";
import { drawArcIn, type Scene, sceneOf } from "../canvas/scene.ts";
import type { GameView } from "@hypetri/lab";

/** A transition with more arcs sends tokens along the first only. */
const MOST_TOKENS = 200;

/** The page with the game's marking. A coloured place shows its total inside, and its multiset beside it. */
export function gameScene(net: Net, page: string | undefined, view: GameView | undefined): Scene {
  const drawNode = (spot: NodeSpot): NodeDrawing => {
    const counted = drawNodeSpot(net, spot, view?.totals.get(spot.element.id));
    const multiset = view?.multisets.get(spot.element.id);
    if (multiset === undefined) return counted;
    const spelt = drawNodeSpot(net, spot, multiset);
    if (spelt.labels.some(({ kind }) => kind === "tokens")) return spelt;
    const total = counted.labels.filter(({ kind }) => kind === "tokens");
    return { ...spelt, shapes: counted.shapes, labels: [...spelt.labels, ...total] };
  };
  return { ...sceneOf(net, page), drawNode };
}

/** Tokens that run into a transition along its input arcs, and then out along its output arcs. */
export function Tokens({ scene, transition }: { readonly scene: Scene; readonly transition: string }): ReactNode {
  const carrying = scene.arcs.filter(
    ({ element }) => element.transition === transition && (element.kind === "input" || element.kind === "output"),
  );
  return carrying.slice(0, MOST_TOKENS).map((spot) => {
    const { key, path } = drawArcIn(scene, spot);
    const className = spot.element.kind === "input" ? "token" : "token later";
    return <circle key={key} className={className} r={3.5} style={{ offsetPath: `path("${path}")` }} />;
  });
}
