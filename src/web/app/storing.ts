import { button, h } from "../views/dom.ts";
import { forgetSettings, forgetWork, rememberSettings, storeWork, updateStoredSettings, type Work } from "./storage.ts";

/** Keeps one piece of work over a reload, with the button that stores its files and forgets them. */
export class Storing {
  private readonly toggle = button("", () => void this.change());
  private readonly status = h("span", { class: "status", role: "status" });
  readonly element = h("div", { class: "toolbar" }, this.toggle, this.status);
  private readonly work: Work;
  isStored: boolean;

  constructor(work: Work, isStored: boolean) {
    [this.work, this.isStored] = [work, isStored];
    this.show("The data is not stored. A reload keeps only the settings.");
  }

  remember(settled: boolean): void {
    rememberSettings(this.work);
    if (this.isStored && settled) void updateStoredSettings(this.work.settings);
  }

  private async change(): Promise<void> {
    const wanted = !this.isStored;
    try {
      await (wanted ? storeWork(this.work) : forgetWork());
      if (!wanted) forgetSettings();
      this.isStored = wanted;
      this.show("Forgotten. This browser holds nothing of it once the page is closed.");
    } catch {
      this.status.textContent = wanted
        ? "The browser refused to store it. It may be short of room, or in private mode."
        : "The browser refused. Clear this site’s data in its settings.";
    }
  }

  private show(unstored: string): void {
    this.toggle.textContent = this.isStored ? "Forget the stored data" : "Store the data in this browser";
    this.status.textContent = this.isStored
      ? "Stored. Anyone who opens this address in this browser can see it."
      : unstored;
  }
}
