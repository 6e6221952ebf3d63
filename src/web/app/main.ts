import "../styles/index.css";
import "../styles/app.css";
import { printable } from "../../internal.ts";
import { plainWords } from "../../wording/words.ts";
import { button, fill, h, warning } from "../views/dom.ts";
import { dropZone } from "./drop-zone.ts";
import { exampleWork } from "./example.ts";
import type { Settings } from "./form/spec.ts";
import { isSavedWork, looksLikeSavedWork, type Reopened, reopen, settingsOf } from "./saved-settings.ts";
import { forgetSettings, forgetWork, rememberedSettings, storedWork, type Work } from "./storage.ts";
import { Storing } from "./storing.ts";
import { Workspace } from "./workspace.ts";

const main = document.querySelector("main") as HTMLElement;
const notice = h("div", { role: "status" });
const failure = h("p", { class: "error", role: "alert" });
const heading = h("div", { class: "data-set" });
let current: { work: Work; workspace: Workspace; isStored: () => boolean } | undefined;
/** Saved work that waits for its contacts. */
let waiting: Reopened | undefined;

const listed = (names: readonly string[]): string => names.map(printable).join(", ");
const namesOf = (files: File[]): string[] => files.map(({ name }) => name);

function show(work: Work, { isStored = false, saved }: { isStored?: boolean; saved?: File } = {}): void {
  const { files, settings } = work;
  const storing = new Storing(work, isStored);
  let plan = settings.plan;
  const onChange = (settled: boolean): void => {
    storing.remember(settled);
    // Saved work that is chosen as a plan to check brings its settings along.
    if (settings.plan === plan) return;
    plan = settings.plan;
    if (plan instanceof File && !isSavedWork(plan)) void attempt(openAsPlan(plan));
  };
  current?.workspace.close();
  current = { work, workspace: new Workspace(work, onChange, saved), isStored: () => storing.isStored };
  const title = `${listed(namesOf(files))}${settings.isExample ? ", a synthetic example" : ""}`;
  const name = h("p", { class: "file-name", tabindex: -1 }, title);
  fill(heading, name, storing.element);
  fill(notice);
  main.classList.add("has-data");
  main.append(current.workspace.element);
  name.focus();
}

async function openAsPlan(file: File): Promise<void> {
  if (await looksLikeSavedWork(file)) await openSaved(file, "verify");
}

async function openSaved(file: File, job?: string): Promise<void> {
  const reopened = await reopen(file);
  if (current) return showSaved(current.work, reopened, current.isStored(), job);
  waiting = reopened;
  const names = reopened.saved.network.files?.map((path) => path.replace(/.*[\\/]/, ""));
  const contacts = names ? `, ${listed(names)}` : "";
  fill(notice, warning(`${printable(file.name)} is open. Now choose the contacts that it is about${contacts}.`));
}

function showSaved({ files, settings: earlier }: Work, reopened: Reopened, isStored: boolean, job?: string): void {
  const settings = settingsOf(reopened);
  if (settings.attributes && earlier.attributes instanceof File) settings.attributes = earlier.attributes;
  settings.isExample = earlier.isExample;
  // A list of whom to test stops nothing, so it can only be shown.
  if (job && reopened.saved.command !== "sentinels") settings.job = job;
  show({ files, settings }, { isStored, saved: reopened.file });
}

/** The user agreed to store the earlier files, and not these. */
async function openContacts(files: File[], preset?: Settings): Promise<void> {
  await forgetWork().catch((error) => current?.isStored() && Promise.reject(error));
  const [reopened, remembered] = [waiting, rememberedSettings()];
  waiting = undefined;
  if (reopened) return showSaved({ files, settings: preset ?? {} }, reopened, false);
  const areTheSame = listed(remembered?.names ?? []) === listed(namesOf(files)) && !remembered?.settings.isExample;
  if (preset || !areTheSame) return show({ files, settings: { ...preset } });
  // The files of the other fields are still at hand if the page was not reloaded.
  show({ files, settings: current?.work.settings ?? remembered?.settings ?? {} });
  const reset = button("Start afresh", () => show({ files, settings: {} }, { isStored: current?.isStored() }), "quiet");
  fill(notice, warning("Your earlier settings for this file are back. ", reset));
}

async function openFiles(files: File[]): Promise<void> {
  const areSaved = await Promise.all(files.map(looksLikeSavedWork));
  const [saved, contacts] = [files[areSaved.indexOf(true)], files.filter((_, at) => !areSaved[at])];
  if (contacts.length === 0) return openSaved(saved);
  if (saved) waiting = await reopen(saved);
  await openContacts(contacts);
}

async function resume(): Promise<void> {
  const [stored, remembered] = [await storedWork(), rememberedSettings()];
  if (current) return;
  if (stored) return show(stored, { isStored: true });
  if (remembered?.settings.isExample) return show(await exampleWork(remembered.settings));
  if (!remembered) return;
  const forget = (): void => {
    forgetSettings();
    fill(notice);
  };
  const text = `Your settings are kept. Choose ${listed(remembered.names)} again to go on. `;
  fill(notice, warning(text, button("Forget them", forget, "quiet")));
}

async function attempt(work: Promise<void>): Promise<void> {
  failure.textContent = "";
  try {
    await work;
  } catch (error) {
    failure.textContent = plainWords((error as Error).message);
    failure.scrollIntoView({ block: "nearest" });
  }
}

const zone = dropZone({
  onFiles: (files) => void attempt(openFiles(files)),
  onSaved: (file) => void attempt(openSaved(file)),
  onExample: () => void attempt(exampleWork().then(({ files, settings }) => openContacts(files, settings))),
});
document.querySelector("#not-started")?.replaceWith(zone, failure, heading, notice);
void attempt(resume());
