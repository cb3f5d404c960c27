import type { DataSet } from "@hypetri/core";
import { dataSetsOf } from "@hypetri/lab";
import { type MeasuredPoints, overlayOf } from "@hypetri/lab/data";
import { showOverlays } from "../results/overlays.ts";
import { useRun } from "../simulation/run.ts";
import { getNet, useEditor } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { startDataWorker } from "./worker.ts";

/** By the text that they were read from, for the measurements that are shown. */
let read = new Map<string, Promise<MeasuredPoints>>();
let turn = 0;
let isShowing = false;

function readPoints({ name, text }: DataSet): Promise<MeasuredPoints> {
  const worker = startDataWorker();
  const reading = worker.call("points", getNet(), name, text).finally(() => worker.end());
  // A fault is told once, and not at each run.
  void attempt(() => reading);
  return reading.catch(() => ({ series: [], every: 1 }));
}

async function showPoints(): Promise<void> {
  const [own, { ranOn }] = [++turn, useRun.getState()];
  const used = ranOn ? dataSetsOf(getNet()).filter(({ unused }) => !unused) : [];
  if (used.length === 0 && !isShowing) return;
  read = new Map(used.map((one) => [one.text, read.get(one.text) ?? readPoints(one)]));
  const points = await Promise.all(used.map(({ text }) => read.get(text) as Promise<MeasuredPoints>));
  if (own !== turn) return;
  isShowing = used.length > 0;
  // A legend has little room.
  const labelOf = ({ name }: DataSet): string => (used.length > 1 ? name.replace(/(-measured)?\.csv$/, "") : "Data");
  showOverlays("data", ranOn ? used.map((one, i) => overlayOf(labelOf(one), points[i], ranOn)) : []);
}

/** Has the model's measurements drawn over the curves of every run, from now on. */
export function keepPointsShown(): void {
  useEditor.subscribe(({ net }, before) => dataSetsOf(net) !== dataSetsOf(before.net) && void showPoints());
  useRun.subscribe(({ ranOn }, before) => ranOn !== before.ranOn && void showPoints());
}
