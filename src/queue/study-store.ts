import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Redis } from "ioredis";
import type { GridPoint, Solved } from "../internal.ts";
import { hashOf, type Parcel } from "./parcel.ts";

/** Where a study's data lies on the server. Studies of the same input share one copy of it. */
export interface Ticket {
  input: string;
  study: string;
}

/** A job names no vertex. BullMQ copies return values into its log of events, so results do not travel that way. */
export interface ScenarioJob extends Ticket {
  key: string;
  scenario: GridPoint;
}

/** How long data outlives a study that was killed. */
export const KEEP_SECONDS = 24 * 3600;

/** Redis takes 512 MB in one value, but serves nobody else while it copies one. */
const PIECE_BYTES = 4 << 20;

// Scripts are atomic, so no study leaves between the check and the change.
const LEAVE = `redis.call("srem", KEYS[1], ARGV[1]) redis.call("del", KEYS[3])
  if redis.call("exists", KEYS[1]) == 0 then redis.call("del", KEYS[2]) end`;
const DELIVER = `if redis.call("sismember", KEYS[1], ARGV[1]) == 0 then return end
  redis.call("hset", KEYS[2], ARGV[2], ARGV[3]) redis.call("expire", KEYS[2], ARGV[4])`;
const PUT = `redis.call("hset", KEYS[1], ARGV[1], ARGV[2]) redis.call("expire", KEYS[1], ARGV[3])`;

/** The confidential part of a study on the server: its input and its results. All of it expires unless renewed. */
export class StudyStore {
  private readonly redis: Redis;
  private readonly ticket: Ticket;
  /** A set of the studies that use the input. */
  private readonly users: string;
  /** A hash of pieces, and `sizes` once they are all there. */
  private readonly input: string;
  /** A hash by the scenario's key. */
  private readonly results: string;

  constructor(redis: Redis, ticket: Ticket) {
    this.redis = redis;
    this.ticket = ticket;
    this.users = `firebreak:users:${ticket.input}`;
    this.input = `firebreak:input:${ticket.input}`;
    this.results = `firebreak:results:${ticket.study}`;
  }

  /** Sends the input, unless the server has it. */
  async deposit({ parts }: Parcel, signal?: AbortSignal): Promise<void> {
    const put = (field: string, value: Buffer | string): Promise<unknown> =>
      this.redis.eval(PUT, 1, this.input, field, value, KEEP_SECONDS);
    await this.redis.sadd(this.users, this.ticket.study);
    if (await this.renew()) return;
    for (const [part, bytes] of parts.entries()) {
      for (let offset = 0; offset < bytes.length; offset += PIECE_BYTES) {
        signal?.throwIfAborted();
        await put(`${part}:${offset}`, Buffer.from(bytes.subarray(offset, offset + PIECE_BYTES)));
      }
    }
    await put("sizes", JSON.stringify(parts.map((bytes) => bytes.length)));
  }

  /** The input's parts, or undefined if they are gone or are not what their hash says. */
  async fetchInput(): Promise<Uint8Array[] | undefined> {
    const sizes: number[] = JSON.parse((await this.redis.hget(this.input, "sizes")) ?? "[]");
    const parts = sizes.map((size) => new Uint8Array(size));
    for (const [part, bytes] of parts.entries()) {
      for (let offset = 0; offset < bytes.length; offset += PIECE_BYTES) {
        bytes.set((await this.redis.hgetBuffer(this.input, `${part}:${offset}`)) ?? [], offset);
      }
    }
    return hashOf(parts) === this.ticket.input ? parts : undefined;
  }

  /** Whether the study still wants results. */
  async isOpen(): Promise<boolean> {
    return (await this.redis.sismember(this.users, this.ticket.study)) === 1;
  }

  /** Puts off the expiry, and tells whether the input is there whole. */
  async renew(): Promise<boolean> {
    await Promise.all([this.users, this.input, this.results].map((key) => this.redis.expire(key, KEEP_SECONDS)));
    return (await this.redis.hexists(this.input, "sizes")) === 1;
  }

  /** A scenario that is solved twice still has one result. That of a study which has left is dropped. */
  async deliver(key: string, result: Solved): Promise<void> {
    const packed = await promisify(gzip)(JSON.stringify(result));
    await this.redis.eval(DELIVER, 2, this.users, this.results, this.ticket.study, key, packed, KEEP_SECONDS);
  }

  async deliveredKeys(): Promise<Set<string>> {
    return new Set(await this.redis.hkeys(this.results));
  }

  async collect(key: string): Promise<Solved | undefined> {
    const packed = await this.redis.hgetBuffer(this.results, key);
    return packed ? JSON.parse(String(await promisify(gunzip)(packed))) : undefined;
  }

  /** Removes the study's results, and the input unless another study uses it. */
  async leave(): Promise<void> {
    await this.redis.eval(LEAVE, 3, this.users, this.input, this.results, this.ticket.study);
  }
}
