const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Whether a comma between two digits may have been meant as a decimal mark, or to group thousands. */
function hasDoubtfulComma(text: string): boolean {
  const tight = text.match(/\d,(?=\d)/g)?.length ?? 0;
  if (tight === 0) return false;
  if (/\d,0\d|[\s;]/.test(text)) return true;
  return tight === 1 && !text.includes(".");
}

/** The numbers in a list that a user typed, or what is wrong with it. `0,5` is refused, since it could be one or two. */
export function readNumbers(text: string): { readonly numbers: number[] } | { readonly fault: string } {
  if (hasDoubtfulComma(text.trim()))
    return { fault: "Write decimal points, and a space after each comma between numbers." };
  const items = text.split(/[\s,;]+/).filter(Boolean);
  const wrong = items.find((item) => !DECIMAL.test(item) || !Number.isFinite(Number(item)));
  return wrong === undefined ? { numbers: items.map(Number) } : { fault: `“${wrong}” is no number.` };
}
