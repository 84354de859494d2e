import { posix } from "node:path";
import { didYouMean, quote } from "../../../base/input/index.ts";
import type { WorldFiles } from "../../../compiler/index.ts";
import { BUTTONS, placeMistake, propMistake, ruleOf, specOf } from "../../../guest/ui/catalogue.ts";
import { image } from "../../../guest/ui/rules.ts";
import { BAD_VIEW, MISSING_AWAIT, MISSING_IMAGE } from "../diagnostics/index.ts";
import type { Script } from "../script.ts";
import { isCallable, isTested, keyOf, type Node, type NodeOf, parentOf } from "../tree.ts";

const UI = "questhost/ui/index.ts";
const JSX_RUNTIME = "questhost/ui/jsx-runtime.ts";
const ALWAYS_ALLOWED = /^(children|content|key)$/;

/** "Button" or "LabeledList.Item", however it was imported. */
function exportedName(script: Script, node: Node): string | undefined {
  const origin = script.modules.originOf(node);
  if (origin) return origin.file === UI ? origin.name : undefined;
  const whole = node.type === "MemberExpression" ? exportedName(script, node.object) : undefined;
  return whole && `${whole}.${keyOf(node as NodeOf<"MemberExpression">)}`;
}

function checkProp({ source, inference }: Script, type: string, property: NodeOf<"Property">): void {
  const name = keyOf(property);
  if (name === undefined || ALWAYS_ALLOWED.test(name) || (name === "buttons" && !placeMistake(type, BUTTONS))) return;
  const value = isCallable(property.value) ? (): void => {} : inference.constant(property.value);
  if (ruleOf(specOf(type)!, name) && (value === undefined || value === null)) return;
  const mistake = propMistake(type, name, value, didYouMean);
  if (mistake) source.report(BAD_VIEW, property.key, mistake);
}

function checkElement(script: Script, [tag, props]: readonly Node[]): void {
  if (tag?.type === "Literal") {
    script.source.report(
      BAD_VIEW,
      tag,
      `A view has no HTML, so <${tag.value}> is not possible. Use <Box> and the like.`,
    );
    return;
  }
  const type = tag && exportedName(script, tag);
  if (!specOf(type) || props?.type !== "ObjectExpression") return;
  for (const property of props.properties) if (property.type === "Property") checkProp(script, type!, property);
}

/** A promise is always true, so an unawaited yes or no always passes. */
function checkModal({ source }: Script, call: NodeOf<"CallExpression">, name: string): void {
  if (name === "modal.message" || !(isTested(call) || parentOf(call).type === "ExpressionStatement")) return;
  source.report(MISSING_AWAIT, call.callee, `Without \`await\`, ${name} gives a promise and not the answer.`);
}

function checkImages({ source }: Script, files: WorldFiles): void {
  for (const literal of source.nodes.all("Literal")) {
    const path = literal.value;
    const found = image.holds(path) ? files.find(path, [""]) : path;
    if (found === path || typeof path !== "string") continue;
    const folder = posix.dirname(path);
    const siblings = found === undefined ? files.list(folder).map((name) => `${folder}/${name}`) : [found as string];
    source.report(MISSING_IMAGE, literal, `There is no picture ${quote(path)}.${didYouMean(path, siblings)}`);
  }
}

export function checkViews(script: Script, files: WorldFiles): void {
  const { modules, source } = script;
  if (![...modules.imported].some((file) => /^questhost\/(ui|preferences)\//.test(file))) return;
  for (const call of source.nodes.all("CallExpression")) {
    const origin = modules.originOf(call.callee);
    const name = exportedName(script, call.callee);
    if (origin?.file === JSX_RUNTIME || name === "createElement") checkElement(script, call.arguments);
    else if (name?.startsWith("modal.")) checkModal(script, call, name);
    else if (name) checkElement(script, [call.callee, ...call.arguments]);
  }
  checkImages(script, files);
}
