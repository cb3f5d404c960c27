import type { Json, Net, View, ViewerContribution } from "@hypetri/core";
import { create } from "zustand";
import type { Outline } from "@hypetri/lab";
import { editNet, getNet, useNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { workbench } from "../workbench.ts";

/** Stands in for the views of a model that has none. Its viewer follows the result until it is edited. */
const FIRST_VIEW: View = { id: "view:1", name: "Default", viewer: "", of: "places", curves: [] };
const FIRST_VIEWS = [FIRST_VIEW];

/** What is looked at, which is no part of the model. */
interface Looking {
  readonly viewId?: string;
  /** A scan needs other viewers than the views name. */
  readonly scanViewer?: string;
}

export const useLooking = create<Looking>(() => ({}));

useFile.subscribe(({ opened }, before) => opened !== before.opened && useLooking.setState({}, true));

export function viewsOf(net: Net): readonly View[] {
  return net.views.length > 0 ? net.views : FIRST_VIEWS;
}

export function useView(): View {
  const views = viewsOf(useNet());
  const viewId = useLooking((looking) => looking.viewId);
  return views.find(({ id }) => id === viewId) ?? views.find(({ current }) => current) ?? views[0];
}

/** The viewers that can draw a result; before there is one, those of single experiments. */
export function viewersOf(result: Outline | undefined): ViewerContribution[] {
  const all = workbench.registry.all("viewers");
  return all.filter(({ name, shows }) => (result ? result.viewers.includes(name) : shows === "result"));
}

export function useViewer(view: View, result: Outline | undefined): ViewerContribution {
  const scanViewer = useLooking((looking) => looking.scanViewer);
  const able = viewersOf(result);
  const named = (wanted?: string): ViewerContribution | undefined => able.find(({ name }) => name === wanted);
  return named(view.viewer) ?? named(scanViewer) ?? named(result?.usualViewer) ?? able[0];
}

/** Stores the views with the model, which will open on `shown`. A view without a viewer gets the one in use. */
function storeViews(
  label: string,
  views: readonly View[],
  shown: View,
  viewer: ViewerContribution,
  merge?: string,
): void {
  const usual = viewer.shows === "result" ? viewer : viewersOf(undefined)[0];
  const stored = views.map(({ current: _current, ...view }) => ({
    ...view,
    viewer: view.viewer || usual.name,
    ...(view.id === shown.id && { current: true }),
  }));
  editNet(label, (net) => ({ ...net, views: stored }), merge);
  useLooking.setState({ viewId: shown.id });
}

/** Consecutive changes with one `merge` key are undone together. */
export function saveView(view: View, viewer: ViewerContribution, merge?: string): void {
  const views = viewsOf(getNet()).map((other) => (other.id === view.id ? view : other));
  storeViews("Change view", views, view, viewer, merge);
}

/** Changes one of a view's options; `undefined` gives it its default. */
export function saveViewOption(view: View, viewer: ViewerContribution, name: string, value: Json | undefined): void {
  const { [name]: _old, ...others } = view.options ?? {};
  saveView({ ...view, options: value === undefined ? others : { ...others, [name]: value } }, viewer);
}

export function chooseViewer(view: View, viewer: ViewerContribution): void {
  if (viewer.shows === "scan") useLooking.setState({ scanViewer: viewer.name });
  else saveView({ ...view, viewer: viewer.name }, viewer);
}

export function addView(viewer: ViewerContribution): void {
  const views = viewsOf(getNet());
  let number = views.length + 1;
  while (views.some(({ id, name }) => id === `view:${number}` || name === `View ${number}`)) number++;
  const view = { ...FIRST_VIEW, id: `view:${number}`, name: `View ${number}` };
  storeViews("Add view", [...views, view], view, viewer);
}

export function removeView({ id }: View): void {
  editNet("Remove view", (net) => ({ ...net, views: net.views.filter((view) => view.id !== id) }));
}
