import { classOf, type Net, type NetClass } from "@hypetri/core";

/** One of Snoopy's net classes. */
export interface SnoopyClass {
  /** As in `netclass name`. */
  readonly name: string;
  readonly netClass: NetClass;
  readonly coloured: boolean;
  /** The current one first. */
  readonly extensions: readonly string[];
}

const UNCOLOURED: readonly [NetClass, string, string[], string[]][] = [
  ["hybrid", "Hybrid Petri Net", ["hpn", "sphybrid"], ["colhpn", "colhybpn"]],
  ["stochastic", "Stochastic Petri Net", ["spn", "spstochpn"], ["colspn", "colstochpn"]],
  ["continuous", "Continuous Petri Net", ["cpn", "spcontped"], ["colcpn", "colcontped"]],
  ["extended", "Extended Petri Net", ["xpn", "spept"], ["colxpn", "colextpn"]],
  ["plain", "Petri Net", ["pn", "spped"], ["colpn"]],
];

export const SNOOPY_CLASSES: readonly SnoopyClass[] = UNCOLOURED.flatMap(([netClass, name, plain, coloured]) => [
  { name, netClass, coloured: false, extensions: plain },
  { name: `Colored ${name}`, netClass, coloured: true, extensions: coloured },
]);

export function isTimed({ netClass }: SnoopyClass): boolean {
  return netClass !== "plain" && netClass !== "extended";
}

/** The class that holds the net as it is. */
export function fittingClass(net: Net): SnoopyClass {
  const own = classOf(net);
  return SNOOPY_CLASSES.filter(({ netClass, coloured }) => netClass === own && coloured === Boolean(net.colours))[0];
}
