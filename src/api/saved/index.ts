export { savedOptions, savedReading } from "./options.ts";
export { parseSaved } from "./parse.ts";
export { type Reopened, reopen } from "./reopen.ts";
export { formatSaved, saveWork } from "./save.ts";
export type { SavedWork } from "./types.ts";
