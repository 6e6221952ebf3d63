// Parquet has no type for a length of time. pandas, Polars and R write one as a plain integer, and keep its unit in
// Arrow's schema, a FlatBuffer among the file's metadata.

/** The positions of fields in Arrow's tables Message, Schema, Field and Duration. */
const FIELD = { header: 2, fields: 1, name: 0, typeKind: 2, type: 3, unit: 0 };
const DURATION = 18;
const TIME_UNITS = ["s", "ms", "us", "ns"];

/** By name: the unit of each column of durations. A schema that cannot be read gives none. */
export function durationUnits(base64: string = ""): Map<string, string> {
  const units = new Map<string, string>();
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const view = new DataView(bytes.buffer);
    const follow = (at: number): number => at + view.getUint32(at, true);
    /** Where a table holds a field, or 0 if the field has its default. */
    const find = (table: number, field: number): number => {
      const layout = table - view.getInt32(table, true);
      const offset = 4 + 2 * field < view.getUint16(layout, true) ? view.getUint16(layout + 4 + 2 * field, true) : 0;
      return offset && table + offset;
    };
    // The message follows its length, which newer writers put after a marker of all ones.
    const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
    const fields = follow(find(follow(find(message, FIELD.header)), FIELD.fields));
    for (let i = 0; i < view.getUint32(fields, true); i++) {
      const field = follow(fields + 4 + 4 * i);
      if (bytes[find(field, FIELD.typeKind)] !== DURATION) continue;
      const name = follow(find(field, FIELD.name));
      const unit = find(follow(find(field, FIELD.type)), FIELD.unit);
      const text = new TextDecoder().decode(bytes.subarray(name + 4, name + 4 + view.getUint32(name, true)));
      units.set(text, unit ? TIME_UNITS[view.getUint16(unit, true)] : "ms");
    }
  } catch {
    // The columns stay plain numbers, whose unit reading states or asks for.
  }
  return units;
}
