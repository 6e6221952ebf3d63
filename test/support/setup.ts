import fc from "fast-check";

// FUZZ_SEED and FUZZ_RUNS widen the search beyond what CI tries.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 2019), numRuns: Number(process.env.FUZZ_RUNS ?? 120) });

// Switches on the assertions of src/support/assert.ts.
Object.assign(globalThis, { FIREBREAK_CHECKS: true });
