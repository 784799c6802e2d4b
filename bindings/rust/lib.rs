//! [Tree-sitter] grammars for five hand-written data formats: UCL, HUML, UP, UDL and ÜBER.
//!
//! Each grammar has a feature, a `LANGUAGE_*` constant, and a module with its queries and
//! node types. All five features are on by default.
//!
//! ```
//! # #[cfg(feature = "ucl")] {
//! let mut parser = tree_sitter::Parser::new();
//! parser.set_language(&tree_sitter_humanconf::LANGUAGE_UCL.into())?;
//!
//! let tree = parser.parse("timeout = 30s;", None).unwrap();
//! assert_eq!(
//!     tree.root_node().to_sexp(),
//!     "(document (pair key: (key) value: (number)))",
//! );
//! # }
//! # Ok::<(), tree_sitter::LanguageError>(())
//! ```
//!
//! The grammars share one vocabulary of nodes, so one query serves them all:
//!
//! ```
//! # #[cfg(all(feature = "huml", feature = "up"))] {
//! use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator};
//! use tree_sitter_humanconf::{LANGUAGE_HUML, LANGUAGE_UP};
//!
//! for (language, text) in [(LANGUAGE_HUML, "port: 80"), (LANGUAGE_UP, "port!int 80")] {
//!     let mut parser = Parser::new();
//!     parser.set_language(&language.into())?;
//!     let tree = parser.parse(text, None).unwrap();
//!
//!     let query = Query::new(&language.into(), "(pair value: (_) @value)")?;
//!     let mut cursor = QueryCursor::new();
//!     let mut matches = cursor.matches(&query, tree.root_node(), text.as_bytes());
//!     let value = matches.next().unwrap().nodes_for_capture_index(0).next().unwrap();
//!     assert_eq!(&text[value.byte_range()], "80");
//! }
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [Tree-sitter]: https://tree-sitter.github.io/

#![no_std]
#![warn(missing_docs)]

macro_rules! grammar {
    ($title:literal, $feature:literal, $module:ident, $constant:ident, $function:ident) => {
        #[doc = concat!("The tree-sitter language for ", $title, ".")]
        #[cfg(feature = $feature)]
        pub const $constant: tree_sitter_language::LanguageFn = {
            unsafe extern "C" {
                fn $function() -> *const ();
            }
            // SAFETY: the function is the one that the tree-sitter CLI generated.
            unsafe { tree_sitter_language::LanguageFn::from_raw($function) }
        };

        #[doc = concat!("The node types and queries of ", $title, ", with Neovim's capture names.")]
        #[cfg(feature = $feature)]
        pub mod $module {
            /// The content of `node-types.json`.
            pub const NODE_TYPES: &str = grammar!($feature, "src/node-types.json");
            /// The query for syntax highlighting.
            pub const HIGHLIGHTS_QUERY: &str = grammar!($feature, "queries/highlights.scm");
            /// The query for text in other languages.
            pub const INJECTIONS_QUERY: &str = grammar!($feature, "queries/injections.scm");
            /// The query for what can be folded.
            pub const FOLDS_QUERY: &str = grammar!($feature, "queries/folds.scm");
            /// The query for automatic indentation.
            pub const INDENTS_QUERY: &str = grammar!($feature, "queries/indents.scm");
            /// The query for selecting entries and comments.
            pub const TEXTOBJECTS_QUERY: &str = grammar!($feature, "queries/textobjects.scm");
            /// The query for matching brackets.
            pub const BRACKETS_QUERY: &str = grammar!($feature, "queries/brackets.scm");
            /// The query for a file's outline.
            pub const OUTLINE_QUERY: &str = grammar!($feature, "queries/outline.scm");
        }
    };
    ($name:literal, $file:literal) => {
        include_str!(concat!("../../grammars/", $name, "/", $file))
    };
}

grammar!("UCL", "ucl", ucl, LANGUAGE_UCL, tree_sitter_ucl);
grammar!("HUML", "huml", huml, LANGUAGE_HUML, tree_sitter_huml);
grammar!("UP", "up", up, LANGUAGE_UP, tree_sitter_up);
grammar!("UDL", "udl", udl, LANGUAGE_UDL, tree_sitter_udl);
grammar!("ÜBER", "uber", uber, LANGUAGE_UBER, tree_sitter_uber);
