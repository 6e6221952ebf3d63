export { openDesk, permit } from "./permit.ts";
export type { Decision, DeskOptions, PermitDesk, PermitOptions, PermitResult } from "./types.ts";
