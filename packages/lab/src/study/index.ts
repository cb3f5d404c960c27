export { type OpenedStudy, openProblem } from "./opening.ts";
export { conductStudy, type StudyFile, type StudyNews } from "./run.ts";
export { createTableService, type TableOutline, type TableService } from "./table.ts";
