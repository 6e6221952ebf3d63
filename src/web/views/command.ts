import { printable } from "../../support/messages.ts";
import { type Child, disclosure, h } from "./dom.ts";

/** A word as a POSIX shell needs it. */
export const posixWord = (word: string): string =>
  /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;

/** A word as PowerShell needs it. It would take 3,10 for a list, 007 for a number and a curly apostrophe for a quote. */
export const powerShellWord = (word: string): string =>
  /^(?:--[a-z-]+|[a-z][\w./-]*|0|[1-9]\d{0,8})$/i.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, "$&$&")}'`;

/** The `firebreak` command with these arguments, ready to paste. */
export function commandView(args: readonly string[]): Child {
  const line = (quoted: (word: string) => string, style: string): HTMLElement =>
    h(
      "code",
      { class: style },
      "firebreak",
      args.map((word) => [" ", h("span", {}, printable(quoted(word)))]),
    );
  return [
    line(posixWord, "command"),
    args.some((word) => posixWord(word) !== powerShellWord(word)) &&
      disclosure("The same for PowerShell", line(powerShellWord, "command powershell")),
  ];
}
