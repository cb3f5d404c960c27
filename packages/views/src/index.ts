export { formatNumber } from "./plot/numbers.ts";
export {
  defaultViewer,
  drawFrames,
  type DrawOptions,
  drawView,
  MOST_FRAMES,
  tableOf,
  viewersFor,
  type ViewSource,
} from "./view/draw.ts";
export { changeCurve, chooseNone, choosePattern } from "./view/edit.ts";
export { covers, type Recording, recordingFor, type RecordingOptions, statisticsFor } from "./view/recording.ts";
export { offers, selectColumns, type Selection } from "./view/select.ts";
export { curveColour } from "./viewers/shown.ts";
