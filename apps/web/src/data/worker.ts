import type { DataService } from "@hypetri/lab/data";
import { useEffect, useState } from "react";
import { Remote } from "../workers/remote.ts";
import { spawnWorker } from "../workers/spawn.ts";

export type DataWorker = Remote<DataService>;

export function startDataWorker(): DataWorker {
  return new Remote(spawnWorker("data"));
}

/** A worker that holds a file for as long as the component lasts. Absent at the first render. */
export function useDataWorker(): DataWorker | undefined {
  const [worker, setWorker] = useState<DataWorker>();
  useEffect(() => {
    const started = startDataWorker();
    setWorker(started);
    return () => started.end();
  }, []);
  return worker;
}
