// How the file was read, and the controls that change that.
import {
  button,
  byId,
  control,
  counted,
  fill,
  make,
  pickFile,
  reveal,
  setOptions,
  setValue,
  show,
} from "./dom.ts";
import type { Network, Role } from "./protocol.ts";
import { COLUMN_NAMES, parseColumns } from "./remarks.ts";
import { changed, forgetCities, setReading, state } from "./state.ts";

const PLAIN_OPTIONS = ["sheet", "read", "header", "separator", "decimal", "missing"];
const MOST_CASES_LISTED = 5000;

const FORMATS: Record<string, string> = {
  arcs: "a list of links",
  matrix: "a matrix of distances",
  points: "a list of places",
  contest: "a contest’s case",
};

function summary(network: Network): string {
  const { format, cities, arcs, undirected, lengths, unit, onGlobe } = network;
  const read = `Read as ${FORMATS[format] ?? `a ${format.toUpperCase()} file`}: ${counted(cities, "stop")}`;
  if (format === "points")
    return `${read}, with distances ${onGlobe ? "as the crow flies" : "in straight lines"}.`;
  const links = undirected ? counted(arcs / 2, "two-way link") : counted(arcs, "one-way link");
  const range = lengths
    ? `, of length ${lengths.min} to ${lengths.max}${unit ? `\u00a0${unit}` : ""}`
    : "";
  return `${read} and ${links}${range}.`;
}

export function previewTable(): HTMLElement {
  const numbers = state.rows[0]?.map((_, i) => make("th", "", String(i + 1))) ?? [];
  const rows = state.rows.map((row) => make("tr", "", ...row.map((cell) => make("td", "", cell))));
  return make("table", "", make("tr", "", ...numbers), ...rows);
}

/** Each column's number, and its first cell. */
export function columnOptions(): [string, string][] {
  const first = state.rows.find((row) => row.filter(Boolean).length > 1) ?? [];
  return first.map((cell, i) => [String(i + 1), `Column ${i + 1}${cell && `: ${cell}`}`]);
}

function readColumns(): void {
  const selects = [...byId("columns").querySelectorAll("select")];
  const chosen = selects.filter(({ value }) => value);
  const lacking = selects.filter(
    ({ name, value }) => !value && name !== "name" && name !== "length",
  );
  byId("columns-hint").textContent = lacking.length === 1 ? "Choose the other column too." : "";
  if (lacking.length === 1) return;
  forgetCities();
  setReading(
    "input",
    "columns",
    chosen.map(({ name, value }) => `${name}=${value}`).join() || undefined,
  );
  changed();
}

function showColumns(roles: string[], chosen: Record<string, string>): void {
  const place = byId("columns");
  // The selects stay if they can, and with them the focus.
  if (place.dataset.roles !== roles.join()) {
    place.dataset.roles = roles.join();
    const field = (name: string) =>
      make(
        "label",
        "field",
        COLUMN_NAMES[name] ?? name,
        Object.assign(make("select", ""), { name }),
      );
    fill(place, ...roles.map(field));
  }
  for (const select of place.querySelectorAll("select"))
    setOptions(select, [["", "Automatic"], ...columnOptions()], chosen[select.name]);
}

function pointRoles(): string[] {
  return control("surface").value === "globe" ? ["name", "lat", "lon"] : ["name", "x", "y"];
}

export function showAttachment(id: string, role: Exclude<Role, "input">): void {
  const attach = (file?: File) => {
    const { sources } = state.question;
    if (file) sources[role] = { file, reading: {} };
    else delete sources[role];
    if (role === "stops") forgetCities();
    changed();
    reveal(id);
  };
  const name = state.question.sources[role]?.file.name;
  const place = byId(id);
  if (place.dataset.name === String(name)) return;
  place.dataset.name = String(name);
  const made = name
    ? button(name, () => attach(), "chip")
    : button("Add a file", () => pickFile(attach));
  made.ariaLabel = name ? `Remove ${name}` : `Add a file of ${role}`;
  fill(place, made);
}

export function showReading(): void {
  const { network, rows, sheets, question } = state;
  const { file, reading } = question.sources.input;
  byId("file-name").textContent = file.name;
  byId("summary").textContent = network ? summary(network) : "";

  const caseCount = Math.min(network?.caseCount ?? question.caseNumber, MOST_CASES_LISTED);
  const cases = Array.from(
    { length: caseCount },
    (_, i) => [`${i + 1}`, `${i + 1} of ${network?.caseCount ?? "…"}`] as const,
  );
  setOptions(byId("case"), cases, String(question.caseNumber));
  show("case-field", caseCount > 1);

  const names = sheets.input ?? [];
  setOptions(byId("sheet"), [["", "Automatic"], ...names.map((name) => [name, name] as const)]);
  show("sheet-field", names.length > 1);
  for (const option of PLAIN_OPTIONS) setValue(option, reading[option] ?? "");
  control("direction").value = ["directed", "undirected"].find((way) => way in reading) ?? "";
  control("exact-names").checked = "exact-names" in reading;

  fill(byId("preview"), previewTable());
  show("preview", rows.length);
  show("table-fields", rows.length);
  const columns = parseColumns(reading.columns ?? "");
  const format = reading.read ?? network?.format;
  const inPlane = "x" in columns || (!("lat" in columns) && network && !network.onGlobe);
  control("surface").value = inPlane ? "plane" : "globe";
  show("surface-field", format === "points");
  showColumns(
    format === "points" ? pointRoles() : format === "arcs" ? ["from", "to", "length"] : [],
    columns,
  );
  showAttachment("places", "places");
  showAttachment("stops", "stops");
}

export function connectReading(): void {
  const on = (id: string, take: (value: string) => void) => {
    byId(id).onchange = () => {
      take(control(id).value);
      changed();
    };
  };
  for (const option of PLAIN_OPTIONS)
    on(option, (value) => setReading("input", option, value || undefined));
  on("direction", (way) => setReading("input", way || "directed", way ? "" : undefined));
  on("exact-names", () =>
    setReading("input", "exact-names", control("exact-names").checked ? "" : undefined),
  );
  on("case", (value) => {
    forgetCities();
    state.question.caseNumber = Number(value);
  });
  byId("columns").onchange = readColumns;
  byId("surface").onchange = () => {
    showColumns(pointRoles(), {});
    byId("columns-hint").textContent = "Choose the two columns.";
  };
}
