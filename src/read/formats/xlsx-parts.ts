import { parseWholeXml } from "./xml.ts";

/** The files in an archive. */
export interface Parts {
  name: string;
  /** The part at a path in any letter case, if there is one. */
  part(path: string): Uint8Array | undefined;
}

interface Relationship {
  id: string | undefined;
  /** The last word of its address, which strict and transitional workbooks share. */
  type: string | undefined;
  path: string;
}

/** The parts that one part refers to. The path "" stands for the package itself. */
export function relationshipsOf(parts: Parts, from: string): Relationship[] {
  const found: Relationship[] = [];
  const bytes = parts.part(from.replace(/[^/]*$/, "_rels/$&.rels"));
  if (!bytes) return found;
  parseWholeXml(parts.name, "a workbook", bytes, {
    open(tag, attributes) {
      const { Id, Type = "", Target = "", TargetMode } = attributes();
      if (tag !== "Relationship" || TargetMode === "External") return;
      found.push({ id: Id, type: Type.split("/").at(-1), path: resolve(from, Target) });
    },
  });
  return found;
}

function resolve(from: string, target: string): string {
  const steps = target.split(/[/\\]/);
  const path = steps[0] === "" ? [] : from.split("/").slice(0, -1);
  for (const step of steps) {
    if (step === "..") path.pop();
    else if (step !== "" && step !== ".") path.push(step);
  }
  return path.join("/");
}

/** Where the workbook's main part is, if the archive is a workbook. */
export function workbookPath(parts: Parts): string | undefined {
  const named = relationshipsOf(parts, "").find(({ type }) => type === "officeDocument")?.path;
  return [named, "xl/workbook.xml"].find((path) => {
    const start = path === undefined ? undefined : parts.part(path)?.subarray(0, 4096);
    // Without its zeros, UTF-16 reads as ASCII.
    return start && /<(\w+:)?workbook[\s>]/.test(String.fromCharCode(...start.filter(Boolean)));
  });
}
