import type { DataSet, Table } from "@hypetri/core";
import { addTable, updateTable } from "@hypetri/editor";
import { dataSetsOf, withDataSets } from "@hypetri/lab";
import { MEASURED_VIEW, type MeasurementPlan, type TablePlan, withViewOf } from "@hypetri/lab/data";
import { useLooking } from "../results/views.ts";
import { editNet, getNet, tellOfEdit } from "../state/document.ts";
import { useNavigation } from "../state/navigation.ts";
import { changeDataSets } from "../state/setup.ts";
import { type Origin, origins } from "./origins.ts";
import { pageOfDataSet, pageOfTable, showTablePage } from "./pages.ts";
import type { DataWorker } from "./worker.ts";

/** What a file is meant for, where that is known. */
export interface Purpose {
  readonly use?: "measurements" | "table";
  /** What it takes the place of. */
  readonly table?: Table;
  readonly dataSet?: DataSet;
}

export async function keepTable(
  worker: DataWorker,
  origin: Origin,
  plan: TablePlan,
  { table }: Purpose,
): Promise<void> {
  const rows = await worker.call("tableRows", getNet(), plan);
  origins.set(rows, origin);
  const { name, kind, columns, from, otherwise } = plan;
  const fields = { name, kind, columns, from, otherwise, rows, file: origin.pasted ? undefined : origin.name };
  editNet(table ? "Replace data" : "Add table", (net) =>
    table ? updateTable(net, table.id, fields) : addTable(net, fields),
  );
  showTablePage(pageOfTable(getNet().tables?.find((one) => one.name === name)?.id ?? ""));
}

function freeName(wish: string, taken: readonly string[]): string {
  let name = wish;
  for (let number = 2; taken.includes(name); number++) name = wish.replace(/(?=\.\w+$)|$/, `-${number}`);
  return name;
}

export async function keepMeasurements(
  worker: DataWorker,
  origin: Origin,
  plan: MeasurementPlan,
  { dataSet }: Purpose,
): Promise<void> {
  const made = await worker.call("measurements", plan);
  const others = dataSetsOf(getNet()).flatMap(({ name }) => (name === dataSet?.name ? [] : name));
  const wish = origin.pasted ? (dataSet?.name ?? origin.name) : made.name;
  const name = origin.pasted || dataSet ? freeName(wish, others) : wish;
  // The same file once more would count each measurement twice.
  const former = dataSetsOf(getNet()).findIndex((one) => one.name === (dataSet?.name ?? name));
  const fresh = { ...(dataSet?.unused && { unused: true }), name, text: made.text };
  origins.set(fresh, { ...origin, plan });
  const measured = plan.roles.flatMap((role) => (role.as === "values" && role.name) || []);
  const { views } = getNet();
  editNet(former < 0 ? "Add measurements" : "Replace data", (net) => {
    const all = dataSetsOf(net);
    return withViewOf(withDataSets(net, former < 0 ? [...all, fresh] : all.with(former, fresh)), measured);
  });
  if (getNet().views !== views) useLooking.setState({ viewId: MEASURED_VIEW });
  if (former >= 0 && !dataSet) tellOfEdit([{ message: `replaced the earlier ${name}` }]);
  // Where results are shown, the points appear in them.
  if (!["simulate", "analyse"].includes(useNavigation.getState().workspace)) showTablePage(pageOfDataSet(name));
}

/** Renames measurements or takes them out of use, or without `fields` deletes them. */
export function changeDataSet(label: string, dataSet: DataSet, fields?: Partial<Omit<DataSet, "text">>): void {
  const { unused, ...rest } = { ...dataSet, ...fields };
  const [next, origin] = [{ ...rest, ...(unused && { unused }) }, origins.get(dataSet)];
  if (origin) origins.set(next, origin);
  changeDataSets(label, (all) => all.flatMap((one) => (one.name !== dataSet.name ? one : fields ? next : [])));
}
