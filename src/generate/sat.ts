import { Complaints, DIMACS_COMMENT, linesOf, MAX_COUNT } from "../support/lines.ts";
import { countOf, formatNumber } from "../support/messages.ts";
import { type ClockOptions, type Construction, cutTest, Gadgets, refusePlan } from "./construction.ts";

interface Formula {
  variables: number;
  clauses: { literals: number[]; place: string }[];
}

const complaints: Complaints = new Complaints("The formula");

const nameOf = (literal: number): string => (literal > 0 ? `x${literal}` : `not-x${-literal}`);

/**
 * Theorems 3.2 and 6.2 of the paper: a plan fits the budget exactly if a 3,4-SAT formula is satisfiable.
 * The formula is DIMACS CNF text, or clauses such as `[1, -2, 3]`. `decode` gives each variable's true literal.
 */
export function satConstruction(
  formula: readonly (readonly number[])[] | string,
  options: ClockOptions = {},
): Construction<number[]> & { budget: number } {
  const { variables, clauses } = typeof formula === "string" ? parseFormula(formula) : checkClauses(formula);
  checkConditions({ variables, clauses });
  const gadgets = new Gadgets("satConstruction", options);
  const all = Array.from({ length: variables }, (_, index) => index + 1);
  for (const variable of all) {
    for (const leaf of [1, 2]) gadgets.meetEarly(`head-${variable}`, `head-${variable}-leaf-${leaf}`);
    for (const name of [variable, -variable].map(nameOf)) {
      gadgets.meetEarly(`head-${variable}`, name);
      gadgets.meetLate(name, `${name}-leaf`);
    }
  }
  for (const [index, { literals }] of clauses.entries()) {
    for (const literal of literals) gadgets.meetEarly(`clause-${index + 1}`, nameOf(literal));
  }
  const network = gadgets.network();
  return {
    network,
    limit: 6,
    budget: variables,
    decode: (plan) => {
      const isCut = cutTest(network, plan);
      const assignment = all.map((variable) => (isCut(`x${variable}`, `x${variable}-leaf`) ? variable : -variable));
      const isTrue = (literal: number): boolean => assignment[Math.abs(literal) - 1] === literal;
      if (clauses.every(({ literals }) => literals.some(isTrue))) return assignment;
      return refusePlan("satisfying assignment", "holds and fits the budget");
    },
  };
}

function checkClauses(formula: readonly (readonly number[])[]): Formula {
  if (!Array.isArray(formula) || !formula.every(Array.isArray)) {
    complaints.refuse("must be DIMACS CNF text, or a list of clauses such as [1, -2, 3]");
  }
  const clauses = formula.map((clause, index) => {
    const place = `index ${index}`;
    const literals = clause.map((word) => complaints.wholeNumber(word, "a literal", -MAX_COUNT, MAX_COUNT, place));
    if (literals.includes(0)) complaints.refuse("has the literal 0. Number the variables from 1", place);
    return { literals, place };
  });
  const variables = clauses.flatMap(({ literals }) => literals).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  return { variables, clauses };
}

function parseFormula(text: string): Formula {
  const lines = linesOf(text, DIMACS_COMMENT);
  const [variables, announced] = complaints.header(lines, "p cnf VARIABLES CLAUSES", /^p cnf$/i);
  const clauses: Formula["clauses"] = [];
  let open: number[] | undefined;
  for (const { words, place } of lines.slice(1)) {
    // SATLIB's files end with a line "%" and a stray 0.
    if (words[0] === "%") break;
    for (const word of words) {
      const literal = complaints.wholeNumber(word, "a literal", -variables, variables, place);
      if (!open) {
        open = [];
        clauses.push({ literals: open, place });
      }
      if (literal === 0) open = undefined;
      else open.push(literal);
    }
  }
  if (clauses.length !== announced) {
    const cause = `announces ${countOf(announced, "clause")}, but lists ${formatNumber(clauses.length)}`;
    complaints.refuse(`${cause}. Check that the file is whole and that each clause ends with 0`, lines[0].place);
  }
  return { variables, clauses };
}

function checkConditions({ variables, clauses }: Formula): void {
  if (clauses.length === 0) complaints.refuse("has no clause");
  const uses = new Map<number, number>();
  const usesOf = (literal: number): number => uses.get(literal) ?? 0;
  for (const { literals, place } of clauses) {
    if (literals.length !== 3 || new Set(literals.map(Math.abs)).size !== 3) {
      complaints.refuse("has a clause that is not on three different variables, as 3,4-SAT demands", place);
    }
    for (const literal of literals) {
      uses.set(literal, usesOf(literal) + 1);
      if (usesOf(literal) + usesOf(-literal) <= 4) continue;
      complaints.refuse(`has variable ${Math.abs(literal)} in a fifth clause, but 3,4-SAT allows four`, place);
    }
  }
  for (let variable = 1; variable <= variables; variable++) {
    const missing = [variable, -variable].find((literal) => usesOf(literal) === 0);
    if (missing === undefined) continue;
    complaints.refuse(
      `never has the literal ${missing}, but the construction needs each variable with both signs. Remove variable ${variable} and the clauses that it satisfies`,
    );
  }
}
