import { describe, expect, test } from "vitest";
import { createNetwork } from "../../src/network/create.ts";
import { previewTable } from "../../src/read/preview.ts";
import { contacts, contactsInAnyForm, contactsOf, notesOf, read, refusal, savedForms } from "./support.ts";

const CHAIN = ["A>B@1", "B>C@2"];

describe("suspect values", () => {
  test.each(["0221-06-03", "2221-06-03", "1900-01-01", "1970-01-01", "2091-06-03"])("the date %s", async (date) => {
    const text = `from,to,date\nA,B,2021-06-01\nB,C,2021-06-02\nC,D,${date}\nD,E,2021-09-01\n`;
    expect(notesOf(await read(text), "warning")).toMatch(new RegExp(`"${date}" lies far.*line 4.*\`missing\``));
    const network = await read(text, { missing: date });
    expect([network.contacts, network.reading.skippedRows]).toEqual([3, 1]);
    expect(notesOf(network, "warning")).toMatch(/left out.*line 4/);
  });

  test("an epoch of 0, but not a long record", async () => {
    const epochs = Array.from({ length: 12 }, (_, i) => `A,B,${1_700_000_000 + 900 * i}\n`).join("");
    expect(notesOf(await read(`from,to,t\nX,,1\n${epochs}A,C,0\n`, { skipBadRows: true }), "warning")).toMatch(
      /"0" lies far.*line 15/,
    );
    const years = Array.from({ length: 40 }, (_, i) => `A,B,${1850 + 4 * i}-01-01\n`).join("");
    expect(notesOf(await read(`from,to,date\n${years}`), "warning")).toBe("");
  });

  const through = (hub) =>
    `from,to,day\n4100,4101,0\n${[1, 2, 3, 4].map((i) => `41${i}0,${hub},${i}\n${hub},41${i}1,${i + 1}\n`).join("")}`;

  test.each(["0", "-1", "99999", "00/000/0000", "unknown", "UNBEKANNT", "?"])("the name %s", async (hub) => {
    for (const form of savedForms(through(hub))) {
      expect(notesOf(await read(form), "warning")).toContain(`\`missing: "${hub}"\``);
      const network = await read(form, { missing: hub });
      expect(contactsOf(network)).toEqual(["4100>4101@0"]);
      expect(network.reading.skippedRows).toBe(8);
    }
    expect(notesOf(await read(through(hub)))).toContain("8 rows, the first at line 3");
  });

  test("a vertex 0 among vertices numbered from 0 is no suspect", async () => {
    expect(notesOf(await read("i,j,t\n0,1,1\n0,2,2\n0,3,3\n1,2,4\n"), "warning")).toBe("");
  });

  test("a `missing` that matches nothing is pointed out", async () => {
    expect(notesOf(await read(through("0"), { missing: "O" }), "warning")).toContain('`missing` names "O"');
  });

  test.each(["-", "--", "–", "?", ".", "*"])("%s in the first row changes nothing", async (dash) => {
    const rows = `A,B,1,${dash}\nB,C,2,x\n`;
    expect(await contactsInAnyForm(`from,to,time,note\n${rows}`)).toEqual(CHAIN);
    expect(await contacts(`p,q,r,note\n${rows}`, { source: "p", target: "q", time: "r" })).toEqual(CHAIN);
    expect((await refusal(read(`p,q,r,note\n${rows}`))).message).toContain('"note"');
    expect(await contacts(rows)).toEqual(CHAIN);
  });

  test("a dash for a time is a bad row, and for an end it is none", async () => {
    expect((await refusal(read("A,B,-\nC,D,1\nE,F,2\n"))).message).toContain("line 1");
    expect(await contacts("from,to,start,end\nA,B,1,-\nB,C,2,2\n", { step: 1 })).toEqual(CHAIN);
  });
});

describe("spells", () => {
  const minutes = ["A>B@2021-05-06T09:00:00Z", "A>B@2021-05-06T09:45:00Z", "A>B@2021-05-06T10:30:00Z"];

  test.each([
    ["duration_min", "90"],
    ["Duration (s)", "5400"],
    ["minutes", "90"],
    ["Dauer", "1h 30m"],
    ["durée", "01:30:00"],
    ["duration", "PT1H30M"],
    ["duration", "0 days 01:30:00"],
  ])("%s of %s", async (name, length) => {
    const text = `from,to,time,${name}\nA,B,2021-05-06 09:00,${length}\n`;
    expect(notesOf(await read(text), "warning")).toContain("`duration` and `step`");
    expect(await contactsInAnyForm(text, { duration: name, step: "45m" })).toEqual(minutes);
    expect(await contacts(text, { step: "45m", endExcluded: true })).toEqual(minutes.slice(0, 2));
  });

  test("a bare duration is days among days, and otherwise needs its unit", async () => {
    expect(await contacts("from,to,date,n\nA,B,2021-05-06,1\n", { duration: "n", step: 1 })).toEqual([
      "A>B@2021-05-06",
      "A>B@2021-05-07",
    ]);
    const text = "from,to,time,n\nA,B,2021-05-06 09:00,90\n";
    expect((await refusal(read(text, { duration: "n", step: "45m" }))).message).toMatch(/line 2.*"n in minutes"/);
    expect(await contacts(text, { duration: "n in minutes", step: "45m" })).toEqual(minutes);
    expect(
      (await refusal(read(`${text}A,B,2021-05-06 09:00,-1\n`, { duration: "n in m", step: "1h" }))).message,
    ).toMatch(/line 3: the duration/);
  });

  test.each(["terminus", "Ende", "end_time", "date_fin", "stop", "last_seen"])(
    "an unused %s gets a warning",
    async (name) => {
      expect(notesOf(await read(`i,j,t,${name}\nA,B,1,3\n`), "warning")).toContain("`end` and `step`");
    },
  );

  test.each(["from,to", "date_from,date_to", "valid_from,valid_to", "first_seen,last_seen", "onset,offset", "in,out"])(
    "%s are a start and an end",
    async (names) => {
      const text = `source,target,${names}\nA,B,2021-05-06,2021-05-07\n`;
      expect(notesOf(await read(text), "warning")).toContain("`end` and `step`");
      expect(await contacts(text, { step: 1 })).toEqual(["A>B@2021-05-06", "A>B@2021-05-07"]);
    },
  );

  test("open ends and starts reach the last and the first time", async () => {
    const text = "tail,head,onset,terminus\nA,B,2,Inf\nB,C,-Inf,1\nC,D,0,3\n";
    const expected = ["A>B@2", "A>B@3", "B>C@0", "B>C@1", "C>D@0", "C>D@1", "C>D@2", "C>D@3"];
    expect(await contactsInAnyForm(text, { step: 1 })).toEqual(expected);
    expect((await previewTable(text, { step: 1 })).ends).toEqual(["Inf", 1, 3]);
    const rows = [
      ["A", "B", 2, Infinity],
      ["B", "C", -Infinity, 1],
      ["C", "D", 0, 3],
    ].map(([source, target, time, end]) => ({ source, target, time, end }));
    expect(contactsOf(createNetwork(rows, { directed: true, step: 1 }))).toEqual(expected);
    expect(
      await contacts("from,to,start,end\nA,B,2021-01-01,9999-12-31\nB,C,2021-01-02,2021-01-02\n", { step: 1 }),
    ).toHaveLength(3);
  });

  test("an excluded end that equals the time is a contact", () => {
    const rows = [
      { source: "A", target: "B", time: 0.1, duration: 0.2 },
      { source: "B", target: "C", time: 2, duration: 0 },
    ];
    expect(contactsOf(createNetwork(rows, { step: 0.1, endExcluded: true }))).toEqual(["A>B@0.1", "A>B@0.2", "B>C@2"]);
    expect(notesOf(createNetwork(rows), "warning")).toContain('"duration" is not used');
  });

  test.each([
    [{ duration: "n" }, "step"],
    [{ endExcluded: true }, "end"],
    [{ duration: "n", end: "n", step: 1 }, "duration"],
    [{ static: true, time: "t" }, "time"],
    [{ static: true, from: 1 }, "from"],
    [{ who: "n" }, "who"],
    [{ key: "n" }, "key"],
  ])("refuses %j", async (options, option) => {
    expect((await refusal(read("i,j,t,n\nA,B,1,3\n", options))).option).toBe(option);
  });
});

describe("graphs without times", () => {
  test.each([
    ["A B\nB C\n"],
    ["# a comment\nA\tB\nB\tC\n"],
    ["A graph\nfrom;to\nA;B\nB;C\nfrom;to\n"],
    ["source,target,weight\nA,B,7\nB,C,2\n"],
    ["tail,head\nA,B\nB,C\n"],
    ["A,B,friend\nB,C,foe\n"],
    ['[{"source":"A","target":"B"},{"source":"B","target":"C"}]'],
  ])("%j", async (text) => {
    expect((await refusal(read(text))).message).toContain("`static: true`");
    expect((await previewTable(text)).suggestedShape).toBe("static");
    const network = await read(text, { static: true });
    expect(contactsOf(network)).toEqual(["A>B@0", "B>C@0"]);
    expect(network).toMatchObject({ static: true, defaults: { minWait: 0 } });
    expect((await previewTable(text, { static: true })).problem).toBeUndefined();
  });

  test("tells an edge from a header", async () => {
    expect(await contacts("u v\nv w\n", { static: true })).toEqual(["u>v@0", "v>w@0"]);
    expect(await contacts("a b\nc d\ni j\n", { static: true })).toHaveLength(3);
    expect(await contacts("left,right\n1,2\n2,3\n", { static: true })).toEqual(["1>2@0", "2>3@0"]);
  });

  test("createNetwork needs no times for one", () => {
    const edges = [{ source: "A", target: "B" }];
    expect(contactsOf(createNetwork(edges, { static: true }))).toEqual(["A>B@0"]);
    expect(() => createNetwork(edges)).toThrow("`static: true`");
  });
});

describe("names of columns", () => {
  test.each([
    ["tail", "head", "onset"],
    ["infector_id", "infectee_id", "Date of infection"],
    ["infector", "case", "date"],
    ["cow_1", "cow_2", "date"],
    ["Herkunftsbetrieb", "Bestimmungsbetrieb", "Verbringungsdatum"],
    ["Absender", "Empfänger", "Datum"],
    ["Quelle", "Ziel", "Tag"],
    ["Exploitation d'origine", "Exploitation de destination", "Date du mouvement"],
    ["départ", "arrivée", "jour"],
    ["de", "à", "date"],
    ["Explotación de origen", "Explotación de destino", "Fecha"],
    ["origem", "destino", "data"],
    ["provenienza", "destinazione", "data movimento"],
    ["herkomst", "bestemming", "datum"],
    ["Fra besætning", "Til besætning", "Dato"],
    ["avsändare", "mottagare", "datum"],
    ["lähtö", "määränpää", "päivämäärä"],
    ["źródło", "cel", "data"],
  ])("%s, %s, %s", async (source, target, time) => {
    const bare = (name) => name.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
    for (const names of [[time, target, source], [time, target, source].map(bare)]) {
      const network = await read(`Title\n${names.join(";")}\n2021-05-06;B;A\n`);
      expect([contactsOf(network), notesOf(network, "warning")]).toEqual([["A>B@2021-05-06"], ""]);
    }
  });

  test("words that are English too need more evidence", async () => {
    expect((await refusal(read("from,head,date\nA,12,2021-05-06\n"))).option).toBe("target");
    expect((await refusal(read("from,to,data\nA,B,3\n"))).option).toBe("time");
    expect(await contacts("i,j,day,cel,tempo\nA,B,1,x,90\n")).toEqual(["A>B@1"]);
    expect(await contacts("from,to,time,data,tag\nA,B,1,3,x\n")).toEqual(["A>B@1"]);
  });
});
