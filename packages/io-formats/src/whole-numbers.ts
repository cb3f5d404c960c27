import { warning, type Alternative, type Diagnostic, type Net } from "@hypetri/core";

/** A number with a point or an exponent that is a whole text, or the count before a colour. */
const SPELT_AS_REAL =
  /(?<=^\s*|\+\+\s*|--\s*|\]\s*)(?:\d+\.\d*(?:e[+-]?\d+)?|\d+e[+-]?\d+)(?=\s*`)|^\s*\d[\d.e+-]*\s*$/gi;

/** Snoopy takes a discrete marking or weight such as `4000.000000` for 0. `changes` is for a file that had one. */
export function withWholeNumbers(net: Net): { net: Net; changes: Diagnostic[] } {
  let first: string | undefined;
  const respelt = <Field extends string, T extends Record<Field, string> & { id: string }>(
    element: T & { readonly alternatives?: readonly Alternative<string>[] },
    field: Field,
  ): T => {
    let changed = false;
    const whole = (text: string): string =>
      text.replace(SPELT_AS_REAL, (number) => {
        if (!/[.e]/i.test(number) || !Number.isSafeInteger(Number(number))) return number;
        changed = true;
        return String(Number(number));
      });
    const main = whole(element[field]);
    const alternatives = element.alternatives?.map(({ set, value }) => ({ set, value: whole(value) }));
    if (!changed) return element;
    first ??= element.id;
    return { ...element, [field]: main, ...(alternatives && { alternatives }) };
  };
  const discrete = new Set(net.places.filter(({ kind }) => kind === "discrete").map(({ id }) => id));
  const result = {
    ...net,
    places: net.places.map((place) => (discrete.has(place.id) ? respelt(place, "marking") : place)),
    arcs: net.arcs.map((arc) => (discrete.has(arc.place) ? respelt(arc, "weight") : arc)),
    constants: net.constants.map((constant) => (constant.type === "int" ? respelt(constant, "value") : constant)),
  };
  if (first === undefined) return { net, changes: [] };
  const message = "whole numbers of tokens lose their decimals and exponents, with which Snoopy reads them as 0";
  return { net: result, changes: [warning(message, { subject: { id: first } })] };
}
