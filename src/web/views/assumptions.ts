import type { Duration } from "../../index.ts";
import { countOf, formatNumber, printable, quote } from "../../support/messages.ts";
import { sameDayWords, type Wording } from "../../wording/wording.ts";
import { anOrA, boundText, capital, chanceText, listText } from "../../wording/words.ts";
import type { Findings, Outcome, Subject } from "../findings/findings.ts";
import { commandView } from "./command.ts";
import type { Context } from "./context.ts";
import { type Child, h, nameView, paragraph } from "./dom.ts";
import { rowAccount } from "./row-account.ts";

type Fact = [name: string, text: Child];

const DATE_ORDERS = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

const factList = (facts: (Fact | false | undefined)[]): HTMLElement =>
  h(
    "dl",
    { class: "facts" },
    facts.map((fact) => fact && h("div", {}, h("dt", {}, fact[0]), h("dd", {}, fact[1]))),
  );

/** What a result covers, and what was assumed. */
export function assumptionsView(findings: Findings, { subject, words }: Context, notes: string[]): Child {
  const { vertices, contacts } = words;
  const { directed, period, reading } = subject.network;
  const [covered, uncovered] = scopeOf(findings, words);
  const hasCuts = findings.kind !== "trace" && findings.kind !== "risk";
  return [
    paragraph(h("strong", {}, "It covers "), covered),
    paragraph(h("strong", {}, "It does not cover "), uncovered),
    factList([
      ["Data", `${contacts.count(subject.network.contacts)} between ${vertices.count(subject.network.vertices)}.`],
      reading && ["Columns", columnsText(reading)],
      reading && ["Rows", rowsText(subject, words)],
      ["Direction", directed ? "Infection passes from source to target only." : "Infection passes both ways."],
      subject.network.static
        ? ["Period", `There are no times, so any chain of ${words.edges.many} can carry an infection.`]
        : period && [
            "Period",
            `From ${words.moment(period.first)} to ${words.moment(period.last)}.${windowText(findings, words)}`,
          ],
      !subject.network.static && ["Infectious", waitsView(subject, words)],
      subject.horizon !== undefined && [
        "Noticed",
        findings.kind === "risk"
          ? `The infection came at most ${words.duration(subject.horizon)} before the first positive test.`
          : `An outbreak is taken to be noticed, and stopped, within ${words.duration(subject.horizon)} of its first ${contacts.one}. One that spreads unseen for longer can be larger.`,
      ],
      subject.uncounted.length > 0 && [
        "Not counted",
        `The ${vertices.many} with ${subject.uncounted.map(quote).join(" or ")} add nothing to an outbreak's size, but can still pass it on.`,
      ],
      subject.size !== undefined && [
        "Sizes",
        `An outbreak counts the whole of every ${vertices.one} that it reaches, in ${words.size.many}, as the column ${quote(subject.size)} gives them.`,
      ],
      (hasCuts || subject.sources) && ["Sources", sourcesText(subject, words)],
      hasCuts && !["policy", "permit", "sentinels"].includes(findings.kind) && ["Cuts", cutsText(subject, words)],
      subject.protection && ["Ruled out", protectionText(subject.protection, words)],
      findings.kind === "cut" && ["Proof", proofText(findings.result, subject)],
      notes.length > 0 && ["Notes", notes.map((text) => paragraph(text))],
    ]),
  ];
}

function scopeOf(findings: Findings, { vertices, contacts }: Wording): [covered: string, uncovered: string] {
  const start = `one ${findings.subject.sources ? "chosen " : ""}${vertices.one}`;
  const others = "other routes of infection, or outbreaks that start in several places at once.";
  const unrecorded = `future or unrecorded ${contacts.many}`;
  if (findings.kind === "trace") {
    return [
      `chains of recorded ${contacts.many}, each in time to follow the one before under the rules below.`,
      `${unrecorded}, or other routes of infection. Lying on no chain does not show that ${anOrA(vertices.one)} is free of infection.`,
    ];
  }
  if (findings.kind === "risk") {
    return [
      `the chance that each ${vertices.one} has been infected, given all test results, if infection travels along the recorded ${contacts.many} under the rules below and now and then comes from outside.`,
      `${unrecorded}, spread between neighbours, or why some were tested and others not. A low risk does not show that ${anOrA(vertices.one)} is free of infection.`,
    ];
  }
  if (findings.kind === "allocate" || findings.kind === "sentinels") {
    const { probability, for: target } = findings.result;
    const isTested = findings.kind === "sentinels";
    const test = isTested
      ? ` A tested ${vertices.one} is taken to show an infection as soon as it has one, without fail.`
      : "";
    const doubt = target === "next" ? "a next period that is unlike the recorded one" : unrecorded;
    return [
      `the average of outbreaks that start at ${start}, drawn at random, where each ${contacts.one} transmits with a chance of ${chanceText(probability)}.${test}`,
      `the worst case, ${doubt}, ${isTested ? "" : `${contacts.many} that would replace the stopped ones, `}${others}`,
    ];
  }
  if (findings.kind === "permit") {
    return [
      `every outbreak that starts at ${start}, at any time, and travels along the allowed ${contacts.many} under the rules below, even if every one of them transmits. A check that shares nothing with the desk confirmed the decisions.`,
      `${contacts.many} that do not pass the desk, ${others}`,
    ];
  }
  const isSearched = findings.kind === "cut" || findings.kind === "curve";
  const checked = isSearched
    ? ` A check that shares nothing with the search confirmed ${findings.plan ? "the" : "each"} plan.`
    : "";
  return [
    `every outbreak that starts at ${start}, at any time, and travels along the recorded ${contacts.many} under the rules below, even if every one of them transmits.${checked}`,
    `${unrecorded}, those that would replace the stopped ones, ${others}`,
  ];
}

function columnsText({
  columns,
  joined,
  dateOrder,
  unusedArrival,
}: NonNullable<Subject["network"]["reading"]>): string {
  const name = (column: string | number): string => (typeof column === "number" ? `column ${column}` : quote(column));
  const roles = Object.entries({ ...columns, ...joined })
    .filter(([, column]) => column !== undefined)
    .map(
      ([role, column]) => `the ${role === "who" ? "individual" : role} is ${[column].flat().map(name).join(" with ")}`,
    );
  const dates = dateOrder ? ` Dates are read as ${DATE_ORDERS[dateOrder]}.` : "";
  const unused = unusedArrival ? ` The column ${quote(unusedArrival)} may hold arrivals, but was not used.` : "";
  return `${roles.join(", ").replace(/^t/, "T")}.${dates}${unused}`;
}

function rowsText({ network, reading: { where = [], step, stays } }: Subject, words: Wording): string {
  const filters = [where].flat().map(quote).join(", ");
  return [
    rowAccount(network, words),
    filters && `The conditions are ${filters}.`,
    stays === "moves" && "Each row is a stay, and a move leads from one stay to the next.",
    stays === "meetings" && "Each row is a stay, and two meet while they stay in one place.",
    step !== undefined && `Whatever lasts stands for one ${words.contacts.one} every ${words.duration(step)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function windowText({ subject: { reading }, result }: Findings, words: Wording): string {
  const { from, until } = reading;
  const outside = [from !== undefined && `before ${from}`, until !== undefined && `after ${until}`].filter(Boolean);
  const window = outside.length > 0 ? ` Rows ${outside.join(" or ")} are left out.` : "";
  const later = "later" in result ? result.later : undefined;
  return later ? `${window} Rows from ${words.moment(later.from)} on were kept from the plan, to test it on.` : window;
}

function waitsView({ minWait, maxWait, waits, network }: Subject, words: Wording): Child {
  const { when } = sameDayWords(network);
  const soonest = (wait: Duration | undefined): string =>
    wait === undefined
      ? `only later (not ${when})`
      : Number.parseFloat(String(wait)) === 0
        ? `at once (even ${when})`
        : `after ${words.duration(wait)} at the earliest`;
  const latest = (wait: Duration | undefined): string =>
    wait === undefined || /^inf/i.test(String(wait))
      ? "stays infectious for good"
      : Number.parseFloat(String(wait)) === 0
        ? "never later"
        : `is infectious for up to ${words.duration(wait)}`;
  const rule = (least: Duration | undefined, most: Duration | undefined): string =>
    `can pass infection on ${soonest(least)}, and ${latest(most)}.`;
  if (!waits) return `An infected ${words.vertices.one} ${rule(minWait, maxWait)}`;
  const given = (wait: Duration | undefined): Duration | undefined => (wait === "" ? undefined : wait);
  const rows = waits.rows.map(({ minWait: least, maxWait: most, ...key }) => {
    const [column, value] = Object.entries(key)[0] ?? [];
    const who =
      column === "vertex"
        ? nameView(String(value))
        : `${capital(anOrA(words.vertices.one))} whose ${printable(column)} is ${quote(String(value))}`;
    return paragraph(who, ` ${rule(given(least) ?? minWait, given(most) ?? maxWait)}`);
  });
  const more = waits.count - rows.length;
  return [
    rows,
    more > 0 && paragraph(`The table of these times has ${countOf(more, "more row")}.`),
    paragraph(`Any other ${words.vertices.one} ${rule(minWait, maxWait)}`),
  ];
}

function sourcesText({ sources }: Subject, { vertices }: Wording): string {
  if (!sources) return "Outbreaks can start anywhere.";
  const conditions =
    sources.conditions.length > 0 ? `, chosen by ${listText(sources.conditions.map(quote))}` : " listed";
  return `Outbreaks start only at the ${vertices.count(sources.count)}${conditions}. One that starts elsewhere can be larger.`;
}

function cutsText({ kind, priced, network }: Subject, { vertices, contacts, edges, verb }: Wording): string {
  const pair = network.directed ? `from one ${vertices.one} to another` : `between two ${vertices.many}`;
  const meaning = {
    edges: `One cut stops every ${contacts.one} ${pair}: one ${edges.one}.`,
    contacts: `One cut stops the ${contacts.many} of one pair at one time.`,
    vertices: `One cut ${verb.plain}s one ${vertices.one}, which then neither catches infection nor passes it on.`,
  };
  return `${meaning[kind]} ${priced ? "Each has its own cost." : "Each counts the same."}`;
}

function protectionText({ listed, conditions }: NonNullable<Subject["protection"]>, { cuts, verb }: Wording): string {
  const parts = [
    ...(listed > 0 ? [`the ${cuts.count(listed)} on a list`] : []),
    ...(conditions.length > 0 ? [`the ${cuts.many} picked out by ${listText(conditions.map(quote))}`] : []),
  ];
  return `${capital(listText(parts))} may not be ${verb.done}.`;
}

function proofText({ lowerBound, certifiedBound, method, limit }: Outcome, { protection }: Subject): string {
  const certificate =
    "A certificate is a file of outbreaks that every plan must break, which anyone can check by arithmetic.";
  const certified =
    certifiedBound < lowerBound
      ? `This one proves ${boundText(certifiedBound)}. The rest was proved in a way that leaves no such record.`
      : "This one proves all of that.";
  const bound = `No ${protection ? "allowed " : ""}plan for the limit of ${formatNumber(limit)} costs less than ${boundText(lowerBound)}.`;
  return `${lowerBound > 0 ? `${bound} ${certificate} ${certified} ` : ""}Method: ${method}.`;
}

export function provenanceView({ inputs, args, call, version, timeLimit }: Subject): Child {
  const files = inputs.map(({ name, sha256 }): Fact => {
    const checksum = sha256 ? ["SHA-256 ", h("code", {}, sha256)] : "Its checksum could not be taken.";
    return ["Input", [paragraph(nameView(name)), paragraph(checksum)]];
  });
  const callView = (text: string): Child => h("code", { class: "command" }, text.split("\n").map(printable).join("\n"));
  const command = call === undefined ? args && commandView(args) : callView(call);
  return factList([
    ...files,
    ["Version", `Firebreak ${version}`],
    command !== undefined && [
      "Command",
      [
        command,
        timeLimit !== undefined && paragraph("With a time limit, the result depends on the speed of the computer."),
      ],
    ],
  ]);
}
