export { csvOf } from "./beside.ts";
export { readDataFile, type DataFile, type DataOptions } from "./data-file.ts";
export { MAX_DATA_ROWS, readDataRows, type DataRow, type RowOptions } from "./rows.ts";
export { withoutTables } from "../tables/as-formulas.ts";
export { rowsIn, withTableFile, withTableSets, type DataSource, type Linked } from "./link.ts";
