export type Value = string | number | boolean;

export interface PreferenceOptions<T extends Value> {
  /** Its name in the window. Default: made from its key. */
  readonly label?: string;
  readonly description?: string;
  /** Its tab in the window. Default: "General". */
  readonly category?: string;
  /** "player" is shared by all the characters of an account. Default: "character". */
  readonly scope?: "character" | "player";
  /** What it is until it is set. A function may read other preferences. */
  readonly default?: T | ((client: Client) => T);
  /** For `randomize_preferences`. Default: as its default is made. */
  random?(client: Client): T;
  /** Puts it into effect, whenever the player enters a zone and whenever it changes. */
  apply?(client: Client, value: T): unknown;
  /** Is called for a change, in place of `apply`. */
  apply_updated?(client: Client, value: T, before: T): unknown;
  /** Lower ones are applied first. Default: 0. */
  readonly priority?: number;
  /** While this is false, it is not shown, set or applied. */
  is_accessible?(client: Client): boolean;
  /** A further rule for its values. */
  is_valid?(value: T, client: Client): boolean;
}

export interface NumericOptions extends PreferenceOptions<number> {
  readonly minimum: number;
  readonly maximum: number;
  /** Values are rounded to whole steps from the minimum. Default: 1. */
  readonly step?: number;
  readonly unit?: string;
}

/** With an icon or an image, the window offers the choices as a grid of pictures. */
export interface Choice<T extends string = string> {
  readonly value: T;
  readonly label?: string;
  readonly icon?: string;
  readonly image?: string;
}

export interface ChoiceOptions<T extends string> extends PreferenceOptions<NoInfer<T>> {
  readonly choices: readonly (T | Choice<T>)[];
}

export interface TextOptions extends PreferenceOptions<string> {
  readonly max_length?: number;
}

export interface NameOptions extends TextOptions {
  readonly allow_numbers?: boolean;
}

export interface Preference<T extends Value> {
  readonly key: string;
  /** The first read stores the default, so that a random one stays. */
  get(client: Client): T;
  /** Returns false, and changes nothing, if the value is not valid or the preference is not accessible. */
  set(client: Client, value: T): boolean;
  /** Sets it to its default. */
  reset(client: Client): boolean;
}
