import { button, h } from "../../views/dom.ts";
import { namesText } from "../../views/names.ts";
import { askUser } from "../dialog.ts";
import { stateOf } from "../files.ts";
import { namesOf, type Work } from "../work.ts";
import { forgetWork, type StoredWork, storedWork, storeWork, takeOverWork, updateWork } from "./stored-work.ts";
import { forgetSettings, rememberSettings } from "./tab-settings.ts";

const STORED =
  "Stored. Anyone who opens this address in this browser can see it. A private window forgets it when it is closed.";
const NOT_STORED = "The data is not stored. A reload keeps only the settings.";
const SHORT_OF_ROOM = "It may be short of room, or in private mode.";

/** The work whose stored copy this tab keeps up to date. */
interface Owned {
  work: Work;
  owner: string;
  /** The state of the files and settings when they were last written. */
  written: { files: string; settings: string };
}

const statesOf = ({ files, settings }: Work): Owned["written"] => ({
  files: stateOf(files),
  settings: stateOf(settings),
});

const newOwner = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** The buttons that store work and forget it. What it says is always read back from the browser's store. */
export class StorageView {
  // Each button keeps its place, so that the second click of a double one cannot undo the first.
  private readonly store = button("Store the data in this browser", () => this.inTurn(() => this.storeOpenWork()));
  private readonly forget = button("Forget the stored data", () => this.inTurn(() => this.forgetStoredWork()));
  private readonly reopen = button("Open the stored data", () => this.inTurn(() => this.openStoredWork()));
  private readonly status = h("span", { class: "status", role: "status", tabindex: -1 });
  readonly element = h("div", { class: "toolbar", hidden: true }, this.store, this.forget, this.reopen, this.status);
  private readonly otherTabs = new BroadcastChannel("firebreak");
  private readonly onOpen: (work: Work) => void;
  private work: Work | undefined;
  private owned: Owned | undefined;
  /** What last happened to the open work, where that needs saying. */
  private news: string | undefined;
  private queue: Promise<void> = Promise.resolve();

  constructor(onOpen: (work: Work) => void) {
    this.onOpen = onOpen;
    this.otherTabs.onmessage = () => this.inTurn();
    // Nothing tells a page that the browser has cleared its data.
    addEventListener("focus", () => this.inTurn());
    this.inTurn();
  }

  /** To be called when work is opened or changed. It is `settled` unless the user is still typing. */
  follow(work: Work, settled: boolean): void {
    if (work !== this.work) this.news = undefined;
    this.work = work;
    rememberSettings(work, !this.isStored);
    if (settled) this.inTurn(() => this.writeChanges());
  }

  /** Opens the stored work, if there is any, and takes it over from other tabs. */
  async openStoredWork(): Promise<void> {
    const stored = await storedWork();
    if (!stored) return;
    const [work, owner] = [{ files: stored.files, settings: stored.settings }, newOwner()];
    await takeOverWork(stored, owner).catch(() => {});
    this.own(work, owner, statesOf(work));
    this.onOpen(work);
  }

  private get isStored(): boolean {
    return this.owned !== undefined && this.owned.work === this.work;
  }

  /** Does one thing at a time, and then shows what the store holds. */
  private inTurn(action?: () => Promise<void>): void {
    this.queue = this.queue.then(action).then(async () => this.show(await storedWork()));
  }

  private own(work: Work, owner: string, written: Owned["written"]): void {
    [this.owned, this.news] = [{ work, owner, written }, undefined];
    this.otherTabs.postMessage("changed");
  }

  private async storeOpenWork(): Promise<void> {
    const { work } = this;
    if (!work || this.isStored) return;
    const earlier = await storedWork();
    const question = earlier && `This browser already stores ${namesText(namesOf(earlier.files))}, with its settings.`;
    if (question && !(await askUser(question, ["Store this in its place"]))) return;
    const [owner, written] = [newOwner(), statesOf(work)];
    try {
      await storeWork(work, owner);
      this.own(work, owner, written);
      rememberSettings(work, false);
    } catch {
      this.news = `The browser refused to store it. ${SHORT_OF_ROOM}`;
    }
  }

  private async writeChanges(): Promise<void> {
    const { owned } = this;
    if (!owned) return;
    const states = statesOf(owned.work);
    if (stateOf(states) === stateOf(owned.written)) return;
    try {
      await updateWork(owned.work, owned.owner, states.files !== owned.written.files);
      [owned.written, this.news] = [states, undefined];
    } catch {
      this.news = `The browser refused to store the latest changes. ${SHORT_OF_ROOM}`;
    }
  }

  private async forgetStoredWork(): Promise<void> {
    const stored = await storedWork();
    if (!stored) return;
    const question = `The stored ${namesText(namesOf(stored.files))} is not open here, so its settings would be lost.`;
    if (!this.isStored && !(await askUser(question, ["Forget it"]))) return;
    try {
      await forgetWork();
    } catch {
      this.news = "The browser refused. Clear this site’s data in its settings.";
      return;
    }
    if (this.isStored) forgetSettings();
    [this.owned, this.news] = [undefined, "Forgotten. This browser holds nothing of it once the page is closed."];
    this.otherTabs.postMessage("changed");
  }

  private show(stored: StoredWork | undefined): void {
    if (this.owned && this.owned.owner !== stored?.owner) {
      const cause = stored ? "Another tab has taken over the stored data" : "The stored data is gone";
      if (this.isStored) this.news = `${cause}, so the work in this tab is not stored.`;
      this.owned = undefined;
      if (this.work) rememberSettings(this.work, true);
    }
    const { isStored, work } = this;
    const hadFocus = this.element.contains(document.activeElement);
    const other = stored && !isStored && `This browser stores ${namesText(namesOf(stored.files))}.`;
    const text = [this.news ?? (isStored ? STORED : work && NOT_STORED), other].filter(Boolean).join(" ");
    if (this.status.textContent !== text) this.status.textContent = text;
    [this.store.hidden, this.store.disabled] = [!work, isStored];
    [this.forget.hidden, this.reopen.hidden, this.element.hidden] = [!stored, !other, !text];
    if (hadFocus && !document.activeElement?.matches("button:enabled:not([hidden])")) this.status.focus();
  }
}
