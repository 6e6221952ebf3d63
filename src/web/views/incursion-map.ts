import { formatNumber, printable } from "../../support/messages.ts";
import { capital, listText, percent } from "../../wording/words.ts";
import type { IncursionMap, Pin, Role } from "../findings/incursion.ts";
import type { Atlas, Box, Sheet } from "./atlas.ts";
import { COLOUR, picture } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, fill, h, nameView, newId, svg } from "./dom.ts";
import { ALARM, arrows, legendShape, pinLabels, type Spot, spotOf, symbol } from "./pins.ts";
import { canvas } from "./shapes.ts";

/** What the legend calls each role, and the lines. */
export type MapWords = Record<Role | "line", string>;

/** Later roles are drawn over earlier ones. */
const ROLES: Role[] = ["zone", "negative", "risk", "source", "positive"];
/** A close view shows at least this far around its positive. */
const CLOSE_KM = 10;
const MAX_CLOSE_VIEWS = 200;
/** A pointer picks the nearest pin within so many pixels, which is enough for a finger. */
const PICKING_PIXELS = 24;
const STEP_OF_KEY: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** One map of an incursion, with a menu of closer views. `radii` are those of its zones, in km. */
export function incursionMap(map: IncursionMap, radii: number[], context: Context, own: Partial<MapWords>): Child {
  const { vertices, contacts } = context.words;
  const atlas = context.atlas as Atlas;
  const words: MapWords = {
    positive: "Tested positive",
    negative: "Tested negative",
    source: "Likely source",
    risk: "At risk",
    zone: "Only in a zone",
    line: capital(contacts.one),
    ...own,
  };
  const { unitsPerKilometre } = atlas.geography;
  const reach = (radii.at(-1) ?? 0) * unitsPerKilometre;
  const least = Math.max(reach, CLOSE_KM * unitsPerKilometre);
  const positives = map.pins.filter(({ roles }) => roles.includes("positive"));
  const views: [string, Box][] = [
    ["Everything", boxAround(map.pins, reach, least)],
    ...(positives.length > 1 ? [["All the positives", boxAround(positives, least, least)] as [string, Box]] : []),
    ...positives
      .slice(0, MAX_CLOSE_VIEWS)
      .map((pin): [string, Box] => [`Around ${printable(pin.name)}`, boxAround([pin], least, least)]),
  ];
  const holder = h("div");
  const show = (view: number): void => fill(holder, pickableMap(map, radii, views[view][1], atlas, words));
  const id = newId();
  const menu = h(
    "select",
    { id, onchange: () => show(menu.selectedIndex) },
    views.map(([label]) => h("option", {}, label)),
  );
  show(0);
  return [
    h("div", { class: "toolbar" }, h("label", { for: id }, "Show"), menu),
    holder,
    atlas.note(
      map.unplaced > 0 && `It cannot show ${vertices.count(map.unplaced)} of this result. `,
      map.undrawn > 0 && `It marks only the ${formatNumber(map.pins.length)} most important. `,
    ),
  ];
}

/** The box around some pins and the zones of those that have any. It reaches at least `least` from its middle. */
function boxAround(pins: Pin[], zone: number, least: number): Box {
  const [across, down] = (["x", "y"] as const).map((axis) => {
    const margin = ({ roles }: Pin): number => (roles.includes("positive") ? zone : 0);
    const low = Math.min(...pins.map((pin) => pin[axis] - margin(pin)));
    const high = Math.max(...pins.map((pin) => pin[axis] + margin(pin)));
    return { middle: (low + high) / 2, size: Math.max(2 * least, high - low) };
  });
  return { x: across.middle, y: down.middle, width: across.size, height: down.size };
}

/** The picture, which names the pin that the pointer, a finger or the arrow keys pick. */
function pickableMap(map: IncursionMap, radii: number[], box: Box, atlas: Atlas, words: MapWords): Child {
  const hint = "Point at a mark or tap it for its name. With the keyboard, go to the map and use the arrow keys.";
  const status = h("p", { class: "footnote screen-only", role: "status", style: "min-height: 3em" }, hint);
  const highlight = svg("g", { "pointer-events": "none" });
  let [spots, picked, drawnWidth] = [[] as Spot[], -1, 0];
  const pick = (position: number): void => {
    if (position === picked) return;
    picked = position;
    const spot = spots[position];
    fill(status, spot ? [h("strong", {}, nameView(spot.pin.name)), `: ${describe(spot.pin, words)}.`] : hint);
    const ring = spot && svg("circle", { cx: spot.x, cy: spot.y, r: spot.radius + 4, ...RING });
    fill(highlight, ring, spot && pinLabels([spot], drawnWidth, Infinity));
  };
  const element = picture({ title: "Map", description: `A map. ${hint} The lists below have the same.` }, (width) => {
    const sheet = atlas.sheet(box, width);
    const shownCount = map.pins.filter(({ x, y }) =>
      sheet.isShown(...(sheet.toPixels([x, y]) as [number, number])),
    ).length;
    const all = map.pins.map((pin) => spotOf(pin, sheet, width, shownCount));
    [spots, drawnWidth] = [all.filter(({ x, y }) => sheet.isShown(x, y)), width];
    pick(-1);
    const legend = legendShape(legendOf(map, radii, words), width);
    const drawn = canvas(
      width,
      sheet.height,
      sheet.ground,
      zoneShapes(all, radii, sheet, atlas),
      arrows(
        map.lines.map(([from, to]) => [all[from], all[to]]),
        width,
      ),
      ...ROLES.map((role) =>
        svg(
          "g",
          {},
          spots.filter(({ pin }) => isDrawnAs(pin, role)).map((spot) => symbol(role, spot)),
        ),
      ),
      pinLabels(spots, width, sheet.height),
      sheet.scaleBar,
      highlight,
    );
    drawn.setAttribute("y", String(legend.height));
    const onPointer = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top, width: shownWidth } = whole.getBoundingClientRect();
      const [x, y] = [((clientX - left) * width) / shownWidth, ((clientY - top) * width) / shownWidth - legend.height];
      const distances = spots.map((spot) => Math.hypot(spot.x - x, spot.y - y));
      const nearest = Math.min(...distances);
      pick(nearest <= PICKING_PIXELS ? distances.indexOf(nearest) : -1);
    };
    const whole = canvas(width, legend.height + sheet.height, legend.shape, drawn);
    whole.addEventListener("pointermove", onPointer);
    whole.addEventListener("pointerdown", onPointer);
    return whole;
  });
  const chart = element.querySelector(".chart") as HTMLElement;
  chart.tabIndex = 0;
  chart.setAttribute("role", "application");
  chart.addEventListener("focus", () => picked < 0 && chart.matches(":focus-visible") && pick(0));
  chart.addEventListener("keydown", (event) => {
    if (event.key === "Escape") pick(-1);
    if (!(event.key in STEP_OF_KEY) || spots.length === 0) return;
    event.preventDefault();
    pick((Math.max(picked, 0) + STEP_OF_KEY[event.key] + spots.length) % spots.length);
  });
  return [element, status];
}

const RING = { fill: "none", stroke: COLOUR.ink, "stroke-width": 2 };

/** Lying in a zone needs no symbol beside another, and a positive's own risk is no news. */
const isDrawnAs = ({ roles }: Pin, role: Role): boolean =>
  roles.includes(role) && !(role === "zone" && roles.length > 1) && !(role === "risk" && roles.includes("positive"));

function describe(pin: Pin, words: MapWords): string {
  const roles = ROLES.filter((role) => role !== "zone" && isDrawnAs(pin, role)).map((role) =>
    words[role].toLowerCase(),
  );
  const risk = pin.risk === undefined || pin.roles.includes("positive") ? [] : [`risk ${percent(pin.risk, 1)}`];
  return [listText(roles.reverse()), ...risk, ...pin.details.map(printable)].filter(Boolean).join("; ");
}

function legendOf({ pins, lines }: IncursionMap, radii: number[], words: MapWords): [SVGElement, string][] {
  const at = (x: number, radius: number): Spot => ({ x, y: 0, radius, pin: pins[0] });
  const hasRisks = pins.some(({ risk }) => risk !== undefined);
  const entries = ROLES.filter((role) => pins.some((pin) => isDrawnAs(pin, role)))
    .reverse()
    .map((role): [SVGElement, string] => [
      symbol(role, at(8, 4)),
      words[role] + (role === "risk" && hasRisks ? ", larger where likelier" : ""),
    ]);
  if (lines.length > 0) entries.push([arrows([[at(-2, 0), at(20, 0)]], Infinity), words.line]);
  if (radii.length > 0) {
    const disc = svg("circle", { cx: 8, r: 7, fill: ALARM, opacity: 2 * ZONE_OPACITY });
    entries.push([disc, `Within ${listText(radii.map(formatNumber))} km`]);
  }
  return entries;
}

const ZONE_OPACITY = 0.13;

/** A zone is see-through as a whole, so that the circles of neighbours merge into one area. */
function zoneShapes(spots: Spot[], radii: number[], { scale }: Sheet, { geography }: Atlas): SVGElement {
  const centres = spots.filter(({ pin }) => pin.widening !== undefined);
  const zones = radii.map((km) => {
    const ry = km * geography.unitsPerKilometre * scale;
    const circles = centres.map(({ x, y, pin }) => svg("ellipse", { cx: x, cy: y, rx: ry * Number(pin.widening), ry }));
    return svg("g", { opacity: ZONE_OPACITY }, circles);
  });
  return svg("g", { fill: ALARM }, zones);
}
