// The library's errors and notes name the program's options. Here those become buttons.
import { button, make, reveal } from "./dom.ts";
import type { Remark, Role } from "./protocol.ts";
import { changed, setHours, setReading, state } from "./state.ts";

export interface Choice {
  label: string;
  choose: () => void;
}

/** What the page calls the other options, and the control that stands for each. */
const CONTROLS: Record<string, [name: string, id?: string]> = {
  read: ["It holds", "read"],
  sheet: ["Sheet"],
  columns: ["Columns", "read"],
  missing: ["No link is", "missing"],
  separator: ["Separator", "separator"],
  decimal: ["Decimals", "decimal"],
  header: ["First row", "header"],
  places: ["Map places", "places"],
  stops: ["List of stops", "stops"],
  start: ["Start", "start"],
  end: ["End", "end"],
  open: ["No return", "return"],
  skip: ["Leave out", "skip"],
  before: ["Before", "before"],
  hours: ["Opening hours", "hours"],
  speed: ["Speed", "speed"],
  depart: ["Leave at", "depart"],
  stay: ["Usual stay", "stay"],
  times: ["Travel times", "times"],
  "time-unit": ["Bare times in", "time-unit"],
};

const LABELS: Record<string, string> = {
  "read arcs": "Links: from, to, length",
  "read matrix": "A matrix of distances",
  "read points": "Places with coordinates",
  "read tsplib": "One tour through all",
  "header yes": "The first row is a header",
  "header no": "The first row is data",
  "decimal comma": "The comma marks decimals",
  "decimal point": "The point marks decimals",
  "missing none": "Every number is a length",
  "time-unit min": "They are minutes",
  "undirected ": "Links run both ways",
  "directed ": "Links run one way only",
  "exact-names ": "Capitals tell names apart",
  "revisit ": "Stops may be passed again",
};

export const COLUMN_NAMES: Record<string, string> = {
  from: "From",
  to: "To",
  length: "Length",
  reverse: "Way back",
  name: "Name",
  lat: "Latitude",
  lon: "Longitude",
};

const QUOTED = String.raw`'(?:'\\''|[^'])*'`;
const WORD = String.raw`[^\s;)]*[^\s;),.]`;
/** An option that the library has tried, with its value. */
const TRIED = new RegExp(String.raw`--([a-z-]+)(?:(?<!directed|names) (${QUOTED}|${WORD}))?`, "g");
/** In a sentence, a word after an option is its value only if it looks like one. */
const VALUE = String.raw`${QUOTED}|(?:-?\d|\w+=)(?:${WORD})?|(?:none|min|tsplib|[A-Z]{3,})\b`;

/** `--columns` by role, such as {from: "1", to: "2"}. */
export function parseColumns(columns: string): Record<string, string> {
  const items = columns.split(",").filter(Boolean);
  const named = items.map((item, i) =>
    item.includes("=") ? item : `${["from", "to", "length"][i]}=${item}`,
  );
  return Object.fromEntries(named.map((item) => item.split("=") as [string, string]));
}

function labelOf(option: string, value: string): string | undefined {
  const label = LABELS[`${option} ${value}`];
  if (label || !value || /NAME$|^FILE$/.test(value)) return label;
  if (option === "missing") return `${value} means no link`;
  if (option === "separator") return `“${value}” parts the cells`;
  if (option === "read") return `Read it as ${value}`;
  if (option !== "columns") return undefined;
  if (/^length=\D[^=]*$/.test(value)) return `Use ${value.slice("length=".length)}`;
  const parts = Object.entries(parseColumns(value)).map(([role, column]) => {
    const name = (COLUMN_NAMES[role] ?? role).toLowerCase();
    return `${name}: ${/^\d+$/.test(column) ? "column " : ""}${column}`;
  });
  return parts.join(", ").replace(/^[^xy]/, (first) => first.toUpperCase());
}

function choice(label: string, role: Role, settings: [string, string][]): Choice {
  const choose = () => {
    for (const [option, value] of settings) {
      if (option === "revisit") state.question.revisit = true;
      else if (option === "hours") setHours("input");
      else if (option === "time-unit") state.hours.timing[option] = value;
      else setReading(option.endsWith("directed") ? "input" : role, option, value);
    }
    changed();
    reveal("verdict");
  };
  return { label, choose };
}

function unquoted(value = ""): string {
  return value.startsWith("'") ? value.slice(1, -1).replaceAll("'\\''", "'") : value;
}

/** One item of "; give --missing 0 if it does, or --missing none if it is a length". */
function triedChoice(item: string, role: Role): Choice {
  const [, options = "", column] = /^(.*?)(?: for "(.*)")?$/s.exec(item) ?? [];
  const settings = [...options.matchAll(TRIED)].map(([, option = "", value]): [string, string] => [
    option,
    unquoted(value),
  ]);
  const labels = settings.map(([option, value]) =>
    option === "columns" && column ? `Use “${column}”` : (labelOf(option, value) ?? option),
  );
  return choice(labels.join("; "), role, settings);
}

/** Finds options and the word "arc" in a sentence, and passes over the user's own text. */
function optionFinder(): RegExp {
  const names = state.network?.names.filter((name) => /--|\barcs?\b/.test(name)) ?? [];
  const own = names.map((name) => name.replace(/[^\w\s]/g, "\\$&") + "|").join("");
  return new RegExp(
    String.raw`${own}"[^"]*"|--([a-z][a-z-]*)(?: (${VALUE}))?|\b((?:an )?arc)(?=s?\b)`,
    "g",
  );
}

export function interpret({ text, role = "input" }: Remark): { text: string; choices: Choice[] } {
  const [, sentence = text, tried] = /^(.*); give (--(?!read tsplib).*)$/s.exec(text) ?? [];
  const choices = tried?.split(/, or (?=--)/).map((item) => triedChoice(item, role)) ?? [];
  const offer = (option: string, values: string[], prefix = "") => {
    for (const value of values)
      choices.push(choice(`Use “${value}”`, role, [[option, prefix + value]]));
    return "";
  };
  const quoted = [...sentence.matchAll(/"([^"]*)"/g)].map(([, name = ""]) => name);
  // A question names the likely sheets; for the input, "Sheet" lists the others.
  const isOffered = (sheet: string) =>
    quoted.length > 1 ? role !== "input" || quoted.includes(sheet) : sheet !== quoted[0];
  const plain = sentence
    .replace(/; (choose one with --sheet|--sheet \S* ?chooses another).*/, () =>
      offer("sheet", (state.sheets[role] ?? []).filter(isOffered)),
    )
    .replace(/; (choose with )?--columns length=NAME.*/, () => offer("columns", quoted, "length="))
    .replace(/; a tour goes with check or --initial/, "; this file is an answer, not a question")
    .replace(
      /^(no two|several) columns could be .*; a table needs from, to and length, or names with coordinates$/,
      "$&. Names and addresses are not looked up: add columns headed lat and lon",
    )
    .replace(/; for "[^"]*", use (?=--columns)/, "; for another, choose ")
    .replace(/; to keep to such hours, name this file with --hours/, () => {
      if (role === "input") choices.push(choice("Keep to these hours", role, [["hours", ""]]));
      return "";
    })
    .replace(/with --revisit, which may pass a city more than once/, () => {
      choices.push(choice(LABELS["revisit "] ?? "", role, [["revisit", ""]]));
      return "if stops may be passed again";
    })
    .replace(optionFinder(), (found, option?: string, value?: string, arc?: string) => {
      if (arc) return arc === "arc" ? "link" : "a link";
      if (!option) return found;
      const label = labelOf(option, unquoted(value));
      const [name, id] = CONTROLS[option] ?? [option];
      if (label) choices.push(choice(label, role, [[option, unquoted(value)]]));
      else if (id && !choices.some((other) => other.label === `Go to “${name}”`))
        choices.push({ label: `Go to “${name}”`, choose: () => reveal(id) });
      return `“${label ?? name}”`;
    });
  return { text: plain.replace(/\b(say|give) “/g, "choose “"), choices };
}

/** Its sentence, with the file and the line where those help, and its buttons. */
export function remarkElements(remark: Remark, className = ""): HTMLElement[] {
  const { text, choices } = interpret(remark);
  const file = remark.role && state.question.sources[remark.role]?.file.name;
  const place = [remark.role !== "input" && file, file && remark.line && `line ${remark.line}`];
  const where = place.filter(Boolean).join(", ");
  // Hours that were typed are a table only to the solver.
  const isTyped = remark.role === "hours" && state.hours.from === "typed";
  const said = isTyped ? text.replace(/(?<=") in column \d+/, "") : text;
  const sentence = (where ? `${where}: ${said}` : said).replace(/(?<![.?])$/, ".");
  const isName =
    sentence.startsWith('"') ||
    state.network?.names.some((name) => sentence.startsWith(`${name} `));
  const buttons = choices.map(({ label, choose }) => button(label, choose, className));
  return [
    make("p", isName || place[0] ? "" : "sentence", sentence),
    ...(buttons.length ? [make("div", "buttons", ...buttons)] : []),
  ];
}
