import { filterContacts } from "../../network/graph.ts";
import { rankTimes } from "../../network/instants.ts";
import { changedRule, type Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import { type CutFlags, type Cuts, isRemoved } from "../../network/problem.ts";
import { withContacts } from "../../network/restrict.ts";
import { type MovementRule, NEVER } from "../../policy/standstill.ts";
import type { Barrier, Postponement } from "../../spread/simulate-outbreak.ts";
import { groupBy, range } from "../../support/arrays.ts";
import type { Note } from "../../support/messages.ts";
import { cutsWhere, hasConditions } from "../options/conditions.ts";
import { cutsOption } from "../options/model.ts";
import { plannedCuts } from "../options/planned-cuts.ts";
import { type PostponedNetwork, postponedNetwork } from "../policy/postponed.ts";
import { movementRuleOption } from "../policy/rule.ts";
import type { Burden, SettledMeasure } from "./types.ts";

/** What a measure does to each recorded contact and vertex. It is built up one part of the measure at a time. */
export class Effect {
  /** By recorded contact: 1 if it is never made. */
  private readonly stopped: Uint8Array;
  private readonly tests: Barrier;
  /** Cuts of links or contacts that can fail. They work as tests do. */
  private readonly planned: Barrier;
  private readonly protection: Barrier;
  private postponed: PostponedNetwork | undefined;
  private readonly network: Network;
  private readonly cuts: Cuts;
  private readonly rule: MovementRule | undefined;

  /** Looks up the measure's conditions and its plan, which finds every mistake in them. */
  constructor(network: Network, measure: SettledMeasure, notes: Note[]) {
    const { test, sensitivity = 1, effectiveness = 1, plan } = measure;
    const cuts = cutsOption(network, "contacts");
    const none = (): Uint8Array => new Uint8Array(network.contacts);
    const isRule = ["standstill", "ban", "exempt", "exemptArrival", "wholeDays"].some((key) => key in measure);
    [this.network, this.cuts, this.stopped] = [network, cuts, none()];
    this.rule = isRule
      ? movementRuleOption(network, { cuts, cost: new Float64Array(cuts.count) }, measure, notes)
      : undefined;
    this.tests = { of: "contacts", flags: none().fill(Number(test === true)), effectiveness: sensitivity };
    this.planned = { of: "contacts", flags: none(), effectiveness };
    this.protection = { of: "vertices", flags: new Uint8Array(network.vertices.length), effectiveness };
    if (typeof test !== "boolean" && hasConditions(test)) {
      addCuts(this.tests.flags, cuts, cutsWhere(network, cuts, test, { option: "test", rows: "every" }, notes));
    }
    if (plan) this.addPlan(plan, notes);
  }

  /** Whether the plan has stopped or tested any contact. */
  get cutsContacts(): boolean {
    return this.stopped.includes(1) || this.planned.flags.includes(1);
  }

  addPlan(plan: Plan, notes: Note[]): void {
    const cuts = cutsOption(this.network, plan.kind);
    const flags = plannedCuts(this.network, cuts, plan, notes);
    if (plan.kind === "vertices") for (const [vertex, flag] of flags.entries()) this.protection.flags[vertex] |= flag;
    else addCuts(this.planned.effectiveness < 1 ? this.planned.flags : this.stopped, cuts, flags);
  }

  /** Applies the ban and the standstill. What the plan stops is banned too, and so starts no standstill. */
  applyRule(): void {
    const { rule, cuts, stopped } = this;
    if (!rule) return;
    for (let contact = 0; contact < stopped.length; contact++) {
      if (!stopped[contact]) continue;
      rule.banned[cuts.cutOf[contact]] = 1;
      rule.exempt[cuts.cutOf[contact]] = 0;
    }
    this.postponed = postponedNetwork(this.network, cuts, rule);
    for (let contact = 0; contact < stopped.length; contact++)
      stopped[contact] = Number(this.postponed.delay[contact] === NEVER);
  }

  /** Puts the contacts that are still made before a desk, at the times when they are made. */
  async applyDesk(refuse: (made: Network) => Promise<Uint8Array>): Promise<void> {
    const made = this.madeNetwork();
    const refused = await refuse(made.network);
    for (const [contact, madeAs] of made.contactOf.entries()) if (refused[madeAs]) this.stopped[contact] = 1;
  }

  /** The measure for a simulation. Each kind of barrier keeps its place, so that it has the same coins in every measure. */
  simulated(model: Model): { barriers: Barrier[]; postponed?: Postponement } {
    const stops: Barrier = { of: "contacts", flags: this.stopped, effectiveness: 1 };
    const barriers = [stops, this.tests, this.planned, this.protection];
    return { barriers, postponed: this.postponed && postponementOf(model, this.postponed) };
  }

  /** The model of the contacts that can transmit if all that can fail does fail: `model` itself, if all can. */
  atWorst(model: Model): Model {
    const { edgeOf, edgeSource, edgeTarget } = model.graph;
    const surely = ({ flags, effectiveness }: Barrier, item: number): boolean =>
      effectiveness === 1 && flags[item] === 1;
    const graph = this.postponed?.network.graph ?? model.graph;
    const isOpen = new Uint8Array(graph.time.length);
    for (let contact = 0; contact < this.stopped.length; contact++) {
      const isProtected =
        surely(this.protection, edgeSource[edgeOf[contact]]) || surely(this.protection, edgeTarget[edgeOf[contact]]);
      if (this.stopped[contact] || isProtected || surely(this.tests, contact)) continue;
      isOpen[this.postponed ? this.postponed.contactOf[contact] : contact] = 1;
    }
    if (!this.postponed && !isOpen.includes(0)) return model;
    const rule = this.postponed ? changedRule(model.rule, graph.instants) : model.rule;
    return { ...model, rule, graph: filterContacts(graph, (contact) => isOpen[contact] === 1) };
  }

  burden(): Burden {
    const { edgeOf, edgeSource, edgeTarget } = this.network.graph;
    const isProtected = this.protection.flags;
    const isAffected = isProtected.slice();
    const counts = { stopped: 0, delayed: 0, tested: 0, protected: 0 };
    let totalDelay = 0;
    for (let contact = 0; contact < this.stopped.length; contact++) {
      const [source, target] = [edgeSource[edgeOf[contact]], edgeTarget[edgeOf[contact]]];
      const delay = this.postponed?.delay[contact] ?? 0;
      const isTested = this.tests.flags[contact] || this.planned.flags[contact];
      const fate = this.stopped[contact] ? "stopped" : delay > 0 ? "delayed" : isTested ? "tested" : undefined;
      if (fate === "delayed") totalDelay += delay;
      if (fate) [isAffected[source], isAffected[target]] = [1, 1];
      if (fate || isProtected[source] || isProtected[target]) counts[fate ?? "protected"]++;
    }
    return {
      ...counts,
      affectedContacts: counts.stopped + counts.delayed + counts.tested + counts.protected,
      affectedVertices: isAffected.reduce((count, flag) => count + flag, 0),
      meanDelay: totalDelay / Math.max(1, counts.delayed),
    };
  }

  private madeNetwork(): Pick<PostponedNetwork, "network" | "contactOf"> {
    if (this.postponed) return this.postponed;
    const kept = range(this.stopped.length).filter((contact) => !this.stopped[contact]);
    const contactOf = new Int32Array(this.stopped.length).fill(NEVER);
    for (const [position, contact] of kept.entries()) contactOf[contact] = position;
    return { network: withContacts(this.network, kept), contactOf };
  }
}

function addCuts(byContact: Uint8Array, cuts: Cuts, flags: CutFlags): void {
  for (let contact = 0; contact < byContact.length; contact++)
    if (isRemoved(cuts, flags, contact)) byContact[contact] = 1;
}

/** A run starts at a recorded time, so the postponed contacts get every recorded instant beside their own. */
function postponementOf(recorded: Model, { network: { graph }, contactOf }: PostponedNetwork): Postponement {
  const { instants, ranks } = rankTimes([graph.instants, recorded.graph.instants]);
  const time = graph.time.map((instant) => ranks[0][instant]);
  const arrival = graph.arrival === graph.time ? time : graph.arrival.map((instant) => ranks[0][instant]);
  const made = range(contactOf.length).filter((contact) => contactOf[contact] !== NEVER);
  return {
    model: { ...recorded, graph: { ...graph, instants, time, arrival }, rule: changedRule(recorded.rule, instants) },
    instantOf: ranks[1],
    recorded: groupBy(contactOf, time.length, made),
  };
}
