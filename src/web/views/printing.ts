const listeners = new WeakMap<Element, (printing: boolean) => void>();
const MARK = "changes-in-print";

/** Paper has no buttons, so an element may show more while the page is printed. */
export function whenPrinting(element: Element, listener: (printing: boolean) => void): void {
  element.classList.add(MARK);
  listeners.set(element, listener);
  // The page adds a listener once, however often it is asked to.
  addEventListener("beforeprint", tellAll);
  addEventListener("afterprint", tellAll);
}

function tellAll({ type }: Event): void {
  // The collection is live, so it includes what a listener adds to its own element.
  for (const element of document.getElementsByClassName(MARK)) listeners.get(element)?.(type === "beforeprint");
}
