import type { Network } from "../../index.ts";
import { type OutbreakStory, outbreakStory, type Scenario } from "./outbreak-story.ts";

const SUGGESTIONS = 8;

export function suggestVertices({ vertices }: Network, text: string): string[] {
  const wanted = text.trim().toLowerCase();
  const found: string[] = [];
  for (const name of vertices) {
    if (name.toLowerCase().includes(wanted) && found.push(name) === SUGGESTIONS) break;
  }
  return found;
}

/** The story of the vertex with this name, or else of the only one whose name contains the text. */
export function lookUpStory(scenario: Scenario, text: string): OutbreakStory | undefined {
  const { network } = scenario;
  const exact = [text, text.trim()].filter((name) => network.vertices.includes(name)).slice(0, 1);
  const found = exact.length > 0 ? exact : suggestVertices(network, text);
  return found.length === 1 ? outbreakStory(scenario, found[0]) : undefined;
}
