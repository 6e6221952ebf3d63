/** JSON data, compressed and spelled in base 64. */
export type Packed<Value> = string & { readonly holds?: Value };

const through = (data: BlobPart, stream: GenericTransformStream): Response =>
  new Response(new Blob([data]).stream().pipeThrough(stream));

export async function pack<Value>(value: Value): Promise<Packed<Value>> {
  const bytes = new Uint8Array(await through(JSON.stringify(value), new CompressionStream("deflate")).arrayBuffer());
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(""));
}

export function unpack<Value>(packed: Packed<Value>): Promise<Value> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return through(bytes, new DecompressionStream("deflate")).json();
}

/** This many items pack in a moment, and show how long more would take. */
const TRIAL_ITEMS = 50_000;

/**
 * Packs the first of `count` items, about as many as fit in `room` characters and can be packed before the deadline.
 * Gives nothing if even none fit.
 */
export async function packToFit<Value>(
  count: number,
  room: number,
  firstItems: (count: number) => Value,
  deadline: number = Infinity,
): Promise<Packed<Value> | undefined> {
  // No item packs into less than a character, so there is no use in trying more.
  let most = Math.max(0, Math.min(count, room));
  let fitting: Packed<Value> | undefined;
  for (let kept = deadline < Infinity ? Math.min(most, TRIAL_ITEMS) : most; ; ) {
    const start = performance.now();
    const packed = await pack(firstItems(kept));
    const end = performance.now();
    if (packed.length <= room) fitting = packed;
    else if (kept === 0) return undefined;
    else most = Math.floor(kept * 0.95 * (room / packed.length) ** 1.25);
    const next = Math.min(most, Math.floor((0.6 * kept * (deadline - end)) / Math.max(1, end - start)));
    if (fitting === packed && (kept === most || next <= kept)) return packed;
    if (fitting && fitting !== packed && next < TRIAL_ITEMS) return fitting;
    kept = Math.max(next, Math.min(most, TRIAL_ITEMS));
  }
}

/** Rows by field: the field's distinct values in order, and each row's position among them less the last row's. */
export type Columns<Row> = { [Field in keyof Row]?: { values: Row[Field][]; steps: number[] } };

export function toColumns<Row extends object>(rows: Row[]): Columns<Row> {
  const columns: Columns<Row> = {};
  const fields = new Set<keyof Row>();
  for (const row of rows) for (const field in row) fields.add(field);
  for (const field of fields) {
    // Objects have no order, and no two are the same.
    if (rows.some((row) => typeof row[field] === "object")) {
      columns[field] = { values: rows.map((row) => row[field]), steps: rows.map((_, row) => Math.min(row, 1)) };
      continue;
    }
    const values = [...new Set(rows.map((row) => row[field]))].sort((a, b) => (a < b ? -1 : 1));
    const positionOf = new Map(values.map((value, position) => [value, position]));
    const positions = rows.map((row) => positionOf.get(row[field]) as number);
    columns[field] = { values, steps: positions.map((position, row) => position - (positions[row - 1] ?? 0)) };
  }
  return columns;
}

export function toRows<Row extends object>(columns: Columns<Row>): Row[] {
  const rows: Row[] = [];
  for (const field of Object.keys(columns) as (keyof Row)[]) {
    const { values, steps } = columns[field] ?? { values: [], steps: [] };
    for (let row = 0, position = 0; row < steps.length; row++) {
      position += steps[row];
      rows[row] ??= {} as Row;
      // JSON spells a missing value as null.
      if (values[position] !== null) rows[row][field] = values[position];
    }
  }
  return rows;
}
