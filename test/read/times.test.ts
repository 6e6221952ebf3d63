import { describe, expect, test } from "vitest";
import { readNetwork } from "../../src/read/network.ts";
import { contactsOf, notesOf, read, refusal } from "./support.ts";

const table = (times, delimiter = ",") =>
  [["source", "target", "time"], ...times.map((time, i) => [`A${i}`, "B", `"${time}"`])]
    .map((cells) => `${cells.join(delimiter)}\n`)
    .join("");
const timesIn = (network) => contactsOf(network).map((contact) => contact.split("@")[1]);
const timesOf = async (times, options, delimiter) => timesIn(await read(table(times, delimiter), options));

describe("dates", () => {
  test.each([
    "2024-01-13",
    "2024/1/13",
    "20240113",
    "20240113.0",
    "13/01/2024",
    "1/13/2024",
    "13.1.2024",
    "13 Jan 2024",
    "13-JAN-24",
    "13JAN2024",
    "Saturday, January 13th, 2024",
    "13. januar 2024",
    "13 de enero de 2024",
    "2024年1月13日",
    "13-01-2024 00:00:00",
    "1/13/2024 12:00 AM",
    "2024-01-12 24:00",
  ])("%s", async (text) => {
    expect(await timesOf([text])).toEqual(["2024-01-13"]);
  });

  test.each([
    "2024-01-13T14:30",
    "2024-01-13 16:30:00+02:00",
    "2024-01-13 09:30:00.000 -0500",
    "2024-01-13 15:30 CET",
    "20240113T143000Z",
    "20240113143000",
    "1/13/2024 2:30:00\u202fPM",
    "Jan 13, 2024, 2:30 p.m.",
    "13JAN2024:14:30:00",
    "13.01.2024 14.30.00",
    "Sat Jan 13 14:30:00 UTC 2024",
    "Sat Jan 13 2024 15:30:00 GMT+0100 (Central European Standard Time)",
  ])("%s", async (text) => {
    expect(await timesOf([text])).toEqual(["2024-01-13T14:30:00Z"]);
  });

  test.each([
    "2023-02-29",
    "2024-13-01",
    "31/04/2024",
    "2024-01-01 25:00",
    "2024-01-01 13:00 PM",
    "2024-01-01 10:00 CST",
    "45000",
  ])("%s is a bad row", async (text) => {
    expect((await refusal(read(table(["2024-02-29", text])))).message).toContain("line 3:");
  });

  test("the whole column decides the order", async () => {
    const network = await read(table([...Array(5000).fill("01/02/2024"), "01/13/2024"]));
    expect(network.period).toEqual({ first: "2024-01-02", last: "2024-01-13" });
    expect(network.reading.dateOrder).toBe("mdy");
    expect(await timesOf(["01/01/2024", "02/02/2024"])).toEqual(["2024-01-01", "2024-02-02"]);
    expect(await timesOf(["28/01/24", "03/02/24"])).toEqual(["2024-01-28", "2024-02-03"]);
    expect(await timesOf(["31/12/99", "01/01/00"])).toEqual(["1999-12-31", "2000-01-01"]);
  });

  test.each([
    [["01/02/2024", "03/04/2024"], /line 2.*could be 2024-02-01 or 2024-01-02/],
    [["13/01/2024", "01/13/2024"], /line 2.*day first.*line 3.*month first/],
    [["24-01-15", "24-02-20"], /`dateOrder: "ymd"`/],
  ])("asks about %j", async (times, message) => {
    expect(await refusal(read(table(times)))).toMatchObject({
      option: "dateOrder",
      message: expect.stringMatching(message),
    });
  });

  test("obeys dateOrder", async () => {
    const read = (dateOrder) => timesOf(["01/02/03", "2024-05-06"], { dateOrder });
    expect((await Promise.all(["dmy", "mdy", "ymd"].map(read))).map(([first]) => first)).toEqual([
      "2003-02-01",
      "2003-01-02",
      "2001-02-03",
    ]);
    expect(await timesOf(["31012019", "1022019"], { dateOrder: "dmy" })).toEqual(["2019-01-31", "2019-02-01"]);
  });

  test("a file that leaves the order open follows the others", async () => {
    const files = [table(["01/02/2024"]), "from;to;date\n", "to;from;date\nC;B;13/02/2024\n"];
    expect(contactsOf(await readNetwork(files, { directed: true }))).toEqual(["A0>B@2024-02-01", "B>C@2024-02-13"]);
    expect((await refusal(readNetwork([files[2], table([5])]))).message).toMatch(/are dates, but/);
  });

  test("eight digits are dates only if the whole column is", async () => {
    const network = await read(table(["20190208", "20190209", "5"]));
    expect(network.timeKind).toBe("number");
    expect(notesOf(network, "warning")).toMatch(/look like dates.*line 4/);
    expect((await refusal(read(table(["20190208", "20190230"])))).message).toMatch(/line 3.*not a real date/);
    expect(notesOf(await read(table(["31012019"])), "warning")).toContain("`dateOrder");
  });

  test("warns where only some times have an offset", async () => {
    expect(notesOf(await read(table(["2024-01-01 10:00+02", "2024-01-01 09:00"])), "warning")).toContain("as UTC");
  });
});

describe("numbers", () => {
  test.each([
    [["-1.5", "1e3", "1700000000000.0"], ",", ["-1.5", "1000", "1700000000000"]],
    [["0,5", "1.234", "1 000,25"], ";", ["0.5", "1234", "1000.25"]],
    [["1,234", "2.5"], ";", ["1234", "2.5"]],
    [["1,234"], ";", ["1.234"]],
    [["1,234"], ",", ["1234"]],
    [["0.10000000000000001", "0.1", "0.30000000000000004"], ",", ["0.1", "0.1", "0.30000000000000004"]],
    [["9007199254740991", "9007199254740992"], ",", ["9007199254740991", "9007199254740992"]],
  ])("%j between %j", async (times, delimiter, expected) => {
    expect(await timesOf(times, {}, delimiter)).toEqual(expected);
  });

  test("asks where the decimal mark stays open", async () => {
    expect((await refusal(read(table(["1,234"], "\t")))).option).toBe("decimal");
    expect((await refusal(read(table(["1.234"], ";")))).option).toBe("decimal");
    expect(await timesOf(["1.234"], { decimal: "," }, ";")).toEqual(["1234"]);
  });

  test.each([
    ["1700000000000000001", "1700000000000000002"],
    ["9007199254740992", "9007199254740993"],
    ["1.7e18", "1700000000000000001.0"],
    ["1700000000.123456789", "1700000000.123456788"],
    ["2024-01-01T00:00:00.000000001Z", "2024-01-01T00:00:00.000000002Z"],
  ])("never rounds %s and %s together, even across files", async (a, b) => {
    expect((await refusal(read(table([a, b])))).message).toMatch(/line 2.*line 3.*too many digits/);
    expect((await refusal(readNetwork([table([a]), table([b])]))).message).toMatch(/too many digits/);
  });

  test("nanoseconds that stay apart keep their order, with a warning if they are rounded", async () => {
    const network = await read(table(["1700000000000001001", "1700000000000000001", "1700000000000000001.0"]));
    expect([...network.graph.time]).toEqual([1, 0, 0]);
    expect(notesOf(network, "warning")).toContain("rounded");
    expect(notesOf(await read(table(["1700000000000000000", "1700000001000000000"])), "warning")).toBe("");
  });
});
