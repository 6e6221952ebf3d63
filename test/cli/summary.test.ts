import { expect, test } from "vitest";
import { outbreakTree } from "../../src/api/trace/tree.ts";
import { formatSummary } from "../../src/cli/summary.ts";
import { boundText, ceilingText, percent } from "../../src/wording/words.ts";

test("sentences wrap under their label, and tables keep their shape", () => {
  const lines = [
    ["Plan", "cut two of the four links"],
    ["Curve", ["limit  cuts  bound", "    2     2      2"]],
  ];
  expect(formatSummary(lines, 26).split("\n")).toEqual([
    "Plan      cut two of the",
    "          four links",
    "Curve     limit  cuts  bound",
    "              2     2      2",
    "",
  ]);
});

test("rounding never turns some into none or all, nor overstates a bound", () => {
  expect([percent(1, 1e6), percent(242, 13898), percent(99_999, 1e5)]).toEqual(["under 0.1%", "1.7%", "over 99%"]);
  expect([boundText(2.99999), ceilingText(1 / 3)]).toEqual(["2.99", "0.334"]);
});

test("a long outbreak is cut short, and says by how much", () => {
  const chain = Array.from({ length: 100_000 }, (_, step) => ({ after: step - 1, vertex: `v${step}`, time: step }));
  expect(outbreakTree("root", chain, 2)).toEqual(["root", "└ v0  at 0", "  └ v1  at 1", "and 99,998 more steps"]);
});
