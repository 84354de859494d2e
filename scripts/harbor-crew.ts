// Who works the ferry, and what they call to each other.

export const FERRYMAN = 1001;
export const DOCKHAND = 1002;

export const READY_THE_BOAT = 1;
export const BOAT_IS_READY = 2;
