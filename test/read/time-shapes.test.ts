import { describe, expect, test } from "vitest";
import { createNetwork } from "../../src/network/create.ts";
import { readPlan } from "../../src/read/lists.ts";
import { previewTable } from "../../src/read/preview.ts";
import { contacts, contactsInAnyForm, contactsOf, notesOf, read, refusal, STYLE, workbook } from "./support.ts";

const table = (header, ...times) => `from,to,${header}\n${times.map((time, i) => `A${i},B,${time}\n`).join("")}`;
const timesIn = (list) => list.map((contact) => contact.split("@")[1]);

describe("a time in several columns", () => {
  test.each([
    ["year,month,day", ["2022,12,31", "2023,1,2"], ["2022-12-31", "2023-01-02"]],
    ["Tag,Monat,Jahr", ["31,Dez,22", "2,Januar,23"], ["2022-12-31", "2023-01-02"]],
    ["año,mes,día", ["2.022E+03,12.0,31.0"], ["2022-12-31"]],
    ["move_year,move_month,move_day,birth_year", ["2022,12,31,2019"], ["2022-12-31"]],
    ["year,month,date", ["2022,12,31"], ["2022-12-31"]],
    ["year,month,day,hour,minute", ["2022,12,31,7,5"], ["2022-12-31T07:05:00Z"]],
    ["year,month,day,time", ["2022,12,31,7:05"], ["2022-12-31T07:05:00Z"]],
    ["month,year", ["12,2022", "1,2023"], ["2022-12-01", "2023-01-01"]],
    ["week,year", ["53,2020", "1,2021"], ["2020-12-28", "2021-01-04"]],
    ["år,uge", ["2020,53"], ["2020-12-28"]],
    ["Jahr,KW", ["2020,KW 53"], ["2020-12-28"]],
    ["year,month,week", ["2021,1,53"], ["2020-12-28"]],
    ["year,week,weekday", ["2021,1,3"], ["2021-01-06"]],
    ["year,quarter", ["2021,Q2"], ["2021-04-01"]],
    ["year,doy", ["2020,366"], ["2020-12-31"]],
    ["month,day", ["2022-12,31"], ["2022-12-31"]],
    ["date,year", ["31 Dec,2022"], ["2022-12-31"]],
    ["date,hour", ["2022-12-31,0", "2022-12-31,23"], ["2022-12-31T00:00:00Z", "2022-12-31T23:00:00Z"]],
    ["date,hour", ["20221231,930", "20221231,5"], ["2022-12-31T09:30:00Z", "2022-12-31T00:05:00Z"]],
    ["date,time", ["2022-12-31,1430"], ["2022-12-31T14:30:00Z"]],
    ["date,time", ["2022-12-31,0930"], ["2022-12-31T09:30:00Z"]],
    ["Datum,Uhrzeit", ["31.12.2022,9.30"], ["2022-12-31T09:30:00Z"]],
    ["date,heure", ["31/12/2022,9h30"], ["2022-12-31T09:30:00Z"]],
    ["data,hora", ["31/12/2022,09:30"], ["2022-12-31T09:30:00Z"]],
    ["date,time", ["2022-12-31 00:00:00,2:30 PM"], ["2022-12-31T14:30:00Z"]],
    ["date,time", ["2022-12-31T00:00:00+01:00,14:30"], ["2022-12-31T13:30:00Z"]],
    ["date,time", ["2022-12-31,1899-12-31 14:30:00"], ["2022-12-31T14:30:00Z"]],
    ["MovementDate,MovementTime", ["2022-12-31,14:30"], ["2022-12-31T14:30:00Z"]],
    ["day,time", ["1,23:00", "2,08:00"], ["1970-01-01T23:00:00Z", "1970-01-02T08:00:00Z"]],
    ["date,time", ["2022-12-31,0.25"], ["2022-12-31T06:00:00Z"]],
    ["day,hour", ["2,8"], ["1970-01-02T08:00:00Z"]],
    ["date,year,month,weekday", ["2022-12-31,2022,12,Sat"], ["2022-12-31"]],
    ["timestamp,hour", ["2022-12-31 14:35,14"], ["2022-12-31T14:35:00Z"]],
  ])("%s: %j", async (header, rows, expected) => {
    const text = table(header, ...rows);
    expect(timesIn(await contactsInAnyForm(text))).toEqual(expected);
    expect(notesOf(await read(text), "warning")).toBe("");
    expect((await previewTable(text)).times).toEqual(expected);
  });

  test("a workbook's date and hour", async () => {
    const row = ["A", "B", { style: STYLE.dateAndHour, value: 45292 }, { style: STYLE.hour, value: 0.75 }];
    expect(await contacts(workbook({ moves: [["from", "to", "date", "time"], row] }))).toEqual([
      "A>B@2024-01-01T18:00:00Z",
    ]);
  });

  test.each([
    ["A,B,2022,12,31\n", [3, 4, 5], "2022-12-31"],
    ["A,B,31,12,2022\n", [3, 4, 5], "2022-12-31"],
    ["A,B,12,31,2022\n", [3, 4, 5], "2022-12-31"],
    [table("p,q", "2022-12-31,7"), ["q", "p"], "2022-12-31T07:00:00Z"],
    [table("date,time", "2022-12-31,730"), "date,time", "2022-12-31T07:30:00Z"],
    [table("week,year", "2,2021"), ["week", "year"], "2021-01-11"],
  ])("takes the columns that it is given: %j", async (text, time, expected) => {
    expect(timesIn(await contacts(text, { time }))).toEqual([expected]);
  });

  test.each([
    ["week,year", "5,2021", "week", /"year" looks like the rest.*`time: \["week", "year"\]`/],
    ["year,month,day", "2021,5,6", "day", /"year", "month" look like the rest/],
    ["date,hour", "2021-05-06,9", "date", /"hour" looks/],
    ["date,time", "2021-05-06,09:00", "time", /"date" looks/],
    ["date,at", "2021-05-06,09:00", undefined, /"at" looks/],
    ["week,season_year", "5,2021", undefined, /"season_year" looks/],
    ["time,year", "5,2021", undefined, /"year" looks/],
    ["date,time", "2021-05-05T22:00:00Z,09:00", undefined, /"time" looks/],
  ])("warns of the rest of the time in %s", async (header, row, time, warning) => {
    expect(notesOf(await read(table(header, row), { time }), "warning")).toMatch(warning);
  });

  test.each([
    ["year,month,day", "2021,1,1", "2021,2,30", /line 3: the time "2021-2-30" is not a real date/],
    ["year,month,day", "2021,1,1", "2021,,3", /line 3: the time/],
    ["year,week", "2021,1", "2021,54", /line 3: the time "2021 \| 54"/],
    ["year,month,week", "2021,1,1", "2021,6,2", /line 3: the time/],
    ["date,hour", "2021-01-01,9", "2021-01-01,25", /line 3: the hour "25"/],
  ])("refuses %s of %s and %s", async (header, good, bad, message) => {
    expect((await refusal(read(table(header, good, bad)))).message).toMatch(message);
  });

  test("a date under any name comes before an hour or a year alone", async () => {
    expect(timesIn(await contacts(table("sold,hour,Jahr", "2021-05-06,9,2021")))).toEqual(["2021-05-06T09:00:00Z"]);
  });

  test("refuses columns that form no time", async () => {
    expect((await refusal(read(table("month,day", "1,2")))).option).toBe("time");
    expect((await refusal(read(table("a,b", "2021-01-01,2021-01-02"), { time: ["a", "b"] }))).message).toMatch(
      /do not form one time/,
    );
  });

  test("keeps a week that only other calendars have in order", async () => {
    const network = await read(table("year,week", "2019,52", "2019,53", "2020,1"));
    expect([...network.graph.time]).toEqual([0, 1, 2]);
    expect(notesOf(network, "warning")).toContain('"2019 | 53"');
  });

  test("ends have their own hours, or share the day", async () => {
    const hours = ["A0>B@2021-05-06T23:00:00Z", "A0>B@2021-05-07T00:00:00Z"];
    const own = table("start_date,start_time,end_date,end_time", "2021-05-06,23:00,2021-05-07,00:30");
    expect(await contactsInAnyForm(own, { step: "1h" })).toEqual(hours);
    expect(await contacts(own, { step: "1h", end: "end_date" })).toEqual(hours);
    expect(await contacts(table("date,start_time,end_time", "2021-05-06,23:00,00:30"), { step: "1h" })).toEqual(hours);
    const preview = await previewTable(own, { step: "1h" });
    expect(preview).toMatchObject({ joined: { time: [3, 4], end: [5, 6] }, ends: ["2021-05-07T00:30:00Z"] });
  });
});

describe("coarse and partial times", () => {
  const months = ["2020-11-01", "2021-02-01"];
  const weeks = ["2020-12-28", "2021-02-01"];

  test.each([
    ["date", "2020-11", "2021-02", months],
    ["date", "2020/11", "2021/2", months],
    ["date", "11.2020", "02.2021", months],
    ["date", "11.202", "2.2021", months],
    ["date", "11/2020", "2/2021", months],
    ["date", "2020.11", "2021.02", months],
    ["date", "Nov 2020", "février 2021", months],
    ["date", "Nov-20", "Feb-21", months],
    ["date", "2020M11", "2021m2", months],
    ["date", "112020", "022021", months],
    ["date", "2020-W53", "2021-W05", weeks],
    ["date", "2020w53", "2021W5", weeks],
    ["date", "KW 53/2020", "W05-2021", weeks],
    ["week", "2020-53", "2021-05", weeks],
    ["KW", "53.2020", "5.2021", weeks],
    ["date", "2020-Q4", "Q1 2021", ["2020-10-01", "2021-01-01"]],
  ])("%s: %s and %s", async (header, first, second, expected) => {
    const text = table(header, first, second);
    const precision = expected === months ? "month" : expected === weeks ? "week" : "quarter";
    expect(timesIn(await contactsInAnyForm(text))).toEqual(expected);
    const network = await read(text);
    expect(network.precision).toBe(precision);
    expect(notesOf(network, "info")).toContain(`${precision}s`);
    expect(await previewTable(text)).toMatchObject({ times: expected, precision });
  });

  test("decimals stay decimals", async () => {
    for (const times of [
      ["1.2021", "2.5"],
      ["2020.5", "2021.25"],
      ["11.25", "3.2"],
    ]) {
      expect((await read(table("time", ...times))).timeKind).toBe("number");
    }
    expect((await read(table("time", "11.2020"), { decimal: "." })).timeKind).toBe("number");
  });

  test("months of six digits are pointed out, and read on request", async () => {
    const text = table("time", "202011", "202102");
    expect(notesOf(await read(text), "warning")).toContain('`dateOrder: "ymd"`');
    expect(timesIn(await contacts(text, { dateOrder: "ymd" }))).toEqual(months);
  });

  test.each(["2021-13", "2021-W53", "13.2021"])("%s is a bad row", async (bad) => {
    const good = { "2021-13": "2021-01", "2021-W53": "2021-W01", "13.2021": "01.2021" }[bad];
    expect((await refusal(read(table("time", good, bad)))).message).toMatch(/line 3: .* is not a real (month|week)/);
  });

  test("a month among days is pointed out", async () => {
    const network = await read(table("time", "2021-03-09", "2021-03"));
    expect(network.precision).toBeUndefined();
    expect(notesOf(network, "warning")).toMatch(/only a month.*line 3/);
  });

  test("windows, plans and createNetwork take the same spellings", async () => {
    const rows = ["2020-12", "2021-01", "2021-02"].map((time) => ({ source: "A", target: "B", time }));
    const network = createNetwork(rows, { from: "2021-01", until: "2021-01" });
    expect([network.precision, contactsOf(network)]).toEqual(["month", ["A>B@2021-01-01"]]);
    expect(await contacts(table("time", "2021-01-31", "2021-02-01"), { until: "2021-01" })).toHaveLength(1);
    expect((await readPlan("source,target,time\nA,B,01.2021\n", { network })).cuts[0].time).toBe("2021-01-01");
  });

  test("hours without a date", async () => {
    const text = table("time", "9:05", "1:30 PM", "26:00:00");
    const expected = ["1970-01-01T09:05:00Z", "1970-01-01T13:30:00Z", "1970-01-02T02:00:00Z"];
    expect(timesIn(await contactsInAnyForm(text))).toEqual(expected);
    expect(notesOf(await read(text), "warning")).toContain("hours without a date");
    expect(timesIn(await contacts(text, { from: "10:00", until: "14:00" }))).toEqual([expected[1]]);
    expect(await contacts("1 2 09:05\n2 3 10:00\n")).toEqual([`1>2@${expected[0]}`, "2>3@1970-01-01T10:00:00Z"]);
  });
});
