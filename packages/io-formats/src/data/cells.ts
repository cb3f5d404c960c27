/** What a cell means under each of two conventions: NaN where it cannot be read so. */
export type Meanings = readonly [number, number];

const MISSING = /^(?:|na|nan|n\/a|#n\/a|null)$/i;
const DAY = 86_400_000;
const MONTHS = "january february march april may june july august september october november december".split(" ");

const WITH_POINT = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i;
const SPACED = /^[+-]?[1-9]\d{0,2}(?:[\s'’]\d{3})+(?:[.,]\d+)?$/;
const CLOCK = /(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])m)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$/i;

export function isMissing(cell: string): boolean {
  return cell.length <= 4 && MISSING.test(cell);
}

/** The number with a decimal point, and with a decimal comma. */
export function numberMeanings(cell: string): Meanings {
  const signed = cell.replaceAll("−", "-");
  const text = SPACED.test(signed) ? signed.replace(/[\s'’]/g, "") : signed;
  const finite = (number: number): number => (Number.isFinite(number) ? number + 0 : NaN);
  return [
    WITH_POINT.test(text) ? finite(Number(text.replaceAll(",", ""))) : NaN,
    WITH_COMMA.test(text) ? finite(Number(text.replaceAll(".", "").replace(",", "."))) : NaN,
  ];
}

function timeOf(year: string, month: string, day: string): number {
  const named = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) : -1;
  const index = named >= 0 ? named : Number(month) - 1;
  const date = new Date(0);
  date.setUTCFullYear(Number(year), index, Number(day));
  return date.getUTCMonth() === index && date.getUTCDate() === Number(day) ? date.getTime() : NaN;
}

function clockOf([, hour, minute, second = "0", half, zone = "0", zoneMinute = "0"]: RegExpExecArray): number {
  if (Number(hour) > 24 || Number(minute) > 59) return NaN;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  const offset = 60 * Number(zone) + (zone[0] === "-" ? -1 : 1) * Number(zoneMinute);
  return 1000 * (60 * (60 * hours + Number(minute) - offset) + Number(second.replace(",", ".")));
}

/** The days since `origin`, which is in milliseconds, with the day first and with the month first. */
export function dateMeanings(cell: string, origin = 0): Meanings {
  const clock = CLOCK.exec(cell);
  const date = cell.slice(0, clock?.index);
  const [, a, mark, b, c] = /^(\d+|[a-z]+)([-/.,\s]+)(\d+|[a-z]+)[-/.,\s]+(\d+)$/i.exec(date) ?? [];
  let times = [NaN, NaN];
  if (/^\d{4}$/.test(a)) times.fill(timeOf(a, b, c));
  else if (c?.length === 4) {
    times = [timeOf(c, b, a), timeOf(c, a, b)];
    // A month's name settles the order, and so do dots.
    if (/[a-z]/i.test(a)) times.fill(times[1]);
    else if (/[a-z]/i.test(b) || mark[0] === ".") times.fill(times[0]);
  }
  const [dayFirst, monthFirst] = times.map((time) => (time + (clock ? clockOf(clock) : 0) - origin) / DAY);
  return [dayFirst, monthFirst];
}

/** An ISO date in milliseconds, or NaN. */
export function originOf(date: string): number {
  return /^\d{4}-/.test(date) ? Math.round(dateMeanings(date)[0] * DAY) : NaN;
}

export function canBe([one, other]: Meanings): boolean {
  return !Number.isNaN(one) || !Number.isNaN(other);
}
