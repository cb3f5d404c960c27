export { loadPlugin, serveThread, workerThreads } from "@hypetri/runner/node";
export * from "../index.ts";
export { AtomicFile, checkWritable, readBytes, writeAtomically } from "./files.ts";
export { folderOf } from "./folder.ts";
export { compare, createWorkbench, load, save, scan, simulate } from "./shortcuts.ts";
