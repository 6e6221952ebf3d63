import {
  accessSync,
  type BigIntStats,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FirebreakError } from "../index.ts";
import { printable } from "../support/messages.ts";

/** Paths by the flag that names them, such as `--plan`. */
export type Paths = Record<string, string | string[] | undefined>;

/** Where an output goes. Only a file can be replaced whole; a device or a pipe is written as it is. */
export interface Destination {
  /** As the user wrote it. */
  path: string;
  kind: "stdout" | "stream" | "file";
  /** With all links followed. */
  realPath: string;
  existing?: BigIntStats;
}

const EXACT = { bigint: true } as const;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open. Close it there",
  EROFS: "the disk is read-only. Choose another place",
  ENOSPC: "the disk is full. Free some space, or choose another place",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** Firebreak writes text. Under one of these names, the program that opens it would call it damaged. */
const BINARY_ENDING = /\.(xlsx?|ods|parquet|gz|zip|pdf|docx?)$/i;
const TEXT_ENDINGS: Record<string, string> = { "--certificate": ".json", "--save": ".json", "--report": ".html" };

export const showPath = (path: string): string => `"${printable(path)}"`;

/** A failure of the system in words. Other errors stay as they are. */
export function fileError(verb: "read" | "write", path: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return syscall && code ? refusal(verb, path, code) : error;
}

function refusal(verb: string, path: string, code: string): FirebreakError {
  return new FirebreakError(`Cannot ${verb} ${showPath(path)}: ${CAUSES[code] ?? `the system reports ${code}`}.`);
}

/** Inode numbers on NTFS pass 2^53, so they are read as big integers. */
const identity = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

const listed = (paths: Paths): [flag: string, path: string][] =>
  Object.entries(paths).flatMap(([flag, value]) => [value ?? []].flat().map((path): [string, string] => [flag, path]));

/**
 * Finds, before any work is done, whatever would stop an input from being read or an output from being written, and
 * refuses an output that is an input or another output under any name.
 */
export function checkFiles(inputs: Paths, outputs: Paths): Map<string, Destination> {
  const taken = checkInputs(inputs);
  const destinations = new Map<string, Destination>();
  for (const [flag, path] of listed(outputs)) {
    const destination = findDestination(path);
    destinations.set(flag, destination);
    const { kind, existing, realPath } = destination;
    const keys = [kind === "stdout" ? "stdout" : undefined, existing?.isFile() ? identity(existing) : undefined];
    if (kind === "file") keys.push(realPath);
    for (const key of keys.filter((key) => key !== undefined)) {
      const owner = taken.get(key);
      if (owner) throw new FirebreakError(`${flag} ${showPath(path)} would overwrite ${owner}. Choose another name.`);
      taken.set(key, `the output of ${flag}`);
    }
    const [ending] = BINARY_ENDING.exec(path) ?? [];
    if (ending) {
      throw new FirebreakError(
        `${flag} cannot write a ${ending} file. End the name in ${TEXT_ENDINGS[flag] ?? ".csv"}.`,
      );
    }
  }
  return destinations;
}

/** The files that no output may replace, by identity. */
function checkInputs(inputs: Paths): Map<string, string> {
  const paths = listed(inputs).map(([, path]) => path);
  if (paths.indexOf("-") !== paths.lastIndexOf("-")) {
    throw new FirebreakError('Standard input can be read only once. Give "-" for one input and files for the rest.');
  }
  if (paths.includes("-") && process.stdin.isTTY) {
    throw new FirebreakError('"-" reads standard input, but nothing is piped in. Name a file, or pipe one in.');
  }
  const [, ...furtherFiles] = [inputs.FILE ?? []].flat();
  const stray = furtherFiles.find((word) => word !== "-" && !/[./\\]/.test(word) && !existsSync(word));
  if (stray !== undefined) {
    const advice = "Check the option before it: --directed takes no value, and a wait is one word, such as 2w";
    throw new FirebreakError(`${showPath(stray)} belongs to no option, and there is no such file. ${advice}.`);
  }
  return new Map(paths.map((path) => [identity(inputStats(path)), `the input ${showPath(path)}`]));
}

/** In book.xlsx#2023, the part after the # names a sheet, unless a file has that whole name. */
export function splitSheet(name: string): { path: string; sheet?: string } {
  const [, path, sheet] = /^(.*?\.xls[xm])#(.+)$/i.exec(name) ?? [];
  return sheet === undefined || existsSync(name) ? { path: name } : { path, sheet };
}

export function inputStats(name: string): BigIntStats {
  const { path } = splitSheet(name);
  try {
    if (path === "-") return fstatSync(0, EXACT);
    const stats = statSync(path, EXACT);
    if (stats.isDirectory()) throw refusal("read", path, "EISDIR");
    accessSync(path, constants.R_OK);
    return stats;
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export function findDestination(path: string): Destination {
  try {
    const stdout = fstatSync(1, EXACT);
    if (path === "-" || path === "/dev/stdout") return { path, kind: "stdout", realPath: path, existing: stdout };
    const existing = statSync(path, { ...EXACT, throwIfNoEntry: false });
    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw refusal("write", path, "EISDIR");
    if (existing && !existing.isCharacterDevice() && identity(existing) === identity(stdout)) {
      return { path, kind: "stdout", realPath: path, existing };
    }
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return { path, kind: "stream", realPath: path, existing };
    const realPath = followLinks(path);
    accessSync(dirname(realPath), constants.W_OK);
    return { path, kind: "file", realPath, existing };
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Unlike realpath, this also serves a file that is not there yet, and a link to one. */
function followLinks(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const place = join(folder, basename(path));
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(folder, readlinkSync(place))) : place;
}
