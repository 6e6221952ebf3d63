import { flagOf } from "../../internal.ts";
import { madeLists, type Question } from "./question.ts";

const OUTPUTS: Record<Question["job"], string[]> = {
  trace: ["--reached", "reached.csv"],
  allocate: ["--out", "plan.csv"],
  sentinels: ["--out", "to-test.csv"],
  cut: ["--out", "plan.csv"],
  policy: ["--out", "stopped.csv"],
  verify: [],
};

const fileArgument = (name: string): string => (name.startsWith("-") ? `./${name}` : name);

function flagsOf(option: string, value: unknown): string[] {
  if (option === "directed") return [value ? "--directed" : "--undirected"];
  if (option === "map") return value === false ? ["--no-map"] : [];
  if (Array.isArray(value)) return value.flatMap((item) => flagsOf(option, item));
  if (value === undefined || value === false) return [];
  if (value === true) return [flagOf(option)];
  if (value instanceof File) return [flagOf(option), fileArgument(value.name)];
  return [flagOf(option), String(value)];
}

/** The arguments with which the command line gives the same result and report. */
export function commandArguments(files: File[], { job, options, wording }: Question): string[] {
  const flags = Object.entries({ ...options, ...madeLists(options), ...wording }).flatMap(([option, value]) =>
    flagsOf(option, value),
  );
  return [job, ...files.map(({ name }) => fileArgument(name)), ...flags, ...OUTPUTS[job], "--report", "report.html"];
}
