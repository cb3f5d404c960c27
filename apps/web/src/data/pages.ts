import { create } from "zustand";
import { showWorkspace } from "../state/navigation.ts";

/** The page that is chosen in the Tables tab: one of the fixed ones by its title, or that of some data. */
export const useTablePage = create<{ readonly page?: string }>(() => ({}));

export const ADD_DATA = "Add data";
export const pageOfTable = (id: string): string => `table ${id}`;
export const pageOfDataSet = (name: string): string => `data set ${name}`;

export function showTablePage(page: string): void {
  useTablePage.setState({ page });
  showWorkspace("tables");
}
