import crc32 from "crc-32";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { FirebreakError, quote } from "../../support/messages.ts";
import type { ByteSource } from "../bytes/source.ts";
import { checkUnpacked, damaged, LIMITS, megabytes, pastLimit } from "../limits.ts";
import { type Parts, workbookPath } from "./xlsx-parts.ts";

/** A zip archive, whose parts are unpacked one at a time. */
export interface Archive extends Parts {
  isWorkbook: boolean;
  onlyFile(): Uint8Array;
}

/** An entry of the archive's directory begins with this, and has its part's checksum so many bytes on. */
const DIRECTORY_ENTRY = 0x02014b50;
const CHECKSUM_OFFSET = 16;
/** Where the flags of the first part stand. The lowest says that it is encrypted. */
const FLAGS_OFFSET = 6;
const [STORED, DEFLATED] = [0, 8];

/** fflate neither checks nor gives the checksums, and a damaged part often unpacks to a table with other values. */
function listsChecksum(archive: Uint8Array, checksum: number): boolean {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  for (let at = archive.length - CHECKSUM_OFFSET - 4; at >= 0; at--) {
    if (view.getInt32(at, true) === DIRECTORY_ENTRY && view.getInt32(at + CHECKSUM_OFFSET, true) === checksum)
      return true;
  }
  return false;
}

export async function openZip(source: ByteSource): Promise<Archive> {
  const { name } = source;
  const bytes = await source.whole(LIMITS.binaryBytes, "a workbook or archive");
  if (bytes[FLAGS_OFFSET] & 1) throw new FirebreakError(`${name} is an archive with a password. Unpack it first.`);
  const unzip = (filter: (file: UnzipFileInfo) => boolean): Uint8Array | undefined => {
    let entries = 0;
    try {
      // A damaged directory can announce billions of entries, though each takes at least 46 bytes.
      const guarded = (file: UnzipFileInfo): boolean => {
        if (46 * ++entries > bytes.length) throw new RangeError();
        return filter(file);
      };
      const [content] = Object.values(unzipSync(bytes, { filter: guarded }));
      if (content && !listsChecksum(bytes, crc32.buf(content))) throw new RangeError();
      return content;
    } catch (error) {
      throw damaged(name, "a workbook or zip archive", error);
    }
  };
  const paths: string[] = [];
  unzip((file) => paths.push(file.name) < 0);
  const part = (path: string): Uint8Array | undefined =>
    unzip((file) => {
      if (file.name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
      if (file.compression !== STORED && file.compression !== DEFLATED) {
        throw new FirebreakError(
          `${name} is packed by another method than deflate, which cannot be read. Unpack it first.`,
        );
      }
      checkUnpacked(name, file.size, file.originalSize);
      if (file.originalSize <= LIMITS.binaryBytes) return true;
      throw pastLimit(
        name,
        `unpacks to more than ${megabytes(LIMITS.binaryBytes)}`,
        "Give the table as plain CSV or gzip",
      );
    });
  const isPackage = paths.includes("[Content_Types].xml");
  const onlyFile = (): Uint8Array => {
    if (paths.includes("content.xml") || paths.includes("xl/workbook.bin")) {
      throw new FirebreakError(`${name} is an .ods or .xlsb workbook, which cannot be read. Save it as .xlsx or CSV.`);
    }
    if (isPackage)
      throw new FirebreakError(`${name} is an Office document, but no workbook. Save the table as .xlsx or CSV.`);
    const files = paths.filter((path) => !/\/$|^__MACOSX\/|(^|\/)\./.test(path));
    if (files.length === 1) return part(files[0].replaceAll("\\", "/")) as Uint8Array;
    const some = files.slice(0, 5).map(quote).join(", ");
    throw new FirebreakError(
      `${name} is an archive of ${files.length} files (${some}). Unpack it, and give those with contacts.`,
    );
  };
  return { name, isWorkbook: workbookPath({ name, part }) !== undefined, part, onlyFile };
}
