import { NOT_CONVERTED } from "../diagnostics/index.ts";
import { finding } from "../finding.ts";
import type { Script } from "../script.ts";

const FAILURE = /^ NOT CONVERTED: (.*)/;
const COMPATIBILITY_MODULE = /^questhost\/(?:perl|lua)\//;

/** What `import` left for the author to rewrite: a whole file, or a statement. */
export function checkConversion({ source, modules }: Script): void {
  const { program, comments, locate } = source.parsed;
  const failure = program.body.length === 0 ? comments.find(({ value }) => FAILURE.test(value)) : undefined;
  if (failure) {
    const site = { file: source.file, ...locate(failure.start), length: failure.end - failure.start };
    const text = `This file does nothing, as its original could not be converted: ${FAILURE.exec(failure.value)![1]}`;
    source.findings.push(finding(NOT_CONVERTED, site, text));
  }
  for (const {
    callee,
    arguments: [what],
  } of source.nodes.all("CallExpression")) {
    const origin = callee.type === "Identifier" ? modules.originOf(callee) : undefined;
    if (origin?.name !== "unconverted" || !COMPATIBILITY_MODULE.test(origin.file) || what?.type !== "Literal") continue;
    source.report(NOT_CONVERTED, callee, `This throws when it is reached. Not converted: ${what.value}.`, false);
  }
}
