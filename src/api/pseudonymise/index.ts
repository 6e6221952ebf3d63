export { type PseudonymiseOptions, type PseudonymiseResult, pseudonymise } from "./pseudonymise.ts";
export { type RestoreOptions, restoreNames } from "./restore.ts";
export { newSecret } from "./secret.ts";
