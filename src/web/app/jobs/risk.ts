import { printable } from "../../../support/messages.ts";
import { anOrA } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import { amountOf, chanceOf, durationExample, durationOf } from "../form/amounts.ts";
import { inFold, joinSpecs, type Specs } from "../form/spec.ts";
import { TYPED_TESTS } from "../typed-tests.ts";
import type { Job } from "./job.ts";
import { keepField, mapField, transmissionFields, zonesField } from "./shared-fields.ts";
import { outbreakFields, periodFields, waitFields } from "./spread-fields.ts";

function testFields({ words, settings, facts }: Context): Specs {
  const example = facts?.period ? `, such as “${printable(facts.exampleName)}, ${facts.period.last}, positive”` : "";
  return {
    tests: {
      control: "file",
      hint: `A table with ${anOrA(words.vertices.one)}, a date and a result in each row. Negative results count too.`,
    },
    [TYPED_TESTS]: {
      control: "lines",
      isWide: true,
      label: settings.tests ? "More results" : "Or type the results",
      hint: `One a line${example}. Those that you enter in the visit list come here.`,
      required: settings.tests ? undefined : "Type at least one result, or choose a table of them.",
      mends: ["tests"],
    },
  };
}

function modelFields(context: Context): Specs {
  const { vertices } = context.words;
  const { probability, ...exposure } = transmissionFields(context);
  return {
    sensitivity: {
      label: "Sensitivity of the test, in %",
      placeholder: "100",
      hint: `How many of the infected ${vertices.many} test positive.`,
      toOptions: (text) => ({ sensitivity: chanceOf(text) }),
    },
    specificity: {
      label: "Specificity of the test, in %",
      placeholder: "100",
      hint: "How many of the others test negative.",
      toOptions: (text) => ({ specificity: chanceOf(text) }),
    },
    introductions: {
      placeholder: "1",
      hint: "How often you would expect infection to come from outside in this period.",
      toOptions: (text) => ({ introductions: amountOf(text) }),
    },
    probability: probability && { ...probability, startsRow: true, placeholder: "judged from the tests" },
    ...exposure,
  };
}

export const riskJob: Job = {
  title: () => "Decide whom to visit next",
  purpose: ({ vertices }) => `You have test results. Which other ${vertices.many} are most likely infected?`,
  action: "Rank by risk",
  download: () => "every risk",
  when: "outbreak",
  fields: (context) =>
    joinSpecs(
      testFields(context),
      {
        visitCount: {
          label: "Visits",
          startsRow: true,
          placeholder: "10",
          hint: `How many untested ${context.words.vertices.many} to list.`,
          toOptions: (text) => ({ budget: amountOf(text) }),
          mends: ["budget"],
        },
        horizon: {
          label: "Unseen for up to",
          placeholder: "no limit",
          hint: `How long before the first positive it can have come: ${durationExample(context, "21 days")}.`,
          toOptions: (text) => ({ horizon: durationOf(text, context) }),
        },
      },
      zonesField(context),
      waitFields(context),
      inFold("How good the test is, and how readily it spreads", modelFields(context)),
      inFold(
        "Period, more about outbreaks, and what to show",
        joinSpecs(periodFields(context), outbreakFields(context, { withSources: false }), {
          effort: {
            label: "Effort",
            placeholder: "1",
            hint: "With 4 it takes four times as long, and the sampling error is halved.",
            toOptions: (text) => ({ effort: amountOf(text) }),
          },
          ...keepField(context, [...context.columns, ...context.attributes]),
          ...mapField(context),
        }),
      ),
    ),
};
