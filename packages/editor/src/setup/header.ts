/** A cell of CSV, in quotes or not, with the comma or the line's end after it. */
const CELL = /("(?:[^"]|"")*"|[^,\r\n]*)(,|\r?\n|\r|$)/y;
const STATISTIC = /\.(mean|sd)$/;

function quoted(cell: string): string {
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** Measurements with their columns renamed. `X.sd` goes with `X`, and the rows stay as they are. */
export function renameInHeader(text: string, rename: (column: string) => string): string {
  let [header, end] = ["", 0];
  for (let mark = ","; mark === ",";) {
    CELL.lastIndex = end;
    const [whole, raw, after] = CELL.exec(text) as RegExpExecArray;
    const cell = /^".*"$/s.test(raw) ? raw.slice(1, -1).replaceAll('""', '"') : raw.trim();
    const column = cell.replace(STATISTIC, "");
    const renamed = column === "Time" ? column : rename(column);
    header += renamed === column ? whole : quoted(renamed + cell.slice(column.length)) + after;
    [end, mark] = [end + whole.length, after];
  }
  return text.startsWith(header) && header.length === end ? text : header + text.slice(end);
}
