import type * as firebreak from "./index.ts";
import type { Call, OptionOf } from "./options/calls.ts";

// This compiles only while the table of options has every option of every public function.

type OptionsOf<Name extends Call> = Parameters<(typeof firebreak)[Name]>[Name extends "generate" ? 0 : 1];
type KeysOf<Options> = Options extends object ? keyof Options : never;
type Untabled = { [Name in Call]: `${Name}: ${Exclude<KeysOf<OptionsOf<Name>>, OptionOf<Name>> & string}` };
type None<Keys extends never> = Keys;

export type AllTabled = None<Untabled[Call]>;
