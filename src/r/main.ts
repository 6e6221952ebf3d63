import { FirebreakError, NoPlanError } from "../index.ts";
import { needsRestart, restart } from "../node/restart.ts";
import { answer, writeReport } from "./answer.ts";
import type { Request } from "./request.ts";
import { Response } from "./response.ts";
import { Session } from "./session.ts";
import { argumentName, withArguments } from "./wording.ts";

// The engine of the R package. R starts it for each call, with the folder that holds the request.

async function serve(session: Session): Promise<void> {
  const request: Request = JSON.parse(String(await session.read("request.json")));
  const content: Record<string, unknown> = {};
  try {
    await (request.report ? writeReport(session, request, request.report) : answer(session, request, content));
  } catch (error) {
    content.error = describe(error);
  }
  await new Response().send(session, content);
  session.finish();
}

function describe(error: unknown): object {
  if (!(error instanceof FirebreakError)) {
    const lines = (error as Error)?.stack ?? error;
    return { code: "fault", message: `Firebreak has a fault. Please report it with these lines.\n${lines}` };
  }
  return {
    code: error.code,
    message: withArguments(error.message),
    argument: error.option && argumentName(error.option),
    witness: error instanceof NoPlanError ? error.witness : undefined,
  };
}

await (needsRestart() ? restart() : serve(new Session(process.argv[2])));
