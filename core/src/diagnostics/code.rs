//! The kinds of diagnostic.

use std::fmt;

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        /// The kind of a diagnostic. Messages may be reworded; codes stay.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// All the codes.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Finds a code by its [name](Self::name).
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|code| code.name() == name)
            }

            /// The code as it is printed, such as `duplicate-key`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Unclosed = "unclosed",
    Unmatched = "unmatched",
    Unexpected = "unexpected",
    MissingValue = "missing-value",
    MissingSeparator = "missing-separator",
    StrayComma = "stray-comma",
    EmptyDocument = "empty-document",
    BadEscape = "bad-escape",
    BadNumber = "bad-number",
    ControlCharacter = "control-character",
    DuplicateKey = "duplicate-key",
    ReservedKey = "reserved-key",
    NotJson = "not-json",
    SwallowedEntry = "swallowed-entry",
    FalseHeredoc = "false-heredoc",
    LibuclRefuses = "libucl-refuses",
    Spacing = "spacing",
    Indentation = "indentation",
    LineEnding = "line-ending",
    WrongIndicator = "wrong-indicator",
    MixedBlock = "mixed-block",
    UnquotedString = "unquoted-string",
    Version = "version",
    TypeMismatch = "type-mismatch",
    GluedComment = "glued-comment",
    TableShape = "table-shape",
    BadDirective = "bad-directive",
    RequireLineOriented = "require-line-oriented",
    RequireQuoted = "require-quoted",
    NoEmptyValues = "no-empty-values",
    NoAmbiguousKeys = "no-ambiguous-keys",
    RequireTypeAnnotations = "require-type-annotations",
    NoTrailingWhitespace = "no-trailing-whitespace",
    ConsistentIndentation = "consistent-indentation",
    PreferLineOriented = "prefer-line-oriented",
    NoLiteralQuotes = "no-literal-quotes",
    MismatchedTag = "mismatched-tag",
    EmptyName = "empty-name",
    LibuclMisreads = "libucl-misreads",
    UnknownMacro = "unknown-macro",
    CurlyQuotes = "curly-quotes",
    FalseComment = "false-comment",
    LostBackslash = "lost-backslash",
    FalseAnnotation = "false-annotation",
    SplitValue = "split-value",
    ForeignSyntax = "foreign-syntax",
    BadInclude = "bad-include",
    BadMacro = "bad-macro",
    UnknownOption = "unknown-option",
    UnsetVariable = "unset-variable",
    NotCarriedOut = "not-carried-out",
    BadTemplate = "bad-template",
    MergeConflict = "merge-conflict",
    WrappedModule = "wrapped-module",
    UnreadFile = "unread-file",
    UnknownKey = "unknown-key",
    MissingKey = "missing-key",
    WrongType = "wrong-type",
    InvalidValue = "invalid-value",
    NotConverted = "not-converted",
    Extension = "extension",
    BadAllow = "bad-allow",
    UnusedAllow = "unused-allow",
    Deprecated = "deprecated",
    SchemaNotFound = "schema-not-found",
    MisplacedOption = "misplaced-option",
    RemovedOption = "removed-option",
    FalseMinutes = "false-minutes",
    ThresholdOrder = "threshold-order",
    StrayQuote = "stray-quote",
}

impl Code {
    /// Whether a warning with this code says that the value is probably not the one that was meant.
    pub(crate) fn is_misreading(self) -> bool {
        matches!(
            self,
            Self::CurlyQuotes
                | Self::DuplicateKey
                | Self::EmptyName
                | Self::FalseAnnotation
                | Self::FalseComment
                | Self::FalseHeredoc
                | Self::ForeignSyntax
                | Self::GluedComment
                | Self::NoAmbiguousKeys
                | Self::SplitValue
                | Self::StrayComma
                | Self::SwallowedEntry
        )
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
