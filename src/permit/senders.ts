import type { Carried } from "./memberships.ts";

/** A vertex that a request leaves at the present time. */
export interface Sender<Request> {
  vertex: number;
  /** What it passes on. Undefined where a chain within this time has changed that. */
  carried: Carried | undefined;
  /** Its requests that have been made. */
  made: Request[];
}

/** The senders of one time. Their lists share one array, as an array for each would take longer to make than to fill. */
export class Senders<Request> {
  all: Sender<Request>[] = [];
  /** By vertex: its position in `all`, if it is there. */
  private readonly positions: Int32Array;
  private memory = new Int32Array(1024);
  private end = 0;
  private readonly lasting = new Map<Carried, Carried>();

  constructor(vertexCount: number) {
    this.positions = new Int32Array(vertexCount);
  }

  get(vertex: number): Sender<Request> | undefined {
    const position = this.positions[vertex];
    return position < this.all.length && this.all[position].vertex === vertex ? this.all[position] : undefined;
  }

  add(vertex: number, carried: Carried): void {
    this.positions[vertex] = this.all.push({ vertex, carried: this.copy(carried), made: [] }) - 1;
  }

  /** The copy lasts until `clear`. */
  copy(carried: Carried): Carried {
    if (this.end + carried.length > this.memory.length) {
      this.memory = new Int32Array(Math.min(2 ** 22, 2 * this.memory.length) + carried.length);
      this.end = 0;
    }
    this.memory.set(carried, this.end);
    this.end += carried.length;
    return this.memory.subarray(this.end - carried.length, this.end);
  }

  /** A copy that outlasts `clear`. All receivers of a list share one, as a market has hundreds. */
  keep(carried: Carried): Carried {
    if (!this.lasting.has(carried)) this.lasting.set(carried, carried.slice());
    return this.lasting.get(carried) as Carried;
  }

  clear(): void {
    this.lasting.clear();
    this.all = [];
    this.end = 0;
  }
}
