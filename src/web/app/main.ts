import "../styles/index.css";
import "../styles/app.css";
import { dropZone } from "./opening/drop-zone.ts";
import { Opener } from "./opening/opener.ts";

const opener = new Opener();
const { work } = opener;

const zone = dropZone({
  onChosen: (files) => opener.attempt(opener.openFiles(files)),
  onAdded: (files) => opener.addFiles(files),
  onDropped: (files) => opener.attempt(opener.openDropped(files)),
  onSaved: (file) => opener.attempt(opener.openSaved(file)),
  onExample: () => opener.attempt(opener.openExample()),
});
document.querySelector("#not-started")?.replaceWith(zone, opener.failure, work.heading, opener.notice, work.element);

// The user may have been away to edit a file.
addEventListener("focus", () => void work.current?.checkFiles());
// Results do not outlast the page, so the browser asks before one that took long is lost.
addEventListener("beforeunload", (event) => {
  if ([work.current, ...work.earlier].some((workspace) => workspace?.hasSlowResult)) event.preventDefault();
});

opener.attempt(opener.resume());
