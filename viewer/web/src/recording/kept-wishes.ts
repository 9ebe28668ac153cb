import type { ReloadStore } from "../platform/reload-store";
import type { NetworkRule, Probe } from "../protocol/specs.generated";
import type { Recording } from "./recording";

/**
 * Brings back the probes and rules from before a reload, and keeps them from now on. Call it before the session starts.
 * They come back disabled: a page that is opened again, perhaps days later, must not change the app by itself.
 */
export async function keepWishes(recording: Recording, store: ReloadStore): Promise<void> {
  const { session, rules, probes } = recording;
  const kept = store.read<[string, Probe][]>("probes") ?? [];
  await session.changeProbes(new Map(kept.map(([key, probe]) => [key, { ...probe, disabled: true }])));
  rules.restore(store.read<NetworkRule[]>("rules") ?? []);

  let { entries } = rules;
  probes.onChange(() => store.write("probes", [...probes.items]));
  recording.onChange(() => {
    if (entries === rules.entries) return;
    entries = rules.entries;
    store.write(
      "rules",
      entries.map(({ rule }) => rule),
    );
  });
}
