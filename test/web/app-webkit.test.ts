import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveApp } from "./app-driver.ts";
import { REGISTER } from "./app-exports.ts";
import { findProgram } from "./browser.ts";

// Playwright drives only its own build of WebKit, so this test speaks WebDriver to that of WebKitGTK.

const [driverPath, screenPath] = [findProgram("WEBKIT_DRIVER", ["WebKitWebDriver"]), findProgram("XVFB", ["Xvfb"])];
const address = await serveApp();

function start(program, args, options) {
  const child = spawn(program, args, options);
  onTestFinished(() => void child.kill());
  return child;
}

/** Starts WebKit on a screen of its own, and gives a function that sends it a command. */
async function startWebKit() {
  const screen = start(screenPath, ["-displayfd", "1", "-nolisten", "tcp"]);
  const DISPLAY = `:${String((await once(screen.stdout, "data"))[0]).trim()}`;
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  start(driverPath, [`--port=${port}`], { env: { ...process.env, DISPLAY }, stdio: "ignore" });
  const send = async (path, body, method = "POST") =>
    (await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })).json()).value;
  await vi.waitFor(() => send("/status", undefined, "GET"), { timeout: 30_000 });
  const { sessionId } = await send("/session", { capabilities: { alwaysMatch: { timeouts: { script: 90_000 } } } });
  onTestFinished(() => send(`/session/${sessionId}`, undefined, "DELETE"));
  return (path, body) => send(`/session/${sessionId}/${path}`, body);
}

/** Runs in the page. */
async function planFrom(register) {
  async function shown(selector, text = "") {
    const matches = (element) => element.offsetParent && element.textContent.includes(text);
    for (; ; await new Promise((resolve) => setTimeout(resolve, 20))) {
      const found = [...document.querySelectorAll(selector)].find(matches);
      if (found) return found;
    }
  }
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([register], "register.csv"));
  (await shown(".drop-zone")).dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  (await shown(".card", "One way")).click();
  (await shown(".card", "Guarantee a limit")).click();
  const limit = (await shown("label", "Largest outbreak to allow")).control;
  limit.value = "3";
  limit.dispatchEvent(new Event("change"));
  (await shown("button", "Find a plan")).click();
  await shown(".result .chart");
  const file = new Promise((resolve) => {
    URL.createObjectURL = resolve;
    HTMLAnchorElement.prototype.click = () => {};
  });
  (await shown("button", "Download the plan (CSV)")).click();
  return [(await shown(".result .headline")).textContent, await (await file).text()];
}

test("in WebKit, an export leads to a plan, its charts and its file", async ({ skip }) => {
  skip(!driverPath || !screenPath, "no WebKitWebDriver with Xvfb was found; install webkit2gtk-driver and xvfb");
  const send = await startWebKit();
  await send("url", { url: address });
  const script = `(${planFrom})(arguments[0]).then(arguments[1], (error) => arguments[1](String(error)))`;
  expect(await send("execute/async", { script, args: [REGISTER] })).toEqual([
    expect.stringMatching(/^Stopping 1 of 5 links/),
    expect.stringMatching(/source,target.*\nMart,Cole,/),
  ]);
});
