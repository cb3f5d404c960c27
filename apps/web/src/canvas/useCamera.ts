import type { Point } from "@hypetri/core";
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type RefObject } from "react";
import type { Scene } from "./scene.ts";
import { centredOn, fitted, shows, toPage, zoomed, type Size, type Viewport } from "./viewport.ts";

export interface Camera {
  fit(): void;
  zoomBy(factor: number): void;
  panBy(offset: Point): void;
  /** Brings a point of the page into sight, if it is not. */
  show(point: Point): void;
  /** The point of the page under a pointer; without one, the middle of the canvas. */
  locate(event?: { readonly clientX: number; readonly clientY: number }): Point;
}

const WHEEL_ZOOM = 0.004;
const MOST_WHEEL_STEP = 60;
const LINE_PIXELS = 16;
const LEGIBLE_ZOOM = 0.8;

function useSize(element: RefObject<HTMLElement | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const box = element.current;
    if (!box) return undefined;
    const measure = (): void => setSize({ width: box.clientWidth, height: box.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(box);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/**
 * Pans and zooms a canvas. Each `pageKey` starts fitted and remembers its own viewport in `memory`. Without a memory, the
 * canvas stays fitted through all changes until the user moves it.
 */
export function useCamera(
  element: RefObject<HTMLElement | null>,
  scene: Scene,
  pageKey: string,
  memory?: Map<string, Viewport>,
): { viewport?: Viewport; size?: Size; camera: Camera } {
  const size = useSize(element);
  const [moved, setMoved] = useState<{ pageKey: string; viewport: Viewport }>();
  const chosen = memory ? memory.get(pageKey) : moved?.pageKey === pageKey ? moved.viewport : undefined;
  const viewport = chosen ?? (size && fitted(scene.bounds(), size));
  const latest = useRef({ viewport, size, scene, pageKey });
  useLayoutEffect(() => {
    latest.current = { viewport, size, scene, pageKey };
    if (viewport) memory?.set(pageKey, viewport);
  });

  const { camera, onWheel } = useMemo(() => {
    const change = (next: (viewport: Viewport, size: Size) => Viewport): void => {
      const { viewport, size, pageKey } = latest.current;
      if (!viewport || !size) return;
      latest.current.viewport = next(viewport, size);
      memory?.set(pageKey, latest.current.viewport);
      setMoved({ pageKey, viewport: latest.current.viewport });
    };
    const onScreen = (event?: { clientX: number; clientY: number }): Point => {
      const { left, top, width, height } = element.current?.getBoundingClientRect() ?? new DOMRect();
      return event ? { x: event.clientX - left, y: event.clientY - top } : { x: width / 2, y: height / 2 };
    };
    const camera: Camera = {
      fit: () => change((_, size) => fitted(latest.current.scene.bounds(), size)),
      zoomBy: (factor) => change((now) => zoomed(now, factor, onScreen())),
      panBy: ({ x, y }) => change((now) => ({ ...now, x: now.x + x, y: now.y + y })),
      show: (point) =>
        change((now, size) =>
          shows(now, size, point) && now.zoom >= LEGIBLE_ZOOM / 2
            ? now
            : centredOn(point, Math.max(now.zoom, LEGIBLE_ZOOM), size),
        ),
      locate: (event) => toPage(latest.current.viewport ?? { x: 0, y: 0, zoom: 1 }, onScreen(event)),
    };
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
      const [x, y] = [unit * event.deltaX, unit * event.deltaY];
      const step = Math.max(-MOST_WHEEL_STEP, Math.min(MOST_WHEEL_STEP, y));
      // A pinch on a touchpad arrives as the wheel with Ctrl.
      if (event.ctrlKey || event.metaKey) change((now) => zoomed(now, Math.exp(-WHEEL_ZOOM * step), onScreen(event)));
      else camera.panBy(event.shiftKey && x === 0 ? { x: -y, y: 0 } : { x: -x, y: -y });
    };
    return { camera, onWheel };
  }, [element, memory]);

  useEffect(() => {
    const box = element.current;
    // React's own wheel listener is passive, and could not keep the browser from zooming the whole page.
    box?.addEventListener("wheel", onWheel, { passive: false });
    return () => box?.removeEventListener("wheel", onWheel);
  }, [element, onWheel]);
  return { viewport, size, camera };
}
