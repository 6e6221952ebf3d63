import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FirebreakError } from "../index.ts";

/** The folder of the built app, which also holds the report's page. It lies beside the built command line. */
export function webFolder(): string {
  const folder = fileURLToPath(new URL("web", import.meta.url));
  if (existsSync(folder)) return folder;
  throw new FirebreakError(
    'This copy of Firebreak lacks its web pages. Run "npm run build" in it, or install it again.',
  );
}
