// The controls for what is asked: the ends, stops to leave out, order and hours.
import { button, byId, control, fill, make, reveal, setOptions, setValue, show } from "./dom.ts";
import { cityName, type Timing } from "./protocol.ts";
import { columnOptions, showAttachment } from "./reading.ts";
import { changed, type Hours, setHours, state } from "./state.ts";

/** Beyond this, a name is typed; the library answers a slip with the nearest name. */
const MOST_CITIES_LISTED = 2000;

const PICKERS = {
  start: "Start",
  end: "End",
  "skip-city": "Stop to leave out",
  earlier: "Earlier stop",
  later: "Later stop",
  "window-city": "Stop with hours",
};

let listed: string | undefined;

function picker(id: string): HTMLInputElement {
  return byId(id).firstElementChild as HTMLInputElement;
}

function buildPickers(): void {
  const { network } = state;
  const typed = network && network.cities > MOST_CITIES_LISTED;
  const names =
    network && !typed ? Array.from({ length: network.cities }, (_, i) => cityName(network, i)) : [];
  const listing = typed ? "" : JSON.stringify(names);
  if (listing === listed) return;
  listed = listing;
  names.sort(new Intl.Collator(undefined, { numeric: true }).compare);
  for (const [id, label] of Object.entries(PICKERS)) {
    const made = typed
      ? Object.assign(make("input", ""), { placeholder: "Type a stop" })
      : make("select", "");
    if (!typed)
      setOptions(made, [["", "Choose a stop"], ...names.map((name) => [name, name] as const)]);
    made.ariaLabel = label;
    made.required = id !== "start" && id !== "end";
    fill(byId(id), made);
  }
}

function showChips<Item>(id: string, items: Item[], label: (item: Item) => string): void {
  const chip = (item: Item, i: number) => {
    const remove = () => {
      items.splice(i, 1);
      changed();
      reveal(byId(id).parentElement?.id ?? id);
    };
    const made = button(label(item), remove, "chip");
    made.ariaLabel = `Remove: ${label(item)}`;
    return make("li", "", made);
  };
  fill(byId(id), ...items.map(chip));
}

/** A reply of a routing service may hold a second matrix. */
function timesOptions(): [string, string][] {
  const format = state.network?.format;
  if (format === "arcs") return columnOptions();
  const isJson = /\.json/i.test(state.question.sources.input.file.name);
  return format === "matrix" && isJson ? [["duration", "Its durations"]] : [];
}

export function showQuestion(): void {
  const { question, hours } = state;
  show("question", state.network);
  buildPickers();
  for (const which of ["start", "end"] as const)
    if (!picker(which).matches("input:focus")) picker(which).value = question[which];
  for (const [id, ifClosed] of [
    ["start", "The first stop"],
    ["end", "Back at the start"],
  ] as const) {
    const blank = picker(id).querySelector("option");
    if (blank) blank.text = question.open ? "Anywhere" : ifClosed;
  }
  control("return").checked = !question.open;
  control("revisit").checked = question.revisit;
  showChips("skipped", question.skip, String);
  showChips("pairs", question.before, (pair) => pair.join(" before "));

  control("hours").value = hours.from;
  show("hours-field", hours.from === "file");
  showAttachment("hours-file", "hours");
  show("window", hours.from === "typed");
  showChips(
    "windows",
    hours.typed,
    ([city, open, stay]) => `${city}: ${open}${stay && `, stay ${stay}`}`,
  );
  show("timing", hours.from);
  setOptions(byId("times"), [["", "From the lengths"], ...timesOptions()]);
  show("times-field", timesOptions().length);
  for (const [option, value] of Object.entries(hours.timing)) setValue(option, value);
}

/** A tour that ends where it starts is closed, and one that ends elsewhere is open. */
export function setEnd(which: "start" | "end", city: string): void {
  const { question } = state;
  question[which] = city;
  question.skip = question.skip.filter((skipped) => skipped !== city);
  if (question.end) question.open = question.end !== question.start;
  if (!question.open) question.end = "";
  changed();
}

export function leaveOut(city: string): void {
  const { question } = state;
  if (!question.skip.includes(city)) question.skip.push(city);
  if (question.start === city) question.start = "";
  if (question.end === city) question.end = "";
  changed();
}

function onAdd(id: string, add: () => void): void {
  const form = byId<HTMLFormElement>(id);
  form.onsubmit = (event) => {
    event.preventDefault();
    add();
    form.reset();
  };
}

export function connectQuestion(): void {
  for (const which of ["start", "end"] as const)
    byId(which).onchange = () => setEnd(which, picker(which).value);
  byId("return").onchange = () => {
    state.question.open = !control("return").checked;
    state.question.end = "";
    changed();
  };
  byId("revisit").onchange = () => {
    state.question.revisit = control("revisit").checked;
    changed();
  };
  onAdd("skip", () => leaveOut(picker("skip-city").value));
  onAdd("before", () => {
    state.question.before.push([picker("earlier").value, picker("later").value]);
    changed();
  });
  onAdd("window", () => {
    state.hours.typed.push([
      picker("window-city").value,
      control("window-hours").value,
      control("window-stay").value,
    ]);
    changed();
  });
  byId("hours").onchange = () => {
    setHours(control("hours").value as Hours["from"]);
    changed();
  };
  byId("timing").onchange = ({ target }) => {
    const { id, value } = target as HTMLInputElement;
    state.hours.timing[id as keyof Timing] = value.trim();
    changed();
  };
}
