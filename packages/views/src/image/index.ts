export {
  encodeImage,
  encodeMovie,
  encodePlot,
  IMAGE_FORMATS,
  type ImageFormat,
  imageFormatOf,
  type MovieFormat,
  plotFormatOf,
} from "./encode.ts";
export { canvasFor, figureSizeOf } from "./layout.ts";
export { type PlotRequest, plotResult, statisticsForPlots, type Viewers } from "./plot.ts";
