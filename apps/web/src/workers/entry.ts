import { createGameService, createLabService } from "@hypetri/lab";
import { createDataService } from "@hypetri/lab/data";
import { serveWebWorker, standardPlugins, webWorkers, Workbench } from "@hypetri/standard";
import { type Endpoint, wrap } from "comlink";
import { hireWorker } from "../lab/hiring.ts";
import type { LabHost } from "../lab/lab.ts";
import { plugins } from "../plugins.ts";
import { createModelService } from "./model-service.ts";
import { serve } from "./remote.ts";

const ROLES = {
  lab() {
    const page = wrap<LabHost>(self as Endpoint);
    const hire = webWorkers(() => hireWorker((hiring) => void page.hire(hiring)));
    serve(createLabService(new Workbench({ plugins: [...plugins, hire] }), (news) => void page.tell(news)));
  },
  simulation() {
    self.onmessage = ({ data }: MessageEvent<MessagePort>) => serveWebWorker([...standardPlugins, ...plugins], data);
  },
  model: () => serve(createModelService(new Workbench({ plugins }))),
  data: () => serve(createDataService()),
  game: () => serve(createGameService(new Workbench({ plugins }))),
};

export type Role = keyof typeof ROLES;

ROLES[self.name as Role]();
