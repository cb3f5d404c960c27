export { type AnalysisCall, callOf, fieldsOf, modeOf, rangeAround } from "./form.ts";
export { hearAnalysis, type Inquiry, isOutdated } from "./inquiry.ts";
export {
  type AnalysisEnd,
  type AnalysisNews,
  type AnalysisOutline,
  type AnalysisService,
  createAnalysisService,
  type Start,
} from "./service.ts";
