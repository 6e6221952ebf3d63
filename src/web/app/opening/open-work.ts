import { button, fill, h } from "../../views/dom.ts";
import { namesText } from "../../views/names.ts";
import { StorageView } from "../storage/storage-view.ts";
import { namesOf, type Work } from "../work.ts";
import { Workspace } from "../workspace.ts";

const titleOf = ({ files, settings }: Work): string =>
  `${namesText(namesOf(files))}${settings.isExample ? ", a synthetic example" : ""}`;

/** The work on show, and all that this tab showed before it. Opening something else discards nothing. */
export class OpenWork {
  readonly storage = new StorageView((work) => this.open(work));
  private readonly title = h("p", { class: "file-name", tabindex: -1, hidden: true });
  private readonly files = h("ul", { class: "chips" });
  private readonly earlierList = h("div", { class: "toolbar", hidden: true });
  readonly heading = h("div", {}, this.title, this.files, this.storage.element, this.earlierList);
  readonly element = h("div");
  current: Workspace | undefined;
  /** The latest first. */
  earlier: Workspace[] = [];
  private readonly onChange: (workspace: Workspace) => void;
  private readonly leftAt = new WeakMap<Workspace, string>();
  private shownFiles: File[] | undefined;

  constructor(onChange: (workspace: Workspace) => void) {
    this.onChange = onChange;
  }

  open(work: Work): Workspace {
    const workspace: Workspace = new Workspace(work, (settled) => this.changed(workspace, settled));
    this.show(workspace);
    return workspace;
  }

  show(workspace: Workspace): void {
    const left = this.current;
    if (left === workspace) return;
    left?.suspend();
    this.current = workspace;
    this.earlier = [...(left?.tookEffort ? [left] : []), ...this.earlier.filter((other) => other !== workspace)];
    if (left) this.leftAt.set(left, new Date().toLocaleTimeString());
    const titles = [workspace, ...this.earlier].map(({ work }) => titleOf(work));
    const back = (other: Workspace): HTMLElement => {
      const title = titleOf(other.work);
      const time = titles.indexOf(title) === titles.lastIndexOf(title) ? "" : ` as it was at ${this.leftAt.get(other)}`;
      return button(`Back to ${title}${time}`, () => this.show(other));
    };
    fill(this.earlierList, this.earlier.map(back));
    [this.earlierList.hidden, this.title.hidden] = [this.earlier.length === 0, false];
    fill(this.element, workspace.element);
    workspace.resume();
    this.title.focus();
  }

  private changed(workspace: Workspace, settled: boolean): void {
    const { work } = workspace;
    this.storage.follow(work, settled);
    this.onChange(workspace);
    if (work.files === this.shownFiles) return;
    this.shownFiles = work.files;
    this.title.textContent = titleOf(work);
    const chip = (file: File): HTMLElement => {
      const name = namesText([file.name]);
      const remove = (): void => {
        workspace.useFiles(work.files.filter((other) => other !== file));
        this.title.focus();
      };
      return h("li", {}, name, Object.assign(button("×", remove, "quiet"), { ariaLabel: `Leave out ${name}` }));
    };
    fill(this.files, work.files.length > 1 && work.files.map(chip));
  }
}
