import type { Point } from "@hypetri/core";
import { pathTo, type Selection } from "@hypetri/editor";
import { ChevronRight, Maximize, Minus, Plus } from "lucide-react";
import {
  Fragment,
  useImperativeHandle,
  useMemo,
  useRef,
  type ComponentProps,
  type PointerEvent,
  type ReactNode,
} from "react";
import { Button, IconButton } from "../controls/index.ts";
import { showPage, useEditor, useNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import "./canvas.css";
import type { Mark } from "./elements.tsx";
import { PageLayer } from "./PageLayer.tsx";
import type { Scene } from "./scene.ts";
import { SightContext } from "./sight.ts";
import { useCamera, type Camera } from "./useCamera.ts";
import { USUAL_ZOOM, windowOf, type Viewport } from "./viewport.ts";

export const ZOOM_STEP = 1.25;
const LEAST_LABELLED_ZOOM = 0.3;
const PAN_SLOP = 3;

/** The camera of the canvas that is on the screen, for menus and keys. */
export const activeCamera: { current: Camera | null } = { current: null };

interface CanvasProps extends ComponentProps<"div"> {
  readonly scene: Scene;
  readonly selection?: Selection;
  readonly marks?: ReadonlyMap<string, Mark>;
  readonly lifted?: Selection;
  /** Drawn in the page's coordinates on a layer of its own, so that it can change without repainting the net. */
  readonly overlay?: ReactNode;
  /** Remembers each page's viewport. Without it the page stays fitted. */
  readonly memory?: Map<string, Viewport>;
  /** Whether this press starts panning. The middle button always does. */
  readonly pans: (event: PointerEvent) => boolean;
  /** A press that could have panned, but did not move. */
  readonly onTap?: (event: PointerEvent) => void;
}

function Breadcrumbs(): ReactNode {
  const [net, page] = [useNet(), useEditor((state) => state.page)];
  if (page === undefined) return null;
  return (
    <nav className="floating breadcrumbs" aria-label="Pages above">
      {[{ id: undefined, name: net.name }, ...pathTo(net, page)].map(({ id, name }, i) => (
        <Fragment key={i}>
          {i > 0 && <ChevronRight aria-hidden />}
          <Button variant="quiet" aria-current={id === page} onClick={() => showPage(id)}>
            {name}
          </Button>
        </Fragment>
      ))}
    </nav>
  );
}

/** One page of the net, to pan and zoom. Other pointer events go to the caller. */
export function Canvas({
  scene,
  selection,
  marks,
  lifted,
  overlay,
  memory,
  pans,
  onTap,
  children,
  ...rest
}: CanvasProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const pageKey = `${useFile(({ opened }) => opened)}/${useEditor(({ page }) => page) ?? ""}`;
  const { viewport, size, camera } = useCamera(element, scene, pageKey, memory);
  useImperativeHandle(activeCamera, () => camera, [camera]);
  const pan = useRef<Point & { moved: boolean }>(undefined);

  const onPointerDown = (event: PointerEvent<HTMLDivElement>): void => {
    if (event.button > 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.button === 1 || pans(event)) pan.current = { x: event.clientX, y: event.clientY, moved: false };
    else rest.onPointerDown?.(event);
  };
  const onPointerMove = (event: PointerEvent<HTMLDivElement>): void => {
    if (!pan.current) return rest.onPointerMove?.(event);
    const offset = { x: event.clientX - pan.current.x, y: event.clientY - pan.current.y };
    if (!pan.current.moved && Math.hypot(offset.x, offset.y) < PAN_SLOP) return undefined;
    pan.current = { x: event.clientX, y: event.clientY, moved: true };
    return camera.panBy(offset);
  };
  const onPointerUp = (event: PointerEvent<HTMLDivElement>): void => {
    if (event.button === 0 && !pan.current) rest.onPointerUp?.(event);
    else if (event.button === 0 && !pan.current?.moved) onTap?.(event);
    pan.current = undefined;
  };

  const transform = viewport && `translate(${viewport.x} ${viewport.y}) scale(${viewport.zoom})`;
  const [left, top, right, bottom] = viewport && size ? windowOf(viewport, size) : [0, 0, 0, 0];
  const labelled = viewport !== undefined && viewport.zoom >= LEAST_LABELLED_ZOOM;
  const sight = useMemo(() => ({ left, top, right, bottom, labelled }), [left, top, right, bottom, labelled]);
  return (
    <div className="canvas-frame">
      <div
        {...rest}
        {...{ onPointerDown, onPointerMove, onPointerUp }}
        ref={element}
        className={`canvas ${rest.className ?? ""}`}
      >
        <SightContext value={sight}>
          <svg className="layer">
            {viewport && (
              <g transform={transform}>
                <PageLayer {...{ scene, selection, marks, lifted }} />
              </g>
            )}
          </svg>
          <svg className="layer overlay" aria-hidden>
            <g transform={transform}>{overlay}</g>
          </svg>
        </SightContext>
      </div>
      <Breadcrumbs />
      {children}
      <div className="floating zoom" role="group" aria-label="Zoom">
        <IconButton icon={Minus} label="Zoom out" onClick={() => camera.zoomBy(1 / ZOOM_STEP)} />
        <span>{Math.round((100 * (viewport?.zoom ?? USUAL_ZOOM)) / USUAL_ZOOM)}%</span>
        <IconButton icon={Plus} label="Zoom in" onClick={() => camera.zoomBy(ZOOM_STEP)} />
        <IconButton icon={Maximize} label="Fit the net" onClick={camera.fit} />
      </div>
    </div>
  );
}
