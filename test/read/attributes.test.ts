import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attributeNumbers, findAttribute } from "../../src/network/attributes.ts";
import { contactsWhere, verticesWhere } from "../../src/network/conditions/select.ts";
import { distanceKm } from "../../src/network/coordinates.ts";
import { createNetwork } from "../../src/network/create.ts";
import { withContacts } from "../../src/network/restrict.ts";
import { textAt } from "../../src/network/value-column.ts";
import { waitsByVertex, withDefaultWaits } from "../../src/network/waits.ts";
import { readPlan } from "../../src/read/lists.ts";
import { readWaits } from "../../src/read/waits.ts";
import { formatPlan } from "../../src/write/plan.ts";
import { contacts, contactsOf, notesOf, read, refusal, savedForms, workbook } from "./support.ts";

const MOVES = "source,target,time,species,head\nA,B,1,cow,5\nB,C,2,cow,12\nB,C,2,pig,3\nC,A,3,pig,n.a.\n";
const HOLDINGS =
  "vertex,kind,region,size,lon,lat\nA,farm,north,120,10,55\nB,market,north,0,10,56\nC,farm,south,1500,11,56\nZ,farm,east,1,12,55\n";
const valuesOf = (network, name) => network.vertices.map((_, vertex) => textAt(findAttribute(network, name), vertex));

describe("attributes", () => {
  test("are read however they are saved, and add no vertex", async () => {
    const sheet = HOLDINGS.trim()
      .split("\n")
      .map((line) => line.split(","));
    for (const attributes of [...savedForms(HOLDINGS), workbook({ notes: [["About"]], holdings: sheet })]) {
      const network = await read(MOVES, { attributes });
      expect(valuesOf(network, "Kind")).toEqual(["farm", "market", "farm"]);
      expect([...attributeNumbers(network, "size", "size", [])]).toEqual([120, 0, 1500]);
      expect(notesOf(network, "info")).toContain("match 3 of 3 vertices");
    }
  });

  test("takes the key by its option or its name, or asks", async () => {
    expect((await read(MOVES, { attributes: "kind,Holding ID\nfarm,A\n" })).attributes.key).toBe("Holding ID");
    const attributes = "Register\nkind,ref\nfarm,A\n";
    expect((await refusal(read(MOVES, { attributes }))).option).toBe("key");
    for (const key of ["REF", 2]) expect((await read(MOVES, { attributes, key })).attributes.matched).toBe(1);
  });

  test("several rows for a vertex add up, but must agree on its place", async () => {
    const census =
      "vertex,species,size,pens,lon,lat\nA,cattle,10,2,10,55\nA,sheep,10,3,,\nA,sheep,10,3,,\nB,pigs,5,1,10,56\nC,pigs,1,1,11,56\n";
    const network = await read(MOVES, { attributes: census });
    expect([...attributeNumbers(network, "size", "size", [])]).toEqual([20, 5, 1]);
    expect([network.attributes.coordinates.y[0], notesOf(network, "warning")]).toEqual([55, ""]);
    expect(notesOf(network)).toContain("added up");
    expect(await contacts(MOVES, { attributes: census, where: "source.pens=5" })).toEqual(["A>B@1"]);
    const mixed = await refusal(read(MOVES, { attributes: census, where: "source.species=sheep" }));
    expect(mixed.message).toMatch(/"A" twice.*"species" is "cattle" at line 2, and "sheep" at line 3/);
    expect((await refusal(read(MOVES, { attributes: `${census}B,sheep,1,1,10,57\n` }))).message).toContain(
      '"lat" is "56"',
    );
    const twice = await read(MOVES, { attributes: "vertex,size\nA,10\nA,10\nB,5\nC,1\n" });
    expect(notesOf(twice, "warning")).toMatch(/repeats 1 row exactly, such as one for "A"/);
    const years = await read(MOVES, { attributes: "vertex,year,size\nA,2023,10\nA,2024,11\nA,2025,\n" });
    expect(notesOf(years, "warning")).toContain("different years");
    expect(attributeNumbers(years, "size", "size", [])[0]).toBeNaN();
    const attributes = [
      { vertex: 1, kind: "farm" },
      { vertex: "1", kind: "market" },
    ];
    expect(() => createNetwork([], { attributes })).toThrow(/index 0.*index 1/);
  });

  test("a condition on a table without rows names the table that lacks them", async () => {
    const lacking = await refusal(read(MOVES, { attributes: "vertex,kind\n", where: "source.kind=farm" }));
    expect(lacking.message).toMatch(/^`where` names "kind".*a header, but no rows/);
    const { message } = await refusal(read("from,to,day\n", { attributes: HOLDINGS, where: "source.kind=farm" }));
    expect(message).toContain("no rows of contacts");
  });

  test.each([
    ["007", "7", "leading zeros"],
    ["ab", "AB", "letter case"],
    ["12 34", "1234", "spaces"],
    ["08/123/0045", "081230045", "separators"],
  ])("says why %s does not match %s", async (key, name, cause) => {
    const network = await read(`source,target,time\n${name},X,1\n`, {
      attributes: `vertex,kind\n${key},farm\nX,farm\n`,
    });
    expect(notesOf(network, "warning")).toMatch(new RegExp(`match 1 of 2.*differs only in ${cause}`));
  });

  test("an open decimal mark matters only where the numbers are used", async () => {
    const attributes = "vertex;size\nA;1.200\n";
    const network = await read(MOVES, { attributes });
    expect(() => attributeNumbers(network, "size", "size", [])).toThrow(/line 2.*`decimal/);
    expect(attributeNumbers(await read(MOVES, { attributes, decimal: "," }), "size", "size", [])[0]).toBe(1200);
  });

  test("`cost` may name one", async () => {
    const network = await read(MOVES, { attributes: HOLDINGS, cost: "SIZE" });
    expect([network.costAttribute, network.rowCosts]).toEqual(["size", undefined]);
    expect((await refusal(read(MOVES, { attributes: HOLDINGS, cost: "price" }))).option).toBe("cost");
  });
});

describe("coordinates", () => {
  const placed = ([x, y], places) =>
    createNetwork([], {
      vertices: places.keys(),
      attributes: places.map((place, vertex) => ({ vertex, [x]: place[0], [y]: place[1] })),
    });

  test.each([
    [
      ["Longitude", "Latitude"],
      [
        [0, 0],
        [90, 0],
      ],
      10_007.6,
    ],
    [
      ["lng", "lat"],
      [
        [179.5, 60],
        [-179.5, 60],
      ],
      55.6,
    ],
    [
      ["Easting", "Northing"],
      [
        [300_000, 700_000],
        [303_000, 704_000],
      ],
      5,
    ],
    [
      ["x_km", "y_km"],
      [
        [0, 0],
        [3, 4],
      ],
      5,
    ],
  ])("%j give distances", (names, places, km) => {
    const network = placed(names, places);
    expect(distanceKm(network.attributes.coordinates, 0, 1)).toBeCloseTo(km, 1);
    expect(notesOf(network, "warning")).toBe("");
  });

  const cluster = [
    [10, 55],
    [10.5, 55.2],
    [9.8, 56],
    [10.1, 55.5],
  ];

  test.each([
    [
      [
        [-37, 175],
        [-41, 174],
      ],
      /swapped.*other way round/,
      174,
    ],
    [[...cluster, [55.3, 10.2]], /swapped for 1 vertex/, 55.3],
    [[...cluster, [10, 555]], /impossible/, Number.NaN],
    [[...cluster, [10, undefined]], /incomplete/, Number.NaN],
    [[...cluster, [0, 0]], /a code such as 0/, Number.NaN],
  ])("warns of %j", (places, warning, lastLongitude) => {
    const network = placed(["lon", "lat"], places);
    expect(notesOf(network, "warning")).toMatch(warning);
    expect(network.attributes.coordinates.x.at(-1)).toBe(lastLongitude);
  });
});

describe("conditions", () => {
  test.each([
    ["head<=5", ["A>B@1", "B>C@2"]],
    ["head > 5", ["B>C@2"]],
    ["time>=2", ["B>C@2", "C>A@3"]],
    ["head<time", []],
    ["source.kind=Market", ["B>C@2"]],
    ["source.region!=target.region", ["B>C@2", "C>A@3"]],
    ["source.size<target.size", ["B>C@2"]],
    ["distance<100", ["B>C@2"]],
  ])("%s is the same in `where` and on the network", async (condition, expected) => {
    const network = await read(MOVES, { attributes: HOLDINGS, ban: condition });
    const flags = contactsWhere(network, condition, { option: "ban", match: "all", rows: "any" }, []);
    expect(contactsOf(network).filter((_, contact) => flags[contact])).toEqual(expected);
    const filtering = contacts(MOVES, { attributes: HOLDINGS, where: condition });
    if (expected.length > 0) expect(await filtering).toEqual(expected);
    else expect((await refusal(filtering)).option).toBe("where");
  });

  test("dates compare by whole days, in the file's own spelling", async () => {
    const text = "from,to,date\nA,B,13/01/2024 09:00\nB,C,01/02/2024 09:00\n";
    expect(await contacts(text, { where: "date<=2024-01-13" })).toEqual(["A>B@2024-01-13T09:00:00Z"]);
    expect(await contacts(text, { where: "date=2024-02" })).toEqual(["B>C@2024-02-01T09:00:00Z"]);
  });

  test("signs in names and values, codes and decimal commas", async () => {
    const text = "from;to;t;n>5;age;code;km\nA;B;1;yes;<1;007;1,5\nB;C;2;no;2;7;2,25\n";
    for (const where of ["n>5=yes", "age=<1", "code=007", "km<2", "km=1.5"])
      expect(await contacts(text, { where })).toEqual(["A>B@1"]);
  });

  test("says what cannot be judged, and which values exist", async () => {
    expect(notesOf(await read(MOVES, { where: "head<9" }), "warning")).toMatch(/cannot be judged for 1 row.*"n.a."/);
    const network = await read(MOVES, { attributes: HOLDINGS });
    const notes = [];
    expect([
      ...verticesWhere(
        network,
        ["kind=mart", "size>9000", "vertex=A"],
        { option: "sourcesWhere", match: "any" },
        notes,
      ),
    ]).toEqual([1, 0, 0]);
    expect(notesOf({ notes }, "warning")).toMatch(/matches no vertex.*"farm", "market".*from "0" to "1500"/s);
  });

  test.each([
    ["kind=farm", /"source.kind" or "target.kind"/],
    ["source.breed=x", /the attributes are "kind"/],
    ["source.kind=target.knid", /"knid"/],
    ["head<many", /needs a number/],
    ["head", /COLUMN=VALUE/],
  ])("refuses %s", async (where, message) => {
    expect(await refusal(read(MOVES, { attributes: HOLDINGS, where }))).toMatchObject({
      option: "where",
      message: expect.stringMatching(message),
    });
  });

  test("a column that was not held says how to hold it", async () => {
    const network = await read(MOVES);
    expect(() => contactsWhere(network, "species=cow", { option: "ban", match: "any", rows: "any" }, [])).toThrow(
      "`keep`",
    );
    expect((await refusal(read(MOVES, { keep: "breed" }))).option).toBe("keep");
  });

  test("contacts meet conditions as a plain reading of their rows does", () => {
    const name = fc.constantFrom("A", "B", "C");
    const row = fc.record({ source: name, target: name, time: fc.nat(2), end: fc.constantFrom(2, 3), head: fc.nat(3) });
    const TESTS = {
      "=": (a, b) => a === b,
      "!=": (a, b) => a !== b,
      "<": (a, b) => a < b,
      "<=": (a, b) => a <= b,
      ">": (a, b) => a > b,
      ">=": (a, b) => a >= b,
    };
    const side = fc.constantFrom("head", "time", "source.size", "target.size");
    const condition = fc.tuple(side, fc.constantFrom(...Object.keys(TESTS)), fc.oneof(fc.nat(3), side));
    const size = { A: 1, B: 2, C: 2 };
    const attributes = Object.entries(size).map(([vertex, size]) => ({ vertex, size }));
    const choices = fc.record({ directed: fc.boolean(), rows: fc.constantFrom("any", "every"), skip: fc.nat(3) });
    fc.assert(
      fc.property(
        fc.array(row, { minLength: 1 }),
        fc.array(condition, { minLength: 1, maxLength: 2 }),
        choices,
        (list, conditions, { directed, rows, skip }) => {
          const whole = createNetwork(list, { directed, attributes, step: 1, keep: "head" });
          const network = withContacts(
            whole,
            Int32Array.from(contactsOf(whole).keys()).filter((contact) => contact !== skip),
          );
          const flags = contactsWhere(
            network,
            conditions.map((parts) => parts.join("")),
            { option: "ban", match: "any", rows },
            [],
          );
          for (const [contact, text] of contactsOf(network).entries()) {
            const [a, b, time] = text.split(/[>@]/);
            const ways = directed
              ? [[a, b]]
              : [
                  [a, b],
                  [b, a],
                ];
            const own = list.filter(
              (row) =>
                row.time <= time &&
                time <= row.end &&
                ways.some(([from, to]) => row.source === from && row.target === to),
            );
            const meets = ({ head }) =>
              ways.some(([from, to]) => {
                const values = { head, time: Number(time), "source.size": size[from], "target.size": size[to] };
                return conditions.some(([left, operator, right]) =>
                  TESTS[operator](values[left], values[right] ?? right),
                );
              });
            expect(flags[contact]).toBe(Number(rows === "any" ? own.some(meets) : own.every(meets)));
          }
        },
      ),
    );
  });
});

describe("waits", () => {
  test("are read by vertex or by an attribute", async () => {
    const network = await read(MOVES, { attributes: HOLDINGS });
    for (const form of savedForms("kind,min_wait,maxWait\nMarket,0,0\nfarm,,Inf\nzoo,1,2\n")) {
      const notes = [];
      const { minWait, maxWait } = waitsByVertex(network, await readWaits(form, { network }), notes);
      expect([[...minWait], [...maxWait]]).toEqual([
        [Number.NaN, 0, Number.NaN],
        [Infinity, 0, Infinity],
      ]);
      expect(notesOf({ notes }, "warning")).toMatch(/"zoo".*"farm", "market"/);
    }
    expect(await readWaits("Vertex;maxWait\nB;1,5\n")).toEqual([{ vertex: "B", maxWait: "1.5" }]);
  });

  test.each([
    ["vertex,maxWait\nA,1\nB,7d\n", /line 3: maxWait cannot be "7d"/],
    ["vertex,maxWait\nA,1\nA,2\n", /"A" twice/],
    ["vertex,wait\nA,1\n", /"minWait", "maxWait" or both/],
  ])("refuses %j", async (text, message) => {
    expect((await refusal(readWaits(text, { network: await read(MOVES) }))).message).toMatch(message);
  });

  test("those given with a network are its defaults", async () => {
    const network = await read(MOVES, { minWait: 0, maxWait: 5 });
    expect(withDefaultWaits(network, { maxWait: 2 })).toEqual({ minWait: 0, maxWait: 2 });
  });
});

test("kept columns do not change the kind of a plan that is read back", async () => {
  const kept = { origin: "x", destination: "y", date: "2021-01-01", lon: "-3.2" };
  for (const [kind, cut] of [
    ["vertices", { vertex: "A" }],
    ["edges", { source: "A", target: "B" }],
  ]) {
    const text = formatPlan({ kind, cuts: [{ ...cut, cost: 1, contacts: 2, kept }] });
    expect(text).toContain(",-3.2\n");
    expect(await readPlan(text)).toEqual({ kind, cuts: [cut] });
  }
});
