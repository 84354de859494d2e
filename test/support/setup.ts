// Runs before each test file. Whatever world a test runs in this process, its lines and effects must fit the schemas.

import { beforeEach, expect, onTestFinished } from "vitest";
import { Engine, loadTranslators } from "../../engine/host/index.ts";
import { checkEffect, checkLine, misfits } from "./schemas.ts";

await loadTranslators();

const { prototype } = Engine;
if (!prototype.dispatch.isChecked) {
  const { dispatch } = prototype;
  prototype.dispatch = function (line) {
    const { names } = this.world;
    const dispatched = dispatch.call(this, line);
    checkLine(line, names);
    for (const effect of dispatched.effects) checkEffect(effect, this.world.names);
    return dispatched;
  };
  prototype.dispatch.isChecked = true;
}

// The hook that is set first runs last, after those that check what a served world said.
beforeEach(() =>
  onTestFinished(() => {
    const found = [...misfits].slice(0, 3);
    misfits.clear();
    if (found.length > 0) expect.fail(`These do not fit the schemas:\n${found.join("\n")}`);
  }),
);
