export { type ColumnRole, measurableNames, type MeasurementPlan, planMeasurements } from "./measurement-plan.ts";
export { type MeasuredPoints, overlayOf } from "./overlays.ts";
export { createDataService, type DataCanvas, type DataPreview, type DataService } from "./service.ts";
export type { DataPart, Survey } from "./survey.ts";
export { planTable, type TablePlan, usersOf, withDayZero } from "./table-plan.ts";
export { MEASURED_VIEW, withViewOf } from "./view.ts";
