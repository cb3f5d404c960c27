export type { Check } from "./check.ts";
export { formatBattery, type FormatBatteryOptions } from "./formats/battery.ts";
export { solverBattery, type SolverBatteryOptions } from "./solvers/battery.ts";
export { strategyBattery, type StrategyBatteryOptions } from "./strategies/battery.ts";
export { gearBattery } from "./strategies/gears.ts";
