import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

// Synthetic outbreaks with their tests, and the ways in which tracers rank vertices without inference.

/**
 * @typedef {{ source: string, target: string, time: number }} Contact
 * @typedef {{ vertex: string, time: number, result: string }} Test
 *
 * @typedef {object} Setting
 * @property {string} name
 * @property {Contact[]} contacts Distinct, in order of time, which counts whole steps from 0.
 * @property {string[]} vertices
 * @property {boolean} directed
 * @property {number} probability
 */

export const SENSITIVITY = 0.9;

/** Even draws from [0, 1). @param {number} seed @returns {() => number} */
export function randomOf(seed) {
  const generator = xoroshiro128plus(seed);
  for (let i = 0; i < 20; i++) generator.next();
  return () => (generator.next() >>> 0) / 2 ** 32;
}

/** @template Item @param {Iterable<Item>} items @param {number} count @param {() => number} random @returns {Item[]} */
export function sample(items, count, random) {
  const left = [...items];
  return Array.from(
    { length: Math.min(count, left.length) },
    () => left.splice(Math.floor(random() * left.length), 1)[0],
  );
}

/** @param {Contact} contact @returns {Contact} */
const turned = ({ source, target, time }) => ({ source: target, target: source, time });

/** @param {Setting} setting @returns {Contact[]} */
const arcsOf = ({ contacts, directed }) =>
  directed ? contacts : contacts.flatMap((contact) => [contact, turned(contact)]);

/**
 * By infected vertex: its time of infection. It stops early once it holds more than `most`.
 * @param {Setting} setting @param {[string, number][]} introductions @param {() => number} random @param {number} most
 * @returns {Map<string, number>}
 */
export function outbreakOf(setting, introductions, random, most = Infinity) {
  const infected = new Map(introductions);
  for (const { source, target, time } of arcsOf(setting)) {
    if (!(infected.get(source) < time) || infected.get(target) <= time || random() >= setting.probability) continue;
    if (infected.set(target, time).size > most) break;
  }
  return infected;
}

/** @param {Map<string, number>} infected @param {string} vertex @param {number} time @param {() => number} random @returns {Test} */
export function testOf(infected, vertex, time, random) {
  return { vertex, time, result: infected.get(vertex) <= time && random() < SENSITIVITY ? "positive" : "negative" };
}

/**
 * An outbreak of 15 to 150 from one vertex, of which three have shown signs, and tests of twelve that met those.
 * @param {Setting} setting @param {number} seed @returns {{ infected: Map<string, number>, tests: Test[] }}
 */
export function incursionOf(setting, seed) {
  const { contacts, vertices } = setting;
  const [random, last] = [randomOf(seed), contacts.at(-1).time];
  const most = Math.max(3, Math.min(150, vertices.length / 3));
  let infected = new Map();
  // Where the network is too small for such an outbreak, ever smaller ones will do.
  for (let tries = 0; infected.size < Math.min(15, most / 2) - tries / 1000 || infected.size > most; tries++) {
    const source = vertices[Math.floor(random() * vertices.length)];
    infected = outbreakOf(setting, [[source, random() * (last + 1) - 1]], random, most);
  }
  const found = sample(infected.keys(), 3, random);
  const met = contacts.flatMap(({ source, target }) =>
    found.includes(source) ? [target] : found.includes(target) ? [source] : [],
  );
  const visited = sample(new Set(met.filter((vertex) => !found.includes(vertex))), 12, random);
  const signsAt = (vertex) => Math.ceil(Math.max(0, infected.get(vertex) + random() * (last - infected.get(vertex))));
  const tests = found.map((vertex) => ({ vertex, time: signsAt(vertex), result: "positive" }));
  return { infected, tests: [...tests, ...visited.map((vertex) => testOf(infected, vertex, last, random))] };
}

/** By vertex: the chance that infection passes from the roots along arcs in their order, as if no two walks met. */
function chancesFrom(roots, arcs, probability) {
  const chances = new Map(roots.map((root) => [root, 1]));
  let [now, offers] = [undefined, []];
  const settle = () => {
    for (const [vertex, offer] of offers) chances.set(vertex, offer + (1 - offer) * (chances.get(vertex) ?? 0));
    offers = [];
  };
  for (const { source, target, time } of arcs) {
    if (time !== now) settle();
    now = time;
    if (chances.has(source)) offers.push([target, probability * chances.get(source)]);
  }
  settle();
  return chances;
}

/** @param {Iterable<[string, number]>[]} lists @returns {string[]} */
function byTotal(lists) {
  const totals = new Map();
  for (const list of lists) for (const [vertex, score] of list) totals.set(vertex, (totals.get(vertex) ?? 0) + score);
  return [...totals.keys()].sort((a, b) => totals.get(b) - totals.get(a));
}

/** Each ranks the vertices from the positives. @type {Record<string, (setting: Setting, positives: string[]) => string[]>} */
export const RULES = {
  "direct contacts"(setting, positives) {
    const roots = new Set(positives);
    return byTotal([
      arcsOf({ ...setting, directed: false }).flatMap(({ source, target }) => (roots.has(source) ? [[target, 1]] : [])),
    ]);
  },
  forward: (setting, positives) => byTotal([chancesFrom(positives, arcsOf(setting), setting.probability)]),
  "both ways"(setting, positives) {
    const ways = [arcsOf(setting), arcsOf(setting).map(turned).reverse()];
    return byTotal(positives.flatMap((root) => ways.map((arcs) => chancesFrom([root], arcs, setting.probability))));
  },
};
