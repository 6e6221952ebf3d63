import { givenEntries } from "../../options/given.ts";
import { rowOf } from "../../options/table.ts";
import type { ReadOptions } from "../../read/options.ts";
import type { SavedWindow } from "../../saved/window.ts";
import { checkSaved } from "./parse.ts";
import type { SavedQuestion, SavedWork } from "./types.ts";

/** The options of reading and of the question, as the author of saved work gave them. The attributes are not saved. */
export const savedOptions = (saved: SavedWork): ReadOptions & SavedQuestion => ({
  ...authorsReading(checkSaved(saved)),
  ...saved.question,
});

/**
 * The options that read contacts for `verify` or `simulate` as those of saved work were read. One that is `given` wins,
 * and either end of a window replaces the whole saved window. Pass on all of the result: it tells reading to apply the
 * saved window only to the data that it was saved from. The attributes are not saved, so give them again.
 */
export function savedReading(saved: SavedWork, given: ReadOptions = {}): ReadOptions {
  const { key, from, until, where, ...reading } = authorsReading(checkSaved(saved));
  const { holdoutFrom } = saved.question;
  const { fingerprint, rows, period } = saved.network;
  const own: ReadOptions = Object.fromEntries(givenEntries(given));
  const limits = givenEntries({
    // A holdout's plan is for the earlier period.
    ...(!("from" in own || "until" in own) && { from, until: holdoutFrom === undefined ? until : period?.last }),
    ...(!("where" in own) && { where }),
  });
  const savedWindow: SavedWindow = { options: Object.fromEntries(limits), fingerprint, ...(rows && { rows }) };
  const all = {
    ...reading,
    ...(limits.length > 0 && { ...savedWindow.options, savedWindow }),
    ...(own.attributes && { key }),
    // Reading holds a column of the contacts only if an option names it.
    ...Object.fromEntries(
      givenEntries(saved.question).filter(([option]) => rowOf(option)?.namesColumn && option !== "keep"),
    ),
    ...own,
  };
  return Object.fromEntries(givenEntries(all));
}

function authorsReading({ reading: { attributes: _, until, ...reading }, question, network }: SavedWork): ReadOptions {
  // Earlier releases wrote the end of a holdout's earlier period in place of the author's own `until`.
  const isOwn = until !== undefined && (question.holdoutFrom === undefined || until !== network.period?.last);
  return isOwn ? { ...reading, until } : reading;
}
