export default { test: { setupFiles: ["tests/fakes/fake-clock.ts"] } };
