import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createNetwork } from "../../src/network/create.ts";
import { readNetwork } from "../../src/read/network.ts";
import { previewTable } from "../../src/read/preview.ts";
import { contacts, contactsInAnyForm, contactsOf, notesOf, read, refusal } from "./support.ts";

const MOVES = { stays: "moves", directed: undefined };
const MEETINGS = { stays: "meetings", directed: undefined, step: 1 };
const ROWS = "x,B,2021-01-05,\nx,A,2021-01-01,2021-01-03\ny,A,2021-01-02,2021-01-04\n";

describe("tables of stays", () => {
  test.each([
    "who,place,time,end",
    "patient_id,ward,admission_date,discharge_date",
    "animal,holding,from,to",
    "Ear tag,CPH,Date on,Date off",
    "pig,pen,in,out",
    "animal,farm,arrival,departure",
    "Ohrmarke,Betrieb,Zugang,Abgang",
    "paciente,sala,fecha de ingreso,fecha de alta",
    "id,location,start,stop",
    "MRN,DEPARTMENT_NAME,IN_DTTM,OUT_DTTM",
    "pat_id,ward_code,ward_in,ward_out",
    "sID,fID,Adate,Ddate",
  ])("%s", async (header) => {
    const text = `${header}\n${ROWS}`;
    expect((await refusal(read(text))).option).toBe("stays");
    expect((await previewTable(text)).suggestedShape).toBe("stays");
    expect(await contactsInAnyForm(text, MOVES)).toEqual(["A>B@2021-01-03~2021-01-05"]);
    expect(await contacts(text, MEETINGS)).toEqual(["x>y@2021-01-02", "x>y@2021-01-03"]);
    const preview = await previewTable(text, MOVES);
    expect(preview).toMatchObject({ columns: { who: 1, place: 2, time: 3, end: 4 }, problem: undefined });
  });

  test("without a header, with other names, and over several files", async () => {
    const expected = ["A>B@2021-01-03~2021-01-05"];
    expect((await refusal(read(ROWS))).option).toBe("stays");
    expect(await contacts(ROWS, MOVES)).toEqual(expected);
    expect((await refusal(read(`p,q,r,s\n${ROWS}`, MOVES))).option).toBe("place");
    expect(await contacts(`p,q,r,s\n${ROWS}`, { ...MOVES, who: "p", place: "q", time: "r", end: "s" })).toEqual(
      expected,
    );
    const network = await readNetwork(["animal,farm,date\n x ,B,2021-01-05\n", "x,A,2021-01-01,2021-01-03\n"], MOVES);
    expect([network.directed, network.vertices, contactsOf(network)]).toEqual([true, ["A", "B"], expected]);
  });

  test("a column of ends is found though its first rows are open", async () => {
    expect(await contacts("who,place,time,end\nx,A,1,Inf\ny,A,2,Inf\nz,A,3,3\n", MEETINGS)).toEqual([
      "x>y@2",
      "x>y@3",
      "x>z@3",
      "y>z@3",
    ]);
  });

  test.each([
    ["ends it", "x,A,1,5\nx,A,1,5\nx,B,3,6\nx,C,7,8", ["A>B@3", "B>C@6~7"], "stay-ended"],
    ["ends with it", "x,A,1,5\nx,B,3,5", ["A>B@3"], "stay-ended"],
    ["has no end", "x,A,1,5\nx,B,3,\nx,C,9,9", ["A>B@3", "B>C@9"], "stay-ended"],
    ["interrupts it", "x,A,1,5\nx,B,3,4\nx,C,6,7", ["A>B@3", "A>C@5~6", "B>A@4"], "stay-interrupted"],
    ["is nested", "x,A,1,9\nx,B,2,7\nx,C,3,4", ["A>B@2", "B>A@7", "B>C@3", "C>B@4"], "stay-interrupted"],
    ["leads to another", "x,A,1,9\nx,B,2,4\nx,C,4,5", ["A>B@2", "B>C@4", "C>A@5"], "stay-interrupted"],
  ])("a stay that begins inside another and %s", async (_, rows, expected, code) => {
    const network = await read(`who,place,time,end\n${rows}\n`, MOVES);
    expect(contactsOf(network)).toEqual(expected);
    expect(network.notes.filter(({ level }) => level === "warning")).toMatchObject([{ code, text: /\(line \d\)/ }]);
  });

  test("a long gap makes a move with a warning, or none under maxGap", async () => {
    const text = "patient,ward,in,out\np,A,2023-01-02,2023-01-05\np,B,2023-03-06,2023-03-09\np,C,2023-03-11,\n";
    expect(notesOf(await read(text, MOVES), "warning")).toMatch(/In 1 move.*"p" leaves "A".*line 3.*`maxGap`/);
    const short = await read(text, { ...MOVES, maxGap: "59d" });
    expect([contactsOf(short), short.vertices.length, notesOf(short, "warning")]).toEqual([
      ["B>C@2023-03-09~2023-03-11"],
      3,
      "",
    ]);
    expect(await contacts(text, { ...MOVES, maxGap: "60d" })).toHaveLength(2);
    expect(await contacts("who,place,time,end\nx,A,0,0.1\nx,B,0.3,1\n", { ...MOVES, maxGap: 0.2 })).toHaveLength(1);
  });

  test("rows of arrivals and departures are paired", async () => {
    const text =
      "tag,cph,date,type\nx,B,5,Move on\nx,A,5,Move off\nx,M,5,Move off\nx,M,5,Move on\ny,C,2,Sold\ny,A,3,Bought\ny,,4,Death\n";
    expect(await contactsInAnyForm(text, MOVES)).toEqual(["A>M@5", "C>A@2~3", "M>B@5"]);
    // Only a departure of x from A is recorded, so it may have been there from the start.
    expect(await contacts(text, MEETINGS)).toEqual(["x>y@3", "x>y@4"]);
    expect(await contacts("tag,cph,date,event\nx,A,5,off\nx,B,5,off\n", MOVES)).toEqual(["A>B@5", "B>A@5"]);
    const unread = await read("tag,cph,date,event\nx,A,1,P\nx,A,2,Q\n", MOVES);
    expect(notesOf(unread, "warning")).toContain('"event" tells arrivals');
  });

  test("a hospital's table, whose discharges name no ward", async () => {
    const text =
      "subject_id,hadm_id,eventtype,curr_careunit,intime,outtime\n1,7,admit,A,1,2\n1,7,transfer,B,2,3\n1,7,discharge,,3,\n";
    expect(await contacts(text, MOVES)).toEqual(["A>B@2"]);
    expect((await refusal(read(text.replace("transfer,B", "transfer,"), MOVES))).message).toContain(
      "line 3: the place is missing",
    );
  });

  test("places entered at one time are linked in every order", async () => {
    const network = await read("who,place,time,end\nx,A,1,2\nx,M,2,2\nx,N,2,2\nx,B,2,\n", MOVES);
    expect(contactsOf(network)).toEqual(["A>M@2", "A>N@2", "M>B@2", "M>N@2", "N>B@2", "N>M@2"]);
    expect(notesOf(network, "warning")).toContain("every order");
  });

  test("conditions on the ends apply to the moves", async () => {
    const attributes = "vertex,kind\nA,farm\nB,farm\nS,abattoir\n";
    const options = { ...MOVES, attributes, where: ["species=cow", "target.kind!=abattoir"] };
    expect(
      await contacts("animal,farm,day,species\nx,A,1,cow\nx,B,2,cow\nx,S,3,cow\ny,B,1,pig\ny,A,2,pig\n", options),
    ).toEqual(["A>B@2"]);
  });

  test("too many meetings are refused before any is made", async () => {
    const stays = Array.from({ length: 10_100 }, (_, who) => ({ who, place: "hall", time: 1, end: 2 }));
    expect(() => createNetwork(stays, MEETINGS)).toThrow(/50,999,950 pairs.*50,000,000 contacts.*`from`/);
    expect(createNetwork(stays, { ...MEETINGS, from: 3 }).contacts).toBe(0);
    expect((await refusal(read("who,place,time,end\nx,A,0,1e9\ny,A,0,1e9\n", MEETINGS))).code).toBe("limit");
  });

  test.each([
    [{ ...MOVES, directed: false }, "directed"],
    [{ ...MOVES, step: 1 }, "step"],
    [{ ...MOVES, source: 1 }, "source"],
    [{ ...MEETINGS, maxGap: 1 }, "maxGap"],
    [{ ...MOVES, via: "n" }, "via"],
    [{ ...MEETINGS, directed: true }, "directed"],
    [{ ...MEETINGS, step: undefined }, "step"],
    [{ ...MEETINGS, cost: "n" }, "cost"],
  ])("refuses %j", async (options, option) => {
    expect((await refusal(read("who,place,time,end,n\nx,A,1,2,3\n", options))).option).toBe(option);
  });
});

const asText = (stays) =>
  `who,place,time,end\n${stays.map(({ who, place, time, end }) => `${who},${place},${time},${end ?? ""}\n`).join("")}`;
const place = fc.constantFrom("A", "B", "C");

test("moves equal those of each individual's history, in any order of rows", () => {
  const history = fc.array(fc.tuple(place, fc.integer({ min: 1, max: 3 }), fc.nat(2), fc.boolean()), {
    minLength: 1,
    maxLength: 20,
  });
  return fc.assert(
    fc.asyncProperty(fc.array(history, { minLength: 1, maxLength: 3 }), fc.nat(), async (histories, shuffle) => {
      const expected = new Set();
      const stays = histories.flatMap((steps, who) => {
        let [now, last] = [0, undefined];
        return steps.map(([place, length, journey, isOpen]) => {
          const stay = { who, place, time: now, end: isOpen ? undefined : now + length };
          const leaves = last?.end ?? now;
          if (last && last.place !== place)
            expected.add(`${last.place}>${place}@${leaves}${leaves < now ? `~${now}` : ""}`);
          [now, last] = [now + length + journey, stay];
          return stay;
        });
      });
      stays.sort((a, b) => ((a.time * shuffle) % 7) - ((b.time * shuffle) % 7));
      for (const network of [createNetwork(stays, MOVES), await read(asText(stays), MOVES)]) {
        expect(new Set(contactsOf(network))).toEqual(expected);
      }
    }),
  );
});

test("events give the moves of the stays that they record, in any order of rows", () => {
  const history = fc.array(fc.tuple(place, fc.nat(2), fc.nat(2)), { minLength: 1, maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(fc.array(history, { minLength: 1, maxLength: 2 }), fc.boolean(), async (histories, reversed) => {
      const stays = histories.flatMap((steps, who) => {
        let now = 0;
        return steps.map(([place, length, journey]) => {
          const stay = { who: `x${who}`, place, time: now, end: now + length };
          now += length + (length === 0 ? journey + 1 : journey);
          return stay;
        });
      });
      const rows = stays.flatMap(({ who, place, time, end }) => [
        `${who},${place},${time},on`,
        `${who},${place},${end},off`,
      ]);
      const text = ["who,place,time,event", ...(reversed ? rows.reverse() : rows)].join("\n");
      expect(await contacts(text, MOVES)).toEqual(contactsOf(createNetwork(stays, MOVES)));
    }),
  );
});

test("meetings equal those of every pair of stays", () => {
  const stay = fc
    .tuple(fc.constantFrom("x", "y", "z"), place, fc.nat(9), fc.option(fc.nat(6), { nil: undefined }))
    .map(([who, place, time, length]) => ({ who, place, time, end: length === undefined ? undefined : time + length }));
  const settings = fc.record({
    step: fc.constantFrom(1, 2, 0.5),
    endExcluded: fc.boolean(),
    from: fc.nat(5),
    until: fc.integer({ min: 5, max: 15 }),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(stay, { minLength: 1, maxLength: 12 }), settings, async (stays, options) => {
      const last = Math.max(...stays.map(({ time, end }) => end ?? time));
      const isPresent = ({ time, end }, at) =>
        at === time || (at > time && (options.endExcluded && end !== undefined ? at < end : at <= (end ?? last)));
      const expected = new Set();
      for (const a of stays) {
        for (const b of stays.filter(({ who, place }) => who > a.who && place === a.place)) {
          for (let at = Math.max(a.time, b.time); isPresent(a, at) && isPresent(b, at); at += options.step) {
            if (at >= options.from && at <= options.until) expected.add(`${a.who}>${b.who}@${at}`);
          }
        }
      }
      const all = { ...MEETINGS, ...options };
      for (const network of [createNetwork(stays, all), await read(asText(stays), all)]) {
        expect(new Set(contactsOf(network))).toEqual(expected);
      }
    }),
  );
});
