// Users' text enters the page only through these, and so only as text.

type Child = Node | string | false | undefined;

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  const found = document.querySelector<Kind>(`#${id}`);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** An input or a select. */
export const control = byId<HTMLInputElement>;

/** Leaves alone what is being typed. */
export function setValue(id: string, value: string): void {
  if (!control(id).matches("input:focus")) control(id).value = value;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, ...children);
  return made;
}

export function button(label: Child, action: () => void, className = ""): HTMLButtonElement {
  return Object.assign(make("button", className, label), { type: "button", onclick: action });
}

export function show(id: string, shown: unknown): void {
  byId(id).hidden = !shown;
}

/** Each option is a value and its label. */
export function setOptions(select: Element, options: (readonly [string, string])[], chosen = "") {
  fill(
    select,
    ...options.map(([value, label]) => new Option(label, value, false, value === chosen)),
  );
}

/** Brings a control into view, wherever it is folded away. */
export function reveal(id: string): void {
  const target = byId(id);
  target.closest("details")?.setAttribute("open", "");
  (target.querySelector<HTMLElement>("button, input, select") ?? target).focus();
}

export function pickFile(take: (file: File) => void): void {
  const input = Object.assign(make("input", ""), { type: "file", hidden: true });
  input.oncancel = () => input.remove();
  input.onchange = () => {
    if (input.files?.[0]) take(input.files[0]);
    input.remove();
  };
  document.body.append(input);
  input.click();
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
