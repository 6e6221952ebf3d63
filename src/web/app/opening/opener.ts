import { printable } from "../../../support/messages.ts";
import { plainWords } from "../../../wording/words.ts";
import { button, fill, h, warning } from "../../views/dom.ts";
import { namesText } from "../../views/names.ts";
import { askUser } from "../dialog.ts";
import { partsOfName } from "../files.ts";
import type { Setting, Settings } from "../form/spec.ts";
import { ticksIn } from "../jobs/marked-cuts.ts";
import { isSavedWork, looksLikeSavedWork, openSavedFile, type SavedFile, settingsOf } from "../saved-settings.ts";
import { forgetSettings, rememberedSettings, type TabSettings } from "../storage/tab-settings.ts";
import { areSameNames, namesOf, type Work } from "../work.ts";
import type { Workspace } from "../workspace.ts";
import { exampleWork } from "./example.ts";
import { OpenWork } from "./open-work.ts";

/** The names of the files that saved work was made from, if it tells. */
const contactsOf = ({ saved }: SavedFile): string[] | undefined =>
  saved.network.files && [...new Set(saved.network.files.map((path) => partsOfName(path).name))];

/** Decides what becomes of the files that the user chooses or drops. */
export class Opener {
  readonly work = new OpenWork((workspace) => this.changed(workspace));
  readonly failure = h("p", { class: "error", role: "alert" });
  readonly notice = h("div", { role: "status" });
  /** Saved work that has not yet met the contacts that it was made from. */
  private waiting: SavedFile | undefined;
  /** The settings from before a reload, until their files are chosen again. */
  private remembered: TabSettings | undefined = rememberedSettings();
  /** The workspace that the notice is about. */
  private noticed: Workspace | undefined;
  private plan: Setting | undefined;

  /** Shows why some opening failed, if it does. */
  attempt(opening: Promise<void>): void {
    this.failure.textContent = "";
    opening.catch((error: Error) => {
      this.failure.textContent = plainWords(error.message);
      this.failure.scrollIntoView({ block: "nearest" });
    });
  }

  /** Goes on from where this tab was before a reload, or else with the stored work. */
  async resume(): Promise<void> {
    const { remembered, work } = this;
    if (!remembered?.isUnstored) await work.storage.openStoredWork();
    if (work.current) this.remembered = undefined;
    if (work.current || !remembered) return;
    if (remembered.settings.isExample) return void work.open(await exampleWork(remembered.settings));
    const forget = (): void => {
      forgetSettings();
      this.remembered = undefined;
      this.say();
    };
    const text = `Your settings are kept. Choose ${namesText(remembered.names)} again to go on. `;
    this.say(text, button("Forget them", forget, "quiet"));
  }

  async openExample(): Promise<void> {
    const example = await exampleWork();
    if (this.waiting && areSameNames(contactsOf(this.waiting) ?? [], namesOf(example.files))) {
      this.showSaved(example, this.waiting);
    } else this.work.open(example);
  }

  /** Contacts, saved work, or both. */
  async openFiles(files: File[]): Promise<void> {
    const areSaved = await Promise.all(files.map(looksLikeSavedWork));
    const [saved, contacts] = [files[areSaved.indexOf(true)], files.filter((_, at) => !areSaved[at])];
    if (contacts.length === 0) return this.openSaved(saved);
    if (saved) this.waiting = await openSavedFile(saved);
    const settings = { ...this.work.current?.settings, isExample: false };
    if (this.waiting) this.showSaved({ files: contacts, settings }, this.waiting);
    else this.openContacts(contacts);
  }

  /** A file of a name that is open already takes that file's place. */
  addFiles(files: File[]): void {
    const { current } = this.work;
    const byName = new Map([...(current?.work.files ?? []), ...files].map((file) => [file.name, file]));
    current?.useFiles([...byName.values()]);
  }

  /** A file that is dropped beside open work could be meant for several places, so the user is asked. */
  async openDropped(files: File[]): Promise<void> {
    const { current } = this.work;
    const hasSaved = (await Promise.all(files.map(looksLikeSavedWork))).includes(true);
    if (!current?.tookEffort || hasSaved) return this.openFiles(files);
    const areOpen = namesOf(files).every((name) => namesOf(current.work.files).includes(name));
    if (areOpen && !current.settings.isExample) return this.addFiles(files);
    const contacts = current.context.words.contacts.many;
    const uses: Record<string, () => unknown> = {};
    for (const [key, label] of files.length === 1 ? current.fileFields() : []) {
      uses[`Use as “${label}”`] = () => current.set(key, files[0]);
    }
    uses[`Add to the ${contacts}`] = () => this.addFiles(files);
    uses[`Open as other ${contacts}`] = () => this.openFiles(files);
    const use = await askUser(`What should be done with ${namesText(namesOf(files))}?`, Object.keys(uses));
    if (use) await uses[use]();
  }

  async openSaved(file: File, job?: string): Promise<void> {
    const reopened = await openSavedFile(file);
    if (this.work.current) return this.showSaved(this.work.current.work, reopened, job);
    this.waiting = reopened;
    const names = contactsOf(reopened);
    this.say(
      `${printable(file.name)} is open. Now choose the contacts that it is about${names ? `, ${namesText(names)}` : ""}.`,
    );
  }

  /** Files of the same names as before are taken to be the same data, perhaps mended, and keep their settings. */
  private openContacts(files: File[]): void {
    const { work, remembered } = this;
    const isFor = (names: string[], { isExample }: Settings): boolean =>
      areSameNames(names, namesOf(files)) && !isExample;
    const known = [work.current, ...work.earlier].find(
      (other) => other && isFor(namesOf(other.work.files), other.settings),
    );
    if (known) {
      work.show(known);
      known.useFiles(files);
    } else if (remembered && isFor(remembered.names, remembered.settings)) {
      work.open({ files, settings: remembered.settings });
    } else return void work.open({ files, settings: {} });
    const afresh = button("Start afresh", () => work.open({ files, settings: {} }), "quiet");
    this.say("Your earlier settings for this file are back. ", afresh);
  }

  private showSaved({ files, settings: earlier }: Work, reopened: SavedFile, job?: string): void {
    const settings: Settings = { ...settingsOf(reopened), ...ticksIn(earlier) };
    if (settings.attributes && earlier.attributes instanceof File) settings.attributes = earlier.attributes;
    settings.isExample = earlier.isExample;
    // A list of whom to test stops nothing, so it can only be shown.
    if (job && reopened.saved.command !== "sentinels") settings.job = job;
    this.work.open({ files, settings }).showSaved(reopened.file);
    const names = contactsOf(reopened);
    this.waiting = names && !areSameNames(names, namesOf(files)) ? reopened : undefined;
    if (!names || !this.waiting) return;
    const dismiss = (): void => {
      this.waiting = undefined;
      this.say();
    };
    const text = `${printable(reopened.file.name)} was made from ${namesText(names)}, and not from ${namesText(namesOf(files))}. Choose those contacts to open it with them. `;
    this.say(text, button("Stay with these", dismiss, "quiet"));
  }

  private say(text?: string, action?: HTMLElement): void {
    this.noticed = this.work.current;
    fill(this.notice, text && warning(text, action));
  }

  private changed(workspace: Workspace): void {
    const { plan } = workspace.settings;
    const isOtherWork = workspace !== this.noticed;
    const earlierPlan = this.plan;
    this.plan = plan;
    if (isOtherWork) {
      this.waiting = undefined;
      this.say();
    } else if (plan !== earlierPlan && plan instanceof File && !isSavedWork(plan)) {
      this.attempt(this.openAsPlan(workspace, plan, earlierPlan));
    }
  }

  /** Saved work that is chosen as a plan to check brings its settings along, so it opens as other work. */
  private async openAsPlan({ settings }: Workspace, file: File, earlierPlan: Setting | undefined): Promise<void> {
    if (!(await looksLikeSavedWork(file))) return;
    [settings.plan, this.plan] = [earlierPlan, earlierPlan];
    await this.openSaved(file, "verify");
  }
}
