import detailsAddress from "../../../../examples/holdings.csv?url";
import movementsAddress from "../../../../examples/movements.csv?url";
import tests from "../../../../examples/tests.csv?raw";
import { isAbsent, type Settings } from "../form/spec.ts";
import { ownFile } from "../own-files.ts";
import type { Work } from "../work.ts";

const DETAILS = "holdings.csv";

/** Enough for each job but the check of a plan to start at one press. */
const SETTINGS: Settings = {
  isExample: true,
  direction: "one",
  attributes: { absent: DETAILS },
  vertex: ["farm-039", "farm-126"],
  typedTests: tests
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.replaceAll(",", ", ")),
  budget: "10",
  maxReach: "10",
  standstill: "6 days",
  "draft standstill": "6 days, 13 days",
  "draft sensitivity": "80",
  "draft 1 name": "An illustration",
  "draft 1 probability": "50",
};

/** The synthetic example, with its own settings or those from before a reload. */
export async function exampleWork(settings: Settings = SETTINGS): Promise<Work> {
  const [movements, details] = await Promise.all([ownFile(movementsAddress), ownFile(detailsAddress)]);
  const { attributes } = settings;
  const isOurs = isAbsent(attributes) && attributes.absent === DETAILS;
  return {
    files: [new File([movements], "movements.csv")],
    settings: { ...settings, attributes: isOurs ? new File([details], DETAILS) : attributes },
  };
}
