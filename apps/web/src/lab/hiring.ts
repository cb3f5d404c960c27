/** Only the page has the workers' code, so it starts and ends the lab's workers, which talk to the lab through a port. */
import type { WorkerLink } from "@hypetri/standard";
import { transfer } from "comlink";

export type Hiring = { readonly port: MessagePort; readonly line: MessagePort };

/** In the lab: a simulation worker. `line` carries its end to the page, and its failure back. */
export function hireWorker(hire: (hiring: Hiring) => void): WorkerLink {
  const [work, line] = [new MessageChannel(), new MessageChannel()];
  hire(transfer({ port: work.port2, line: line.port2 }, [work.port2, line.port2]));
  const link: WorkerLink = Object.assign(work.port1, {
    onerror: null,
    terminate() {
      line.port1.postMessage(null);
      line.port1.close();
      work.port1.close();
    },
  });
  line.port1.onmessage = ({ data: message }: MessageEvent<string>) =>
    link.onerror?.(new ErrorEvent("error", { message }));
  return link;
}

/** On the page: puts a new worker at the lab's service. */
export function lendWorker(worker: Worker, { port, line }: Hiring, onEnd: () => void): void {
  worker.postMessage(port, [port]);
  worker.onerror = (event) => {
    event.preventDefault();
    line.postMessage(event.message ?? "");
  };
  line.onmessage = () => {
    worker.terminate();
    line.close();
    onEnd();
  };
}
