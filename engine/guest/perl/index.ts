// `questhost/perl`: the parts of Perl that scripts converted by `questhost import` still need.

export * from "./collections.ts";
export * from "./columns.ts";
export * from "./events.ts";
export * from "./list-util.ts";
export * from "./offer.ts";
export * from "./patterns.ts";
export * from "./scalars.ts";
export * from "./text.ts";
export * from "./time.ts";
