import { readFileSync } from "node:fs";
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
import { type ApiCatalog, namesOf, type Overloads } from "../definitions/catalog.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import { formsOf } from "../definitions/overloads.ts";
import { COMMON_VARIABLES, EVENTS } from "../events/index.ts";
import { packingOf } from "./arguments.ts";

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

function describeFunction(overloads: Overloads): FunctionEntry {
  const { owner, params, isInternal = false } = overloads[0]!;
  const takesData = overloads.some((each) => each.params.some(({ kind }) => kind === "data"));
  return {
    owner: owner.name,
    names: namesOf(overloads),
    isHidden: isInternal,
    packing: takesData ? packingOf(formsOf(overloads)) : "",
    resolverAt: params.at(-1)?.kind === "resolver" ? params.length - 1 : undefined,
  };
}

function manifest(api: ApiCatalog): Manifest {
  const exported = EVENTS.flatMap((event) => Object.keys(event.exports));
  return {
    classes: api.classes.map(({ name, parent }) => ({ name, parent: parent?.name })),
    variables: [...new Set([...Object.keys(COMMON_VARIABLES), ...exported])],
    functions: api.installed.map(describeFunction),
    constants: Object.keys(api.constants),
  };
}

function install(machine: Machine, described: Manifest): Services {
  const names = [
    ...INTRINSICS,
    ...described.variables.map(() => ""),
    ...described.functions.map(({ names }) => names[0]!),
  ];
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
export function encodedGuestImage(api: ApiCatalog): Buffer {
  return encodeImage(build(manifest(api)), JSON.stringify(manifest(api)));
}

const images = new Map<ApiCatalog, GuestImage>();

/** The hardened heap, with the API installed, that every zone starts from. */
export function guestImage(api: ApiCatalog): GuestImage {
  const known = images.get(api);
  if (known) return known;
  const described = manifest(api);
  const { variables } = described;
  const firstVariable = INTRINSICS.length + 1;
  // Run from source, the definitions may be newer than the build.
  const stored = decodeImage<Services>(readFileSync(assetPath(IMAGE_ASSET)), JSON.stringify(described));
  const image = {
    ...(stored ?? build(described)),
    numbering: { variables, firstVariable, firstFunction: firstVariable + variables.length },
    classIndices: new Map(api.classes.map((apiClass, index) => [apiClass, index])),
  };
  images.set(api, image);
  return image;
}
