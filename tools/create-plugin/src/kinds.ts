/** What a template needs and gives. Its files lie in `templates/KIND`, where the plugin is called `my-plugin`. */
export interface Kind {
  readonly description: string;
  /** The `@hypetri` packages that its source and its test import. */
  readonly uses: readonly string[];
  readonly testsWith: readonly string[];
}

export const KINDS: ReadonlyMap<string, Kind> = new Map([
  [
    "strategy",
    {
      description: "a simulation method",
      uses: ["core", "hybrid-strategies", "kernel", "ssa"],
      testsWith: ["standard", "testing"],
    },
  ],
  ["format", { description: "a file format", uses: ["core"], testsWith: ["standard", "testing"] }],
  ["analysis", { description: "an analysis", uses: ["core"], testsWith: ["standard"] }],
  ["rate-pattern", { description: "a rate law", uses: ["core"], testsWith: ["standard"] }],
]);
