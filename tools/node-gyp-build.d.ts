/** Loads the addon of the package in a folder. */
declare function load(folder: string): Record<string, unknown>;

export = load;
