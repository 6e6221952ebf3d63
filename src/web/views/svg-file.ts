import { h, type Swatch, svg } from "./dom.ts";

const MARGIN = 16;
const LINE = 20;
/** A generous width of one letter, as the file may be opened with other fonts. */
const LETTER = 7;

function swatchShape(swatch: Swatch): SVGElement {
  const [tone, shape] = swatch.split(" ");
  if (shape === "dot") return svg("circle", { cx: 8, r: 4, fill: `var(--${tone})` });
  if (tone === "ring") return svg("circle", { cx: 8, r: 4, fill: "none", stroke: "var(--ink)", "stroke-width": 1.5 });
  if (tone === "band") return svg("rect", { y: -6, width: 16, height: 12, fill: "var(--band)" });
  if (tone === "cross") return svg("path", { d: "M4-4l8 8m0-8l-8 8", stroke: "var(--cut)", "stroke-width": 2 });
  return svg("path", { d: "M0 0h16", "stroke-width": 3, stroke: `var(--${tone})`, "stroke-dasharray": shape && "4 3" });
}

/** A picture as a file that needs no style sheet, with its title and legend, in the colours for paper. */
export function svgFile(picture: SVGSVGElement, title: string, legend: [Swatch, string][]): string {
  const { width, height } = picture.viewBox.baseVal;
  const top = MARGIN + LINE * (1.5 + legend.length);
  const copy = picture.cloneNode(true) as SVGElement;
  for (const name of ["style", "aria-hidden"]) copy.removeAttribute(name);
  // A map ends at its frame, but a chart's labels may stand outside theirs.
  copy.setAttribute("overflow", picture.getAttribute("overflow") ?? "visible");
  const size = {
    width: Math.max(width, 1.2 * LETTER * title.length) + 2 * MARGIN,
    height: top + height + MARGIN,
  };
  const file = svg(
    "svg",
    {
      ...size,
      viewBox: `0 0 ${size.width} ${size.height}`,
      color: "var(--muted)",
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": 12,
    },
    svg("title", {}, title),
    svg("rect", { ...size, fill: "#ffffff" }),
    svg("text", { x: MARGIN, y: MARGIN + 12, fill: "var(--ink)", "font-size": 14, "font-weight": 700 }, title),
    legend.map(([swatch, text], row) =>
      svg(
        "g",
        { transform: `translate(${MARGIN} ${MARGIN + LINE * (1.5 + row)})` },
        swatchShape(swatch),
        svg("text", { x: 22, y: 4, fill: "var(--ink)" }, text),
      ),
    ),
    svg("g", { transform: `translate(${MARGIN} ${top})` }, copy),
  );
  copy.removeAttribute("font-size");
  useFixedColours(file);
  return new XMLSerializer().serializeToString(file);
}

function useFixedColours(file: SVGElement): void {
  const probe = document.body.appendChild(h("span", { class: "on-paper" }));
  const palette = getComputedStyle(probe);
  for (const element of [file, ...file.querySelectorAll("*")]) {
    for (const attribute of element.attributes) {
      const variable = /^var\((--\w+)\)$/.exec(attribute.value)?.[1];
      if (variable) attribute.value = palette.getPropertyValue(variable).trim();
    }
  }
  probe.remove();
}
