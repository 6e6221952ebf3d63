import type { SpreadOptions } from "../../index.ts";
import type { FlatNetwork } from "../findings/contacts.ts";
import type { CutRow, Findings } from "../findings/findings.ts";
import { type Columns, type Packed, toRows, unpack } from "./packing.ts";

/** What a report's page reads. */
export interface ReportData {
  /** Their plan has no rows, as those travel in `cuts`. */
  findings: Packed<Findings>;
  cuts?: Packed<Columns<CutRow>>;
  /** What other outbreaks are traced through. */
  contacts?: Packed<{ network: FlatNetwork; spread: SpreadOptions }>;
  /** The part of the file of outlines that the maps need. */
  outlines?: Packed<string>;
}

export async function unpackFindings(data: ReportData): Promise<Findings> {
  const findings = await unpack(data.findings);
  if (findings.plan && data.cuts) findings.plan.cuts = toRows(await unpack(data.cuts));
  return findings;
}
