export { parseSaved } from "./parse.ts";
export { savedReading } from "./reopen.ts";
export { formatSaved, saveWork } from "./save.ts";
export type { SavedWork } from "./types.ts";
