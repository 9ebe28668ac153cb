// The files share their modules, since loading those anew for each takes longer than the tests.
export default { test: { setupFiles: ["tests/fakes/fake-clock.ts"], isolate: false } };
