import type { Note } from "../../index.ts";
import { printable } from "../../support/messages.ts";
import { type Noun, plainWords } from "../../wording/words.ts";

export type Child = Node | string | false | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

const present = (children: Child[]): (Node | string)[] =>
  children.flatMap((child) => (Array.isArray(child) ? present(child) : child ? [child] : []));

/** Builds an element. Strings become text, never markup. An attribute such as `onclick` takes a listener. */
export const h = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => furnish(document.createElement(tag), attributes, children);

/** The same for a part of a picture. */
export const svg = (tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function furnish<Built extends Element>(element: Built, attributes: Attributes, children: Child[]): Built {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...present(children));
}

let lastId = 0;
export const newId = (): string => `id-${++lastId}`;

export const paragraph = (...children: Child[]): HTMLElement => h("p", {}, children);

/** Small print under a chart or a table. */
export const footnote = (...children: Child[]): HTMLElement => h("p", { class: "footnote" }, children);

export const button = (label: string, onclick: () => void, kind?: "primary" | "quiet"): HTMLButtonElement =>
  h("button", { type: "button", class: kind, onclick }, label);

export function section(title: string, ...children: Child[]): HTMLElement {
  const id = newId();
  return h("section", { "aria-labelledby": id }, h("h2", { id }, title), children);
}

export const warning = (...children: Child[]): HTMLElement => h("p", { class: "warning" }, children);

export const noteViews = (notes: readonly Note[], noun?: Noun): HTMLElement[] =>
  notes.map(({ level, text }) => (level === "warning" ? warning : footnote)(plainWords(text, noun)));

/** A name from the data, which may run right to left or hold control characters. */
export const nameView = (name: string): HTMLElement => h("bdi", {}, printable(name));

/** Lets a wide table scroll by itself, by keyboard too. */
export const scroller = (label: string, table: HTMLElement): HTMLElement =>
  h("div", { class: "scroller", role: "group", "aria-label": label, tabindex: 0 }, table);

export const disclosure = (summary: string, ...children: Child[]): HTMLElement =>
  h("details", {}, h("summary", {}, summary), children);

/** Draws at the width that the page gives, and again when that changes. */
export function responsive(label: string, draw: (width: number) => Element): HTMLElement {
  const holder = h("div", { class: "chart", role: "img", "aria-label": label });
  let drawnWidth = 0;
  const redraw = (): void => {
    if (holder.clientWidth === 0 || holder.clientWidth === drawnWidth) return;
    drawnWidth = holder.clientWidth;
    const picture = draw(drawnWidth);
    picture.setAttribute("aria-hidden", "true");
    fill(holder, picture);
  };
  // Drawn before the next frame, it does not push down what is below it.
  queueMicrotask(redraw);
  // Drawing changes the height, which must not happen while observers are being told of sizes.
  new ResizeObserver(() => setTimeout(redraw)).observe(holder);
  return holder;
}

type Tone = "cut" | "after" | "before";
export type Swatch = Tone | `${Tone} ${"dot" | "dashes"}` | "ring" | "band" | "cross";
export type LegendEntry = [Swatch, string] | false | undefined;

export const legend = (...entries: LegendEntry[]): HTMLElement =>
  h(
    "ul",
    { class: "legend" },
    entries.map((entry) => entry && h("li", {}, h("span", { class: `swatch ${entry[0]}` }), entry[1])),
  );
