interface NodeKind {
  type: string;
  named: boolean;
}

interface Children {
  multiple: boolean;
  required: boolean;
  types: NodeKind[];
}

/** An entry of `node-types.json`. */
export type NodeInfo =
  | (NodeKind & { subtypes: NodeKind[] })
  | (NodeKind & { fields: Record<string, Children>; children: Children[] });

/** A grammar, as `Parser.setLanguage` takes it. Its queries have Neovim's capture names. */
export interface Grammar {
  name: string;
  /** The native language, which only the tree-sitter package can use. */
  language: any;
  nodeTypeInfo: NodeInfo[];
  /** The WebAssembly build, for web-tree-sitter's `Language.load`. */
  wasmPath: string;
  readonly HIGHLIGHTS_QUERY: string;
  readonly INJECTIONS_QUERY: string;
  readonly FOLDS_QUERY: string;
  readonly INDENTS_QUERY: string;
  readonly TEXTOBJECTS_QUERY: string;
  readonly BRACKETS_QUERY: string;
  readonly OUTLINE_QUERY: string;
}

export const ucl: Grammar;
export const huml: Grammar;
export const up: Grammar;
export const udl: Grammar;
export const uber: Grammar;
