import { flatSpread, flattenNetwork } from "../findings/contacts.ts";
import type { Explanation } from "../findings/explanation.ts";
import type { Findings } from "../findings/findings.ts";
import { OUTLINES_FILE, outlinesNear } from "../findings/outlines.ts";
import { aggregateFindings } from "./aggregates.ts";
import type { ReportData } from "./data.ts";
import { pack, packToFit, toColumns } from "./packing.ts";

/** A report stays small enough to send by email. */
const MAX_BYTES = 9_900_000;
/** The plan may take this share of the room, and the contacts get what it leaves. */
const PLAN_SHARE = 0.75;
/** The room that the names of the packed parts take. */
const KEY_BYTES = 40;

/**
 * Fills the built page with one run's findings, its plan, and as many of the contacts as there is room and time for.
 * `load` gives the text of a file of the built pages.
 */
export async function writeReport(
  explanation: Explanation,
  load: (name: string) => Promise<string>,
  maxBytes: number = MAX_BYTES,
): Promise<string> {
  const {
    findings,
    setting: { network, spread },
    deadline,
  } = explanation;
  if (findings.subject.names === false) return writeReportWithoutNames(explanation, load);
  const { plan, geography } = findings;
  const page = await load("report.html");
  const data: ReportData = {
    findings: await pack({ ...findings, plan: plan && { ...plan, cuts: [] } }),
    outlines: geography?.degrees && (await pack(outlinesNear(await load(OUTLINES_FILE), geography))),
  };
  const room = maxBytes - new Blob([fill(page, findings, data)]).size - KEY_BYTES;
  if (plan) {
    data.cuts = await packToFit(plan.count, Math.floor(PLAN_SHARE * room), (count) =>
      toColumns(plan.cuts.slice(0, count)),
    );
  }
  // Other outbreaks are looked up beside the worst one. Without that, the contacts would be given away for nothing.
  if (findings.evidence.outbreak) {
    const firstContacts = (count: number) => ({
      network: flattenNetwork(network, count, spread),
      spread: flatSpread(spread),
    });
    data.contacts = await packToFit(network.contacts, room - (data.cuts?.length ?? 0), firstContacts, deadline);
  }
  return fill(page, findings, data);
}

/** The same with aggregates alone. */
export async function writeReportWithoutNames(
  explanation: Explanation,
  load: (name: string) => Promise<string>,
): Promise<string> {
  const findings = await aggregateFindings(explanation);
  return fill(await load("report.html"), findings, { findings: await pack(findings) });
}

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function fill(page: string, findings: Findings, data: ReportData): string {
  const { headline, support, caveat } = findings.answer;
  const parts: Record<string, string> = {
    kind: findings.subject.names === false ? "without names" : "confidential",
    headline: escaped(headline),
    standfirst: escaped(`${support} ${caveat}`),
    // Packed data is base 64, so no name in it can close the script.
    data: `<script type="application/json" id="data">${JSON.stringify(data)}</script>`,
  };
  return page.replace(/@firebreak:(\w+)@/g, (_, part: string) => parts[part]);
}
