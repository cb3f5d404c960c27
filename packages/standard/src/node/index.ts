export { loadPlugin, serveThread, workerThreads } from "@hypetri/runner/node";
export * from "../index.ts";
export { AtomicFile, checkWritable, readBytes, writeAtomically } from "./files.ts";
export { folderOf } from "./folder.ts";
export { pathInto } from "./output-folder.ts";
export { analyse, compare, createWorkbench, load, prepare, save, scan, simulate } from "./shortcuts.ts";
