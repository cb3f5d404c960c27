/** The packages that each package may use. docs/architecture.md says why. */
const ARROWS = {
  core: [],
  registry: ["core"],
  "colour-unfolder": ["core"],
  kernel: ["core"],
  "ode-solvers": ["core"],
  ssa: ["core", "kernel"],
  "hybrid-strategies": ["core", "kernel", "ssa"],
  "io-formats": ["core"],
  runner: ["core", "registry", "colour-unfolder", "kernel", "ssa"],
  views: ["core"],
  editor: ["core"],
  lab: ["core", "io-formats", "runner", "views", "editor", "standard"],
};

const arrows = Object.entries(ARROWS).map(([name, allowed]) => ({
  name: `${name}-arrows`,
  severity: "error",
  from: { path: `^packages/${name}/src/` },
  to: { path: "^packages/", pathNot: `^packages/(${[name, ...allowed].join("|")})/` },
}));

export default {
  forbidden: [
    ...arrows,
    {
      name: "packages-stand-alone",
      severity: "error",
      from: { path: "^packages/[^/]+/src/" },
      to: { path: "^(plugins|apps|tools)/" },
    },
    {
      name: "plugins-know-no-app",
      severity: "error",
      from: { path: "^plugins/[^/]+/src/" },
      to: { path: "^(apps|tools)/" },
    },
    {
      name: "public-exports-only",
      comment: "Another package is reached by its name, never by a path into it.",
      severity: "error",
      from: { path: "^((?:packages|plugins|apps)/[^/]+)/src/" },
      to: { path: "^(packages|plugins|apps)/", pathNot: "^$1/", dependencyTypes: ["local"] },
    },
    {
      name: "runs-in-a-browser",
      comment: "Node's own modules belong behind an entry point called node.",
      severity: "error",
      from: { path: "^packages/[^/]+/src/", pathNot: "/node(/|\\.ts$)" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only", "dynamic-import"] } },
    },
    {
      name: "resolves",
      severity: "error",
      from: { path: "/src/" },
      to: { couldNotResolve: true, pathNot: "\\?|^virtual:" },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^(packages|plugins|apps)/[^/]+/(dist|test)/" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["hypetri-source", "import", "node", "types", "default"],
    },
  },
};
