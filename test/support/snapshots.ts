import { expect } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../engine/host/snapshot/index.ts";

/** With CHECK_SNAPSHOTS=20, each test's first 20 lines are also played on a restored copy of its world. It is slow. */
const LINES_CHECKED = Number(process.env.CHECK_SNAPSHOTS ?? 0);

const hooksOf = ({ store, answers }) => [store.backend, store.onWrite, answers.answerer, answers.onUnanswered];

/** Whatever state a test leaves behind, `serve` must be able to save. Tools' hooks are not the world's own. */
export function checkSavable(engine) {
  const { world } = engine;
  const outside = [...hooksOf(world), world.instruments, world.library];
  takeSnapshot(
    engine,
    outside.map((hook, index) => [`hook ${index}`, hook]),
  );
}

/** Dispatches a line, which is the test's `count`th. */
export function dispatchChecked(engine, line, count) {
  const { world } = engine;
  const isCopyable = ![...hooksOf(world), world.instruments.profile, world.instruments.coverage].some(Boolean);
  if (count > LINES_CHECKED || !isCopyable) return engine.dispatch(line);
  const copy = restoreSnapshot(takeSnapshot(engine)).engine;
  try {
    const dispatched = engine.dispatch(line);
    expect(copy.dispatch(line), `a restored world, at ${JSON.stringify(line)}`).toEqual(dispatched);
    return dispatched;
  } finally {
    copy.close();
  }
}

/** The engine as a release with other guest code would restore it. The caller closes it. */
export function upgraded(engine) {
  const snapshot = takeSnapshot(engine);
  snapshot.write("other", snapshot.indexOf('"image":"') + '"image":"'.length);
  return restoreSnapshot(snapshot);
}
