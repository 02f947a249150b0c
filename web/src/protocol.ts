// What passes between the page and the worker. web/solver/report.c writes most of the reports.

/** What a file is for. */
export type Role = "input" | "places" | "stops" | "hours";

export interface Source {
  file: File;
  /** The program's reading options, without their dashes. A switch has the value "". */
  reading: Record<string, string>;
}

export type Timing = Record<"depart" | "stay" | "speed" | "time-unit" | "times", string>;

/** Cities go by their names, and "" is none. */
export interface Question {
  sources: { input: Source } & Partial<Record<Role, Source>>;
  caseNumber: number;
  start: string;
  end: string;
  open: boolean;
  revisit: boolean;
  skip: string[];
  before: [string, string][];
  timing?: Timing;
}

export type Task = { kind: "solve" } | { kind: "prove" } | { kind: "verify"; proof: Blob };

export interface Job {
  task: Task;
  question: Question;
  module: Uint8Array<ArrayBuffer>;
  /** The address of a blob. The job stops once that is revoked: see cancel.ts. */
  lease: string;
}

export interface Network {
  caseCount: number;
  format: string;
  cities: number;
  arcs: number;
  undirected: boolean;
  lengths?: { min: number; max: number };
  unit?: string;
  /** Empty where cities are numbered from `firstNumber`. */
  names: string[];
  firstNumber: number;
  /** Empty, or x and y for each city that has them. */
  places: ([number, number] | null)[];
  onGlobe: boolean;
}

export interface Figure {
  text: string;
  units: number;
}

export interface Progress {
  seconds: number;
  length?: Figure;
  bound?: Figure;
}

export interface Stage {
  length: string;
  total: string;
  arrival?: string;
  wait?: string;
  stay?: string;
  departure?: string;
}

/** The best tour of a search that goes on. If it is closed, it may begin anywhere. */
export interface Draft {
  tour: number[];
  closed: boolean;
  length: Figure;
}

export interface Result extends Progress {
  status: "optimal" | "feasible" | "infeasible" | "unknown" | "invalid";
  outOfMemory: boolean;
  closed: boolean;
  reason: string;
  culprits: number[];
  tour: number[];
  route: number[];
  stages: Stage[];
  departure?: string;
}

/** An error or a note of the library's, and the file that was being read. */
export interface Remark {
  text: string;
  role?: Role;
  line?: number;
}

export type Report =
  | { kind: "table"; role: Role; rows: string[][] }
  | { kind: "workbook"; role: Role; sheets: string[] }
  | ({ kind: "network" } & Network)
  | ({ kind: "progress" } & Progress)
  | ({ kind: "draft" } & Draft)
  | ({ kind: "result" } & Result)
  | ({ kind: "note" } & Remark)
  | ({ kind: "failure" } & Remark)
  | { kind: "file"; content: Blob };

export const TOO_LARGE =
  "This is too large for the browser’s memory. Try fewer stops, or the boucle program, " +
  "which can use all of a computer’s memory.";

/** A number is marked, to tell it from a place in the tour. */
export function cityLabel(network: Network, city: number): string {
  return network.names[city] ?? `#${cityName(network, city)}`;
}

export function cityName(network: Network, city: number): string {
  return network.names[city] ?? String(network.firstNumber + city);
}
