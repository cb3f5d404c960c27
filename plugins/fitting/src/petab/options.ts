import type { OptionSchema } from "@hypetri/core";

export const PETAB_OPTIONS = {
  writePetab: {
    type: "string",
    path: true,
    title: "PEtab folder",
    description: "A folder for the problem in PEtab, with the estimates as nominal values and the simulations table",
  },
  petabVersion: {
    type: "integer",
    enum: [1, 2],
    title: "PEtab version",
    group: "Files to write",
    description: "The version of PEtab that is written for data tables; 1 unless given",
  },
  simulations: { type: "string", path: true, description: "A file for PEtab's simulations table" },
} as const satisfies Record<string, OptionSchema>;

export interface PetabOptions {
  readonly writePetab?: string;
  readonly petabVersion?: 1 | 2;
  readonly simulations?: string;
}
