import { readFileSync } from "node:fs";
import { API, API_CLASSES, CONSTANTS } from "../../api/index.ts";
import { assetPath } from "../../base/assets.ts";
import { type FunctionEntry, INTRINSICS, type Manifest, SERVICES, type Service } from "../../guest/prelude/manifest.ts";
import { decodeImage, encodeImage } from "../../sandbox/image-file.ts";
import {
  buildImage,
  COVERAGE_CALL,
  expectValue,
  type GuestRef,
  type Image,
  type Machine,
  WORD_CALL,
} from "../../sandbox/index.ts";
import type { ApiClass, ApiFunction, Subject } from "../definitions/function.ts";
import { COMMON_VARIABLES, EVENTS } from "../events/index.ts";

export type Services = Readonly<Record<Service, GuestRef>>;

/** Host calls are numbered: the intrinsics, then the `$variables`, then the API. */
export interface Numbering {
  readonly variables: readonly string[];
  readonly firstVariable: number;
  readonly firstFunction: number;
}

export interface GuestImage extends Image<Services> {
  readonly numbering: Numbering;
  readonly classIndices: ReadonlyMap<ApiClass<Subject>, number>;
}

export const IMAGE_ASSET = "heap.bin";
const PRELUDE_FILE = "<prelude>";

function describeFunction({ owner, name, aliases = [], params, isInternal = false }: ApiFunction): FunctionEntry {
  const last = params.at(-1);
  return {
    owner: owner.name,
    names: [name, ...aliases],
    isHidden: isInternal,
    packed: params.flatMap((param, index) => (param.kind === "data" ? [index] : [])),
    packsRest: last?.kind === "data" && last.isRest,
    resolverAt: last?.kind === "resolver" ? params.length - 1 : undefined,
  };
}

function manifest(): Manifest {
  const exported = EVENTS.flatMap((event) => Object.keys(event.exports));
  return {
    classes: API_CLASSES.map(({ name, parent }) => ({ name, parent: parent?.name })),
    variables: [...new Set([...Object.keys(COMMON_VARIABLES), ...exported])],
    functions: API.map(describeFunction),
    constants: Object.keys(CONSTANTS),
  };
}

function install(machine: Machine, described: Manifest): Services {
  const names = [...INTRINSICS, ...described.variables.map(() => ""), ...API.map(({ name }) => name)];
  const natives = names.map((name, index) => machine.newFunction(name, index + 1));
  const compiled = [COVERAGE_CALL, WORD_CALL].map((id) => machine.newFunction("", id));
  const source = `(() => { ${readFileSync(assetPath("prelude.js"), "utf8")}; return prelude.install; })()`;
  const installer = expectValue(machine, machine.evaluate(source, PRELUDE_FILE));
  const service = expectValue(machine, machine.call(installer, [JSON.stringify(described), natives, ...compiled]));
  return Object.fromEntries(SERVICES.map((name) => [name, machine.refAt(machine.call(service, [name]))])) as Services;
}

function build(described: Manifest): Image<Services> {
  return buildImage((machine) => install(machine, described));
}

/** What the build stores as `IMAGE_ASSET`. */
export function encodedGuestImage(): Buffer {
  return encodeImage(build(manifest()), JSON.stringify(manifest()));
}

let image: GuestImage | undefined;

/** The hardened heap, with the API installed, that every zone starts from. */
export function guestImage(): GuestImage {
  if (image) return image;
  const described = manifest();
  const { variables } = described;
  const firstVariable = INTRINSICS.length + 1;
  // Run from source, the definitions may be newer than the build.
  const stored = decodeImage<Services>(readFileSync(assetPath(IMAGE_ASSET)), JSON.stringify(described));
  image = {
    ...(stored ?? build(described)),
    numbering: { variables, firstVariable, firstFunction: firstVariable + variables.length },
    classIndices: new Map(API_CLASSES.map((apiClass, index) => [apiClass, index])),
  };
  return image;
}
