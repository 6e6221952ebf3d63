import { previewTable } from "../../../index.ts";
import { optionsFor } from "../../../options/check.ts";
import { rowOf } from "../../../options/table.ts";
import type { FilePreview } from "../context.ts";
import type { Options } from "../form/spec.ts";
import type { Data } from "../question.ts";
import { ChosenFile, chosenFiles, requireUnchanged } from "./chosen-files.ts";

async function previewOf(file: ChosenFile, options: Options): Promise<FilePreview> {
  const reading = optionsFor("previewTable", { ...options, attributes: undefined, key: undefined });
  return { ...(await previewTable(await file.open(), reading)), name: file.name };
}

/** Reading recognises the columns of a further file that lacks the named ones, so its preview does too. */
async function furtherPreview(file: ChosenFile, options: Options): Promise<FilePreview> {
  const preview = await previewOf(file, options);
  const role = preview.problem?.option ?? "";
  const isLacking = rowOf(role)?.group === "columns" && options[role] !== undefined;
  return isLacking ? furtherPreview(file, { ...options, [role]: undefined }) : preview;
}

/** The start of the first file, and of each further one that has other columns. */
export async function previewsOf(data: Data): Promise<FilePreview[]> {
  for (const file of data.files) await requireUnchanged(file);
  const { files, options } = chosenFiles(data);
  let first = await previewOf(files[0], options);
  const others: FilePreview[] = [];
  for (const file of files.slice(1))
    others.push(await furtherPreview(file, { dateOrder: first.dateOrder, ...options }));
  const dateOrder = others.find((other) => other.dateOrder)?.dateOrder;
  if (dateOrder && first.problem?.option === "dateOrder") first = await previewOf(files[0], { dateOrder, ...options });
  return [first, ...others.filter(({ header }) => String(header) !== String(first.header))];
}

export const sheetsOf = async (workbook: File): Promise<string[]> =>
  (await previewOf(new ChosenFile(workbook), {})).sheets ?? [];
