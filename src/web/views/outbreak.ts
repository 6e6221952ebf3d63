import { formatNumber, printable } from "../../support/messages.ts";
import { capital } from "../../wording/words.ts";
import type { Evidence } from "../findings/findings.ts";
import type { DrawnOutbreak, OutbreakStory } from "../findings/outbreak-story.ts";
import type { Context } from "./context.ts";
import { type Child, disclosure, fill, footnote, h, nameView, newId, paragraph, warning } from "./dom.ts";
import { growthChart, outbreakChart, timeAxis } from "./outbreak-chart.ts";
import { table, timeColumn } from "./table.ts";

/** Looks up outbreaks, away from the page's own thread. */
export interface Tracer {
  /** A few names that contain the text. */
  suggest(text: string): Promise<string[]>;
  /** Nothing if there is no vertex of that name. */
  story(vertex: string): Promise<OutbreakStory | undefined>;
}

/** The worst outbreak, and a search for any other. */
export class OutbreakView {
  readonly element = h("div");
  private readonly picture = h("div");
  private readonly status = h("p", { class: "status", role: "status", id: newId() });
  private readonly input: HTMLInputElement;
  private readonly context: Context;
  private readonly tracer: Tracer | undefined;
  private lastAsked = "";

  constructor(first: NonNullable<Evidence["outbreak"]>, context: Context, tracer: Tracer | undefined) {
    const { words } = context;
    this.context = context;
    this.tracer = tracer;
    const options = h("datalist", { id: newId() });
    const oninput = async (): Promise<void> => {
      const names = (await tracer?.suggest(this.input.value)) ?? [];
      fill(
        options,
        names.map((value) => h("option", { value })),
      );
    };
    const id = newId();
    this.input = h("input", { id, list: options.id, autocomplete: "off", "aria-describedby": this.status.id, oninput });
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      void this.show(this.input.value || first.vertex);
    };
    const search = h(
      "form",
      { class: "toolbar", onsubmit },
      h("label", { for: id }, `Start at another ${words.vertices.one}`),
      [this.input, options, h("button", {}, "Show"), this.status],
    );
    const missing = footnote(`Other outbreaks are left out, to keep this report small and quick.`);
    const caveat = `There was no time to measure every outbreak, so this one starts at the ${words.vertices.one} with the most ${words.edges.many}. Another may be larger.`;
    fill(this.element, !first.isWorst && footnote(caveat), tracer ? search : missing, this.picture);
    fill(this.picture, storyView(first, context, first));
  }

  async show(vertex: string): Promise<void> {
    this.input.value = vertex;
    this.lastAsked = vertex;
    this.status.textContent = "Tracing…";
    const story = await this.tracer?.story(vertex).catch((error: Error) => error);
    if (vertex !== this.lastAsked) return;
    if (story instanceof Error) this.status.textContent = story.message;
    else if (!story) this.status.textContent = `No ${this.context.words.vertices.one} has that name.`;
    else {
      this.status.textContent = "";
      fill(this.picture, storyView(story, this.context));
    }
  }
}

function storyView(story: OutbreakStory, context: Context, worst?: Evidence["outbreak"]): Child {
  const { vertex, isSource, before, after, until } = story;
  const { words, subject } = context;
  const { vertices, contacts, plan } = words;
  const name = (text: string): HTMLElement => h("strong", {}, nameView(text));
  const size = ({ reach }: DrawnOutbreak): string =>
    `${until === undefined ? "" : "at least "}${words.size.count(reach)}`;
  const cutShort =
    until !== undefined &&
    warning(
      `To keep this report small and quick, it holds the ${contacts.many} up to ${words.moment(until)} only. This outbreak is drawn that far, and may grow later.`,
    );
  if (before.steps.length === 0) return [cutShort, paragraph("An outbreak at ", name(vertex), " goes no further.")];

  const left = worst?.worstLeft;
  const pair = [before, after].filter((outbreak) => outbreak !== undefined);
  const titleOf = (outbreak: DrawnOutbreak): string => {
    const measure = after ? `${outbreak === before ? "Without" : "With"} the ${plan}, from` : "From";
    return `${measure} ${printable(outbreak.vertex)}: ${size(outbreak)}`;
  };
  const panel = (outbreak: DrawnOutbreak, side: "before" | "after"): Child =>
    outbreakPanel(outbreak, context, { title: titleOf(outbreak), side, beside: outbreak === left ? [left] : pair });
  const isClocked = subject.maxWait !== undefined || subject.waits !== undefined;
  return [
    cutShort,
    !isSource && warning(`This ${vertices.one} is not a chosen starting point, so the answer above does not cover it.`),
    paragraph(
      ["An outbreak that starts at ", name(vertex), ` can reach ${size(before)}`],
      after ? `; with the ${plan}, ${size(after)}.` : ".",
      after && isClocked && " Each is the largest from there, so the two may start at different times.",
      ` Each mark is one infection, and hangs from the line of the ${vertices.one} that passes it on. Names stand at the ends of lines.`,
    ),
    panel(before, "before"),
    after && [
      after.steps.length > 0 &&
        footnote(
          "What lies behind a cut may still be reached by another route. The next chart counts every such route.",
        ),
      panel(after, "after"),
    ],
    left && [
      h(
        "p",
        { class: "apart" },
        `The largest outbreak that the ${plan} leaves starts elsewhere, at `,
        name(left.vertex),
        ".",
      ),
      panel(left, "after"),
    ],
    context.atlas?.outbreakMaps(
      [before, left ?? after].flatMap((outbreak) => (outbreak ? { outbreak, title: titleOf(outbreak) } : [])),
    ),
  ];
}

interface PanelOptions {
  title: string;
  side?: "before" | "after";
  /** The outbreaks that it shares its time axis with. */
  beside?: DrawnOutbreak[];
  /** False where the page lists the steps in another way. */
  listsSteps?: boolean;
}

/** One outbreak as a tree along a time axis. */
export function outbreakPanel(
  outbreak: DrawnOutbreak,
  { words, subject }: Context,
  { title, side, beside = [outbreak], listsSteps = true }: PanelOptions,
): Child {
  const { growth, steps, backward } = outbreak;
  const heading = h("h3", { class: side }, title);
  if (steps.length === 0) return [heading, paragraph("It goes no further.")];
  const drawn = beside.flatMap((other) => other.steps);
  const axis = timeAxis(
    drawn.map(({ time }) => time),
    words,
    backward,
  );
  const names = drawn.map(({ vertex }) => vertex);
  const anyCut = steps.some(({ cut }) => cut);
  type Row = (typeof steps)[number];
  const stepTable = table<Row>({
    title: `Steps. ${title}`,
    rows: steps,
    columns: [
      timeColumn(subject.network.static ? "Step" : "When", ({ time }) => time),
      { title: "From", of: ({ via, vertex }) => (backward ? vertex : via) },
      { title: "To", of: ({ via, vertex }) => (backward ? via : vertex) },
      anyCut && { title: capital(`in the ${words.plan}`), of: ({ cut }) => (cut ? "Cut" : "") },
    ],
  });
  return h(
    "div",
    { class: "keep-together" },
    heading,
    growth && [growthChart(outbreak, words, title), footnote(`Its first ${formatNumber(steps.length)} steps:`)],
    outbreakChart(outbreak, axis, names, {
      title,
      description: `${title}. Its steps follow in a table.`,
      legend: anyCut
        ? [
            ["after", "Chain that stays"],
            ["cross", "Cut (faint if behind another)"],
            ["before", "Chain that a cut breaks"],
          ]
        : [],
    }),
    listsSteps && disclosure("The steps of this chart", stepTable),
  );
}
