import "../styles/index.css";
import { printable } from "../../support/messages.ts";
import { WORDS } from "../../wording/words.ts";
import { Client } from "../calls.ts";
import type { Findings } from "../findings/findings.ts";
import { answerView } from "../views/answer.ts";
import { fill, h } from "../views/dom.ts";
import { FindingsView } from "../views/findings.ts";
import type { Tracer } from "../views/outbreak.ts";
import { aggregateView } from "./aggregate-view.ts";
import { type ReportData, unpackFindings } from "./data.ts";
import { unpack } from "./packing.ts";
import type { ReportTracer } from "./tracer.ts";
import TracerWorker from "./tracer.ts?worker&inline";

/** Its worker starts at the first search, so that opening a large report costs little. */
function lazyTracer(data: ReportData): Tracer {
  const start = async (): Promise<Client<ReportTracer>> => {
    const client = new Client<ReportTracer>(new TracerWorker());
    await client.call("load", data);
    return client;
  };
  let started: Promise<Client<ReportTracer>> | undefined;
  const client = (): Promise<Client<ReportTracer>> => (started ??= start());
  return {
    suggest: async (text) => (await client()).call("suggest", text),
    story: async (vertex) => (await client()).call("story", vertex),
  };
}

function confidentiality(findings: Findings, hasContacts: boolean): HTMLElement {
  const { vertices, contacts } = WORDS[findings.subject.noun];
  const holds = hasContacts
    ? `holds the names of the ${vertices.many} and their ${contacts.many}, also those not on show`
    : `names ${vertices.many}`;
  const places = findings.geography ? `, and shows where the ${vertices.many} are` : "";
  const text = `This file ${holds}${places}. Share it only with people who may see that data.`;
  return h("p", { class: "notice" }, h("strong", {}, "Confidential. "), text);
}

async function showReport(main: HTMLElement, data: ReportData): Promise<void> {
  const { contacts, outlines } = data;
  const findings = await unpackFindings(data);
  if (findings.subject.names === false) {
    const notice =
      "This file holds no name, place or single contact. In a small network, a count can still point to someone.";
    document.body.classList.add("shareable");
    fill(
      main,
      answerView(findings, "h1"),
      h("p", { class: "notice" }, h("strong", {}, "Aggregates only. "), notice),
      aggregateView(findings),
    );
    return;
  }
  const files = (findings.subject.network.reading?.files ?? []).map((path) => printable(path.replace(/.*[\\/]/, "")));
  const view = new FindingsView(findings, {
    tracer: contacts ? lazyTracer(data) : undefined,
    outlines: outlines ? () => unpack(outlines) : undefined,
  });
  view.finish();
  fill(
    main,
    h("p", { class: "kicker" }, files.join(", ")),
    answerView(findings, "h1"),
    findings.kind !== "compare" && confidentiality(findings, contacts !== undefined),
    view.element,
  );
}

void showReport(
  document.querySelector("main") as HTMLElement,
  JSON.parse(document.querySelector("#data")?.textContent ?? ""),
);
