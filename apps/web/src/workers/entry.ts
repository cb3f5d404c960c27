import { serveWebWorker, standardPlugins, webWorkers, Workbench } from "@hypetri/standard";
import { hireWorker } from "../lab/hiring.ts";
import { createLabService } from "../lab/service.ts";
import { plugins } from "../plugins.ts";
import { serveCalls, tellCaller } from "./calls.ts";
import { createGameService } from "./game-service.ts";
import { createModelService } from "./model-service.ts";

const ROLES = {
  lab() {
    const workbench = new Workbench({ plugins: [...plugins, webWorkers(() => hireWorker(tellCaller))] });
    serveCalls(createLabService(workbench, tellCaller));
  },
  simulation() {
    self.onmessage = ({ data }: MessageEvent<MessagePort>) => serveWebWorker([...standardPlugins, ...plugins], data);
  },
  model: () => serveCalls(createModelService(new Workbench({ plugins }))),
  game: () => serveCalls(createGameService(new Workbench({ plugins }))),
};

export type Role = keyof typeof ROLES;

ROLES[self.name as Role]();
