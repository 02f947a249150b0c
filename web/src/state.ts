// What the user has asked, and what is known of the files.
import type { Network, Question, Role, Timing } from "./protocol.ts";

export interface Hours {
  from: "" | "input" | "typed" | "file";
  /** A city, its hours and its stay. */
  typed: [string, string, string][];
  timing: Timing;
}

export interface State {
  question: Question;
  hours: Hours;
  network?: Network;
  /** The input's first rows, if it is a table. */
  rows: string[][];
  sheets: Partial<Record<Role, string[]>>;
}

export const NO_CITIES = (): Pick<Question, "start" | "end" | "skip" | "before"> => ({
  start: "",
  end: "",
  skip: [],
  before: [],
});

export function freshState(file: File): State {
  const sources = { input: { file, reading: {} } };
  const timing = { depart: "", stay: "", speed: "", "time-unit": "", times: "" };
  return {
    question: { sources, caseNumber: 1, open: false, revisit: false, ...NO_CITIES() },
    hours: { from: "", typed: [], timing },
    rows: [],
    sheets: {},
  };
}

export const state = freshState(new File([], ""));

/** Has the page answer the question as it now stands. */
export function changed(): void {
  dispatchEvent(new Event("question"));
}

/** For a change after which the cities may be others. */
export function forgetCities(): void {
  Object.assign(state.question, NO_CITIES());
  state.hours.typed = [];
}

export function setReading(role: Role, option: string, value: string | undefined): void {
  const reading = state.question.sources[role]?.reading ?? {};
  if (option.endsWith("directed")) {
    delete reading.directed;
    delete reading.undirected;
  }
  if (role === "input" && option === "sheet") delete reading.read;
  if (option === "sheet" || option === "read") delete reading.columns;
  if (role === "input" && ["sheet", "read", "header", "separator"].includes(option)) forgetCities();
  if (value === undefined) delete reading[option];
  else reading[option] = value;
}

export function setHours(from: Hours["from"]): void {
  const { sources } = state.question;
  state.hours.from = from;
  if (from === "input") sources.hours = { file: sources.input.file, reading: {} };
  else delete sources.hours;
}

/** The question with its hours. Those that were typed become a table like any other. */
export function wholeQuestion(): Question {
  const { from, typed, timing } = state.hours;
  const question = structuredClone(state.question);
  if (from === "typed" && typed.length) {
    const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
    const rows = typed.map((row) => row.map(quoted).join(",") + "\n");
    question.sources.hours = { file: new File(["name,hours,stay\n", ...rows], ""), reading: {} };
  }
  if (from && (question.sources.hours || Object.values(timing).some(Boolean)))
    question.timing = { ...timing };
  return question;
}
