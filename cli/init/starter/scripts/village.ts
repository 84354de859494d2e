// A module that any script can import. These ids are in world.yaml.

export const CAT = 2;
export const MUG_OF_CIDER = 101;
