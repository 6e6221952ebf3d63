import { formatContacts, type Network } from "../../index.ts";
import { countOf } from "../../support/messages.ts";
import { WORDS } from "../../wording/words.ts";
import type { Job, Outcome } from "../job.ts";
import type { CommonFlags } from "../options.ts";

export const CONTACTS_HELP = "the contacts (default: to standard output)";

/** The contacts are all that `generate` makes, so they go to standard output unless JSON does. */
export const withOutput = (flags: CommonFlags): CommonFlags => ({
  ...flags,
  out: flags.out ?? (flags.json ? undefined : "-"),
});

export async function writeContacts(job: Job, network: Network): Promise<Outcome> {
  await job.write("--out", "the contacts", () => formatContacts(network));
  const { contacts, vertices, directed } = network;
  const made = `${countOf(contacts, "synthetic contact")} between ${WORDS.vertices.vertices.count(vertices.length)}`;
  return {
    json: { vertices: vertices.length, contacts, directed },
    lines: [["Made", directed ? `${made}; read them with --directed` : made]],
  };
}
