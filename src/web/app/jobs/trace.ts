import { printable } from "../../../support/messages.ts";
import { amountOf, durationExample, durationOf } from "../form/amounts.ts";
import { inFold, joinSpecs } from "../form/spec.ts";
import type { Job } from "./job.ts";
import { keepField, mapField, zonesField } from "./shared-fields.ts";
import { horizonField, outbreakFields, periodFields, waitFields } from "./spread-fields.ts";

export const traceJob: Job = {
  title: () => "Trace an outbreak",
  purpose: ({ vertices }) => `Some ${vertices.many} tested positive. Where did it come from, and where has it gone?`,
  action: "Trace",
  output: "reached",
  download: ({ vertices }) => `all traced ${vertices.many}`,
  when: "outbreak",
  // Nobody knows when in the period a root was infectious, so all its contacts there count.
  options: { anyStart: true },
  fields(context) {
    const { words, settings, facts, columns, attributes, isStatic } = context;
    const { vertices } = words;
    return joinSpecs(
      {
        vertex: {
          control: "lines",
          hint: `One ${vertices.one} a line, as the table spells them${facts ? `, such as ${printable(facts.exampleName)}` : ""}.`,
          required: settings.roots ? undefined : `Give at least one ${vertices.one}, or a list of them below.`,
        },
        way: {
          control: "menu",
          initial: "both",
          choices: [
            ["both", "Sources and spread"],
            ["backward", "Where it came from"],
            ["forward", "Where it went"],
          ],
          toOptions: (way) => (way === "forward" ? {} : { [way]: true }),
          mends: ["both", "backward"],
        },
      },
      periodFields(context),
      zonesField(context),
      waitFields(context),
      inFold("Take the positives from a file, or limit the chains", {
        roots: {
          control: "file",
          label: `List of positive ${vertices.many}`,
          hint: "A table of names, with the columns “from” and “until” if each has its own period.",
        },
        lookBack: !isStatic && {
          hint: `Each period then starts this long before its end: ${durationExample(context, "90 days")}.`,
          toOptions: (text) => ({ lookBack: durationOf(text, context) }),
        },
        maxSteps: {
          placeholder: "no limit",
          hint: "1 gives direct contacts only.",
          toOptions: (text) => ({ maxSteps: amountOf(text) }),
        },
      }),
      inFold(
        "More about outbreaks, and what to show",
        joinSpecs(
          horizonField(context),
          keepField(context, [...columns, ...attributes]),
          outbreakFields(context, { withSources: false }),
          mapField(context),
        ),
      ),
    );
  },
};
