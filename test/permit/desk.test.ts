import { expect, test } from "vitest";
import { createNetwork, generate, openDesk, permit, verify } from "../../src/index.ts";
import { ask, GivenFile, summaryOf } from "../../src/internal.ts";
import { addsNothingOverLimit } from "../../src/permit/check.ts";
import { runAtOnce } from "../../src/spread/task.ts";
import { Random } from "../../src/support/random.ts";
import { load } from "../support/scenarios.ts";

/** Rows from text such as "A>B@1". */
const rowsOf = (text) =>
  text.split(" ").map((row) => {
    const [source, target, time] = row.split(/[>@]/);
    return { source, target, time: Number.isNaN(Number(time)) ? time : Number(time) };
  });
const moves = (text, options = {}) => createNetwork(rowsOf(text), { directed: true, ...options });
const refusedIn = ({ plan }) => plan.cuts.map(({ source, target, time }) => `${source}>${target}@${time}`);

test("a refusal names its outbreak, its chain and the day to ask again", async () => {
  const history = moves("A>X@2024-02-28 A>M@2024-03-01");
  const { decisions } = await permit(history, {
    maxReach: 4,
    horizon: "21d",
    requests: moves("M>B@2024-03-02 M>C@2024-03-02"),
  });
  expect(decisions).toEqual([
    { source: "M", target: "B", time: "2024-03-02", decision: "allowed" },
    {
      ...{
        source: "M",
        target: "C",
        time: "2024-03-02",
        decision: "refused",
        reason: "forced",
        notBefore: "2024-03-21",
      },
      outbreak: {
        ...{ source: "A", start: "2024-02-27", opened: "2024-02-28", size: 5 },
        steps: [
          { after: -1, via: "A", vertex: "M", time: "2024-03-01" },
          { after: 0, via: "M", vertex: "C", time: "2024-03-02" },
        ],
      },
      why: "It would let an outbreak that left A on 28 February 2024 reach 5 holdings, above the limit of 4.",
    },
  ]);
});

test("the time to ask again is exact for decimals, and to the second for hours", async () => {
  const notBefore = async (history, request, horizon) =>
    (await permit(moves(history), { maxReach: 2, horizon, requests: moves(request) })).decisions[0].notBefore;
  expect(await notBefore("A>B@0.1", "B>C@0.3", 0.2)).toBe(0.4);
  expect(await notBefore("A>B@2024-03-01T09:30", "B>C@2024-03-01T10:00", "2h")).toBe("2024-03-01T11:30:01Z");
  expect(await notBefore("A>B@1", "B>C@2", undefined)).toBeUndefined();
});

test("the dearer of two requests gets the last room", async () => {
  const requests = rowsOf("M>B@2 M>C@2").map((row, i) => ({ ...row, cost: [1, 9][i] }));
  const result = await permit(moves("A>M@1"), {
    maxReach: 3,
    horizon: 5,
    requests: createNetwork(requests, { directed: true }),
  });
  expect([refusedIn(result), result.cost]).toEqual([["M>B@2"], 1]);
});

test("a vertex that only the requests name has the attributes that came with the history", async () => {
  const attributes = Object.entries({ A: 5, B: 5, C: 1, D: 50 }).map(([vertex, herd]) => ({ vertex, herd }));
  const options = { maxReach: 20, horizon: 5, size: "herd", requests: moves("B>C@2 B>D@2") };
  expect(refusedIn(await permit(moves("A>B@1", { attributes }), options))).toEqual(["B>D@2"]);
  await expect(permit(moves("A>B@1", { attributes }), { ...options, requests: moves("B>E@2") })).rejects.toThrow(
    /"E" has none/,
  );
});

test("a desk answers calls in turn, and is unchanged by one that fails", async () => {
  const desk = openDesk(moves("A>M@1"), { maxReach: 3, horizon: 5 });
  const [first, early, second] = await Promise.allSettled(
    ["M>B@2", "M>X@1", "M>C@2"].map((text) => desk.decide(moves(text))),
  );
  expect([refusedIn(first.value), refusedIn(second.value)]).toEqual([[], ["M>C@2"]]);
  expect(early.reason.message).toMatch(/"M" to "X" at "1" is before the last time of the history, 2/);
  expect(refusedIn(await desk.decide(moves("M>C@7")))).toEqual([]);
});

test("a wrong call names its cause", async () => {
  const history = moves("A>B@1");
  await expect(permit(history, {})).rejects.toThrow(/Give `maxReach`/);
  await expect(permit(history, { maxReach: 2, requests: moves("B>C@2", { directed: false }) })).rejects.toThrow(
    /same `directed`/,
  );
  await expect(permit(history, { maxReach: 2, requests: moves("B>C@2024-01-01") })).rejects.toThrow(
    /only one has dates/,
  );
  await expect(permit(history, { maxReach: 2, requests: { source: "B" } })).rejects.toThrow(/must be a network/);
});

test("the check finds an allowed contact that adds to an outbreak above the limit", () => {
  const passes = (text, chosen, options = {}) => {
    const { problem, network } = load({
      contacts: rowsOf(text),
      directed: true,
      maxReach: 2,
      cut: "contacts",
      ...options,
    });
    const { graph, vertices } = network;
    const isChosen = Uint8Array.from(
      graph.edgeOf,
      (edge) => chosen === vertices[graph.edgeSource[edge]] + vertices[graph.edgeTarget[edge]],
    );
    return runAtOnce(addsNothingOverLimit(problem, isChosen, new Int32Array(vertices.length).fill(9)));
  };
  expect(passes("A>B@1 B>C@2 C>D@3", "CD")).toBe(false);
  expect(passes("A>B@1 B>C@2 C>D@3", "AB")).toBe(true);
  expect(passes("A>B@1 B>C@2 C>D@4", "CD", { horizon: 1 })).toBe(true);
  // At one time, contacts that had to be made come first, but a chain through a chosen one is that one's doing.
  expect(passes("A>B@1 A>C@1", "AB")).toBe(false);
  expect(passes("A>B@1 B>C@1", "AB", { minWait: 0 })).toBe(false);
});

/** Synthetic trade in which farms sell to neighbours and through their region's market, and now and then far away. */
function marketTrade() {
  const random = new Random(1);
  const rows = Array.from({ length: 160 * 40 }, (_, i) => {
    const region = random.below(6);
    const farm = () => `farm${random.below(10) === 0 ? random.below(6) : region}-${random.below(100)}`;
    const [source, target] = [farm(), farm()].map((end, side) => (i % 5 === side ? `market${region}` : end));
    return { source, target, time: Math.floor(i / 40) };
  });
  return createNetwork(rows, { directed: true });
}

test("precaution spares refusals where markets would freeze", async () => {
  const options = { maxReach: 60, horizon: 20, compare: false, threads: 1 };
  const network = marketTrade();
  const [careful, forced] = [await permit(network, options), await permit(network, { ...options, precaution: false })];
  expect(careful.precautionary).toBeGreaterThan(0);
  expect(careful.cuts).toBeLessThan(0.9 * forced.cuts);
  expect(await verify(network, { ...options, plan: careful.plan })).toMatchObject({ holds: true });
});

test("a replay tells who bears the refusals, and what other measures would take", async () => {
  const result = await permit(moves("A>M@1 M>B@2 M>C@2 M>D@3 X>Y@9"), { maxReach: 3, horizon: 2 });
  expect(result).toMatchObject({
    ...{ cuts: 2, maxReachBefore: 5, maxReachAfter: 3, forcedOnly: { cuts: 2 }, hindsight: { cuts: 2, lowerBound: 2 } },
    byVertex: [{ vertex: "M", requests: 3, refused: 2 }],
    // M is free of A's outbreak at 4. Its own has room for one more then, and for the other at 5.
    postponed: { every: 1, delayed: 2, dropped: 0, meanDelay: 2, longestDelay: 2 },
    standstill: { length: 1, cuts: 2, maxReachAfter: 3, maxReachIfPostponed: 5 },
  });
  const { byPeriod } = await permit(generate({ kind: "trade", holdings: 20, movements: 90 }), {
    maxReach: 3,
    horizon: "30d",
    compare: false,
  });
  expect(byPeriod.map(({ from }) => from.slice(5))).toEqual(
    Array.from({ length: 12 }, (_, i) => `${String(i + 1).padStart(2, "0")}-01`),
  );
  expect(byPeriod.reduce((sum, { requests }) => sum + requests, 0)).toBe(90);
});

test("a history past the limit is said to be, and a protected request that passes it is a no", async () => {
  const file = (name, text) => new GivenFile(name, () => ({ name, data: new TextEncoder().encode(text) }));
  const requests = file("today.csv", "source,target,time,licence,purpose\nC,D,4,L1,sale\nC,S,4,L2,slaughter\n");
  const history = file("history.csv", "source,target,time\nA,B,1\nB,C,2\n");
  const options = {
    directed: true,
    maxReach: 2,
    horizon: 5,
    requests,
    keep: "licence",
    protectWhere: "purpose=slaughter",
  };
  const answered = await ask({ kind: "permit", files: [history], options });
  const { question, result, context } = answered;
  expect(question.status(result)).toBe("no");
  expect(summaryOf(answered).notes.map(({ code }) => code)).toEqual(
    expect.arrayContaining(["protected-over-limit", "history-over-limit"]),
  );
  const { header, rows } = question.outputs.out.table(result, context);
  expect(header).toEqual([
    "source",
    "target",
    "time",
    "decision",
    "notBefore",
    "reason",
    "outbreakSize",
    "chain",
    "why",
    "licence",
  ]);
  expect(rows.map((row) => row.toSpliced(8, 1))).toEqual([
    ["C", "D", 4, "refused", 10, "forced", 5, "A > B (1) > C (2) > D (4)", "L1"],
    ["C", "S", 4, "allowed", undefined, "protected", 4, "A > B (1) > C (2) > S (4)", "L2"],
  ]);
});

test("a history that may lack open outbreaks gets a warning", async () => {
  const codes = async (history) =>
    (await permit(moves(history), { maxReach: 9, horizon: 8, requests: moves("X>Y@10") })).notes.map(
      ({ code }) => code,
    );
  expect(await codes("A>B@2 B>C@9")).toEqual([]);
  expect(await codes("A>B@5 B>C@9")).toEqual(["history-short"]);
  expect(await codes("A>B@1 B>C@2")).toEqual(["history-stale"]);
});
