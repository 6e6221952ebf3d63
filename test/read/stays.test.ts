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

  test("overlapping stays are bad rows, and a repeated one is not", async () => {
    const text = "who,place,time,end\nx,A,1,5\nx,A,1,5\nx,B,3,4\nx,C,6,7\n";
    expect((await refusal(read(text, MOVES))).message).toMatch(/line 4: "x" enters "B" at "3".*"A" at line [23]/);
    const network = await read(text, { ...MOVES, skipBadRows: true });
    expect([contactsOf(network), network.reading]).toMatchObject([["A>C@5~6"], { rows: 4, skippedRows: 1 }]);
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
      const isPresent = ({ time, end = last }, at) =>
        at === time || (at > time && (options.endExcluded ? at < end : at <= end));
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
