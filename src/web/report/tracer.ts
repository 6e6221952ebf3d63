import type { Time } from "../../index.ts";
import { type Call, serve } from "../calls.ts";
import { restoreNetwork } from "../findings/contacts.ts";
import { lookUpStory, suggestVertices } from "../findings/lookup.ts";
import type { Scenario } from "../findings/outbreak-story.ts";
import { type ReportData, unpackFindings } from "./data.ts";
import { unpack } from "./packing.ts";

// The report's worker, which traces outbreaks through the contacts that the report holds.

let loaded: Scenario & { until?: Time };

const tracer = {
  async load(_: Call, data: ReportData): Promise<void> {
    if (!data.contacts) return;
    const { network, spread } = await unpack(data.contacts);
    const { plan } = await unpackFindings(data);
    // Part of a plan would show outbreaks that the whole plan prevents.
    const isWhole = plan && plan.count > 0 && plan.count === plan.cuts.length;
    loaded = { network: restoreNetwork(network), spread, plan: isWhole ? plan : undefined, until: network.until };
  },
  suggest: (_: Call, text: string) => suggestVertices(loaded.network, text),
  story(_: Call, vertex: string) {
    const story = lookUpStory(loaded, vertex);
    return story && { ...story, until: loaded.until };
  },
};

export type ReportTracer = typeof tracer;

serve(tracer);
