/** What JSON can hold. */
export type Data = null | boolean | number | string | Data[] | { [key: string]: Data };
