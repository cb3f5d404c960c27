export { startSimulation } from "./run.ts";
export { SimulationWorkspace } from "./SimulationWorkspace.tsx";
export { TrialValuesNote } from "./values.tsx";
