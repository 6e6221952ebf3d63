import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { previewTable } from "../../src/read/preview.ts";
import { contacts, gexf, notesOf, read, refusal } from "./support.ts";

const edge = (attributes, inside = "") => `<edge source="A" target="B" ${attributes}>${inside}</edge>`;
const values = (...list) => `<attvalues>${list.map((attributes) => `<attvalue ${attributes}/>`).join("")}</attvalues>`;
const declared = (title, inside = "") =>
  `<attributes class="edge"><attribute id="0" title="${title}">${inside}</attribute></attributes>`;
const DIRECTED = 'defaultedgetype="directed"';
const timesOf = async (file, options) => (await contacts(file, options)).map((contact) => contact.slice(4)).join(" ");

async function columnOf(file, name, options) {
  const { header, rows } = await previewTable(file, options);
  return rows.map((cells) => cells[header.indexOf(name)]);
}

describe("direction", () => {
  test("mutual edges work both ways, by default or one by one", async () => {
    for (const file of [
      gexf(edge('timestamp="1"'), 'defaultedgetype="mutual"'),
      gexf(edge('timestamp="1" type="mutual"'), ""),
    ]) {
      expect(await contacts(file)).toEqual(["A>B@1", "B>A@1"]);
      expect(notesOf(await read(file), "warning")).toBe("");
    }
  });

  test("an edge's own type counts in an undirected graph", async () => {
    const file = gexf(edge('timestamp="1" type="directed"') + edge('timestamp="2"'), "");
    expect(await contacts(file)).toEqual(["A>B@1", "A>B@2", "B>A@2"]);
    expect((await previewTable(file)).suggestsDirected).toBe(true);
  });
});

describe("attributes", () => {
  test("an edge without a value has the default", async () => {
    const edges = edge('timestamp="1"') + edge('timestamp="2"', values('for="0" value="cow"'));
    const file = gexf(edges, DIRECTED, declared("species", "<default>pig</default>"));
    expect(await timesOf(file, { where: "species=pig" })).toBe("1");
  });

  test.each([
    ['for="weight"', ""],
    ['for="0"', declared("Weight")],
  ])("a weight that changes: %s", async (key, before) => {
    const weights = values(`${key} value="3" timestamp="1"`, `${key} value="5" timestamp="2"`);
    expect(
      await columnOf(gexf(edge('weight="9" timestamps="[1, 2, 3]"', weights), DIRECTED, before), "weight"),
    ).toEqual(["3", "5", "9"]);
  });

  test("a value that starts or ends without changing anything makes no second row", async () => {
    const weights = values('for="weight" value="3" start="1" end="4"', 'for="weight" value="5" start="4" end="9"');
    expect(await columnOf(gexf(edge('start="1" end="9"', weights)), "weight", { step: 1 })).toEqual(["3", "5"]);
  });

  test("each contact has the value of its own time, and none moves", () => {
    const tenths = fc.nat(30);
    const spell = fc.tuple(tenths, tenths, fc.boolean(), fc.boolean());
    const sides = ([start, length, startOpen, endOpen]) =>
      `start${startOpen ? "open" : ""}="${start / 10}" end${endOpen ? "open" : ""}="${(start + length) / 10}"`;
    const holds = ([start, length, startOpen, endOpen], time) =>
      time >= start + startOpen && time <= start + length - endOpen;
    return fc.assert(
      fc.asyncProperty(spell, spell, fc.integer({ min: 1, max: 7 }), async (life, ill, step) => {
        const all = Array.from({ length: Math.floor(life[1] / step) + 1 }, (_, i) => life[0] + i * step);
        const inside = all.filter((time) => holds(life, time));
        const expected = (inside.length > 0 ? inside : [life[0]]).filter((time) => holds(ill, time));
        const other = `<edge source="C" target="D" timestamp="99">${values('for="0" value="ill"')}</edge>`;
        const file = gexf(
          edge(sides(life), values(`for="0" value="ill" ${sides(ill)}`)) + other,
          DIRECTED,
          declared("state"),
        );
        const found = await contacts(file, { step: step / 10, where: "state=ill" });
        expect(found).toEqual([...expected.map((time) => `A>B@${time / 10}`), "C>D@99"]);
      }),
    );
  });

  test("parallel edges have their kind", async () => {
    expect(
      await timesOf(gexf(edge('kind="sale" timestamp="1"') + edge('kind="show" timestamp="2"')), {
        where: "kind=show",
      }),
    ).toBe("2");
  });
});

describe("times", () => {
  test.each([
    [
      "spells replace the edge's own times",
      edge('start="1" end="9"', '<spells><spell start="2" end="2"/></spells>'),
      "2",
    ],
    [
      "spells that overlap are one",
      edge("", '<spells><spell start="2" end="6"/><spell start="1" end="3"/></spells>'),
      "1 3 5",
    ],
    ["the slices of version 1.1", edge("", '<slices><slice start="1" end="3"/></slices>'), "1 3"],
    ["open intervals", edge('intervals="&lt;(1, 5); [7, 9)&gt;"'), "3 7"],
    ["spaces around an equals sign", edge("start = '1'\nend= \"3\""), "1 3"],
    [
      "a colour's times",
      edge('start="1" end="1"', '<viz:color start="5" end="5"><spells><spell start="7" end="7"/></spells></viz:color>'),
      "1",
    ],
  ])("%s", async (_, edges, expected) => {
    expect(await timesOf(gexf(edges), { step: 2 })).toBe(expected);
  });

  test.each([
    ["Europe/Oslo", "2024-01-13T12:00:00", "2024-01-13T11:00:00Z"],
    ["Europe/Oslo", "2024-03-31T01:30:00", "2024-03-31T00:30:00Z"],
    ["Europe/Oslo", "2024-03-31T03:30:00", "2024-03-31T01:30:00Z"],
    ["Europe/Oslo", "2024-10-27T02:30:00", "2024-10-27T00:30:00Z"],
    ["Europe/Oslo", "2024-01-13T12:00:00-05:00", "2024-01-13T17:00:00Z"],
    ["-03:30", "2024-01-13T12:00:00.5", "2024-01-13T15:30:00.5Z"],
    ["Asia/Tokyo", "2024-01-13", "2024-01-13"],
    ["UTC", "2024-01-13+02:00", "2024-01-13"],
  ])("in %s, %s", async (zone, time, expected) => {
    expect(await timesOf(gexf(edge(`timestamp="${time}"`), `${DIRECTED} timezone="${zone}"`))).toBe(expected);
  });

  test("refuses an unknown zone", async () => {
    expect((await refusal(read(gexf(edge('timestamp="1"'), 'timezone="Europe/Olso"')))).message).toMatch(
      /zone "Europe\/Olso"/,
    );
  });

  test("each slice gives its time to its edges", async () => {
    const slice = (times) => `<graph mode="slice" ${DIRECTED} ${times}><edges>${edge("")}</edges></graph>`;
    expect(await timesOf(`<gexf>${slice('timestamp="1"')}${slice('timestamp="4"')}</gexf>`)).toBe("1 4");
    expect(await timesOf(`<gexf>${slice('start="2024-01-01" end="2024-01-02"')}</gexf>`, { step: "1d" })).toBe(
      "2024-01-01 2024-01-02",
    );
  });
});
