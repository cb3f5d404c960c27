import { setUpWorkbench } from "./harness.ts";
import "./scenarios/drawing.ts";
import "./scenarios/declarations.ts";
import "./scenarios/animation.ts";
import "./scenarios/files.ts";
import "./scenarios/large.ts";
import "./scenarios/simulation.ts";
import "./scenarios/structure.ts";
import "./scenarios/views.ts";

setUpWorkbench();
