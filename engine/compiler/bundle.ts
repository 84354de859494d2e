import { WorldFiles } from "./files.ts";

/** A world's files as they were at one moment. */
export interface Bundle {
  readonly texts: ReadonlyMap<string, string>;
  /** The names in each folder. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
  /** The files that symbolic links bring in from elsewhere. */
  readonly foreign: ReadonlySet<string>;
  /** Where this process finds the game data, which is too large to be kept with the rest. */
  readonly dataFolder?: string | undefined;
}

/** A world that never looks for a script on the disk, so that lines played again after a restart meet the same scripts. */
export class BundledFiles extends WorldFiles {
  constructor(private readonly bundle: Bundle) {
    super(undefined);
  }

  override get dataFolder(): string | undefined {
    return this.bundle.dataFolder;
  }

  override isOnDisk(file: string): boolean {
    return this.bundle.texts.has(file);
  }

  override isInside(file: string): boolean {
    return !this.bundle.foreign.has(file);
  }

  protected override heldText(file: string): string | undefined {
    return this.bundle.texts.get(file);
  }

  protected override namesOnDisk(folder: string): string[] {
    return [...(this.bundle.folders.get(folder) ?? [])];
  }
}
