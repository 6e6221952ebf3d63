import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readNetwork } from "../../src/read/network.ts";
import { read, refusal } from "./support.ts";

describe("files that only another program can read", () => {
  const bytesOf = (text) => Buffer.from(text, "latin1");
  const messageFor = async (name, data) => (await refusal(readNetwork({ name, data }))).message;
  const BINARY = "X\n\0\0\0\x03\0\x04\x02\x02\0\x03\x05\0";
  const TEXT = "A\n3\n262658\n197888\n5\nUTF-8\n787\n";

  test.each([
    ["moves.rds", gzipSync(bytesOf(BINARY))],
    ["moves", bytesOf(BINARY)],
    ["moves.txt", bytesOf(TEXT)],
    ["moves.txt", bytesOf("A\r\n2\r\n262658\r\n131840\r\n787\r\n")],
    ["moves.RDS", bytesOf("\xfd7zXZ\0\0\x01")],
    ["moves.rds", bytesOf("\x28\xb5\x2f\xfd\0")],
  ])("one object of R: %s, %#", async (name, data) => {
    const message = await messageFor(name, data);
    expect(message).toContain(`write.csv(readRDS("${name}"), "contacts.csv", row.names = FALSE)`);
    expect(message).toContain(`firebreak::fb_reach(readRDS("${name}"))`);
  });

  test.each([
    ["moves.RData", gzipSync(bytesOf(`RDX3\n${BINARY}`))],
    ["misnamed.rds", gzipSync(bytesOf(`RDX2\n${BINARY}`))],
    ["moves.rda", bytesOf(`RDA3\n${TEXT}`)],
    ["moves.rda", bytesOf("BZh51AY&SY\x01")],
    ["moves.Rdata", bytesOf("\xfd7zXZ\0\0\x01")],
  ])("a workspace of R: %s, %#", async (name, data) => {
    expect(await messageFor(name, data)).toContain(`write.csv(get(load("${name}")[1])`);
  });

  test("spells a Windows path as R needs it", async () => {
    expect(await messageFor(String.raw`C:\data\m.rds`, bytesOf(BINARY))).toContain(
      String.raw`readRDS("C:\\data\\m.rds")`,
    );
  });

  test.each([
    ["\xfd7zXZ\0", /packed with xz.*load or readRDS/],
    ["PARE\x15\0", /encrypted Parquet/],
    [`${"moves.csv".padEnd(257, "\0")}ustar\0`, /tar archive/],
  ])("names another format: %#", async (start, message) => {
    expect(await messageFor("moves", bytesOf(start))).toMatch(message);
  });

  test("a table may start with the letters of a format", async () => {
    expect((await read("RDX3,Å,1\nÅ,C,2\n")).vertices).toContain("RDX3");
    expect((await read("PARENT,Å,1\nÅ,C,2\n")).vertices).toContain("PARENT");
  });
});
