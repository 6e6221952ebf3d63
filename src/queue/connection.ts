import { isIP } from "node:net";
import type { Redis, RedisOptions } from "ioredis";
import { version } from "../../package.json";
import { FirebreakError } from "../index.ts";
import { printable } from "../support/messages.ts";

/** Another version may plan differently, so each has a queue of its own. */
export const QUEUE_NAME = `firebreak-${version}`;

const CONNECT_SECONDS = 5;

export interface Connection {
  bullmq: typeof import("bullmq");
  redis: Redis;
  /** The server for messages: its URL without user name or password. */
  server: string;
}

/** No message repeats the URL: where it cannot be understood, any part of it may be a password. */
export function parseQueueUrl(text: string): { server: string; options: RedisOptions } {
  try {
    const { protocol, host, hostname, port, pathname, username, password, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname + search + hash)) {
      const name = hostname.replace(/^\[|\]$/g, "");
      // A server behind a shared address picks its certificate by this name. TLS allows no address there.
      const servername = isIP(name) ? undefined : name;
      const options = {
        host: name,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.FIREBREAK_QUEUE_PASSWORD,
        tls: protocol === "rediss:" ? { servername } : undefined,
      };
      return { server: `${protocol}//${host}${pathname}`, options };
    }
  } catch {
    // The message below serves here too.
  }
  throw new FirebreakError(
    "`queue` must be a URL such as redis://host:6379, or rediss://user:password@host:6380/0 for TLS. Percent-encode a password that has / ? # or %, or give it in FIREBREAK_QUEUE_PASSWORD.",
    { option: "queue" },
  );
}

async function loadPackages(): Promise<[typeof import("bullmq"), typeof import("ioredis")]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    throw new FirebreakError(
      "`queue` needs two optional packages. Install them with: npm install bullmq@6 ioredis@6 (add -g if Firebreak was installed with -g).",
      { option: "queue" },
    );
  }
}

/** The first attempt must succeed, and soon. A connection that breaks later is tried again every second. */
export async function connect(url: string, patience: RedisOptions): Promise<Connection> {
  const { server, options } = parseQueueUrl(url);
  const [bullmq, { Redis }] = await loadPackages();
  const redis = new Redis({ ...options, ...patience, lazyConnect: true, retryStrategy: () => 1000 });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_SECONDS} seconds`)), CONNECT_SECONDS * 1000);
      redis.on("error", reject);
      redis.connect().then(resolve, reject);
    });
    return { bullmq, redis, server };
  } catch (error) {
    redis.disconnect();
    throw unusable(server, error);
  } finally {
    clearTimeout(timer);
  }
}

export const unusable = (server: string, error: unknown): FirebreakError =>
  new FirebreakError(`Cannot use the queue at ${server}: ${explain(error)}.`, { option: "queue" });

const CAUSES: [sign: RegExp, cause: string][] = [
  [/NOAUTH|WRONGPASS/, "the password is wrong or missing. Give it in FIREBREAK_QUEUE_PASSWORD or in the URL"],
  [/ECONNREFUSED/, "nothing listens there. Start Redis, or check the host and port"],
  [/ENOTFOUND|EAI_AGAIN/, "there is no such host. Check its name"],
  [/DB index/, "the server has no such database. Check the number after the last slash"],
  [/\bOOM\b/, "the server's memory is full. Raise its maxmemory"],
  [/MaxRetriesPerRequest|timed out|Connection is closed|ECONNRESET|EPIPE/, "the connection was lost"],
];

/** A failure of Redis or of the way there, in words. */
export function explain(error: unknown): string {
  const { name, code, message } = error as NodeJS.ErrnoException;
  const known = CAUSES.find(([sign]) => sign.test(`${name} ${code} ${message}`));
  // A server that does not know a command repeats its arguments, and those of a login hold the password.
  const said = printable(message.replace(/,? with args beginning with.*|\.$/s, ""));
  return known?.[1] ?? `${said}. Check that Redis 6.2 or later answers there`;
}
