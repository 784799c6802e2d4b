//! The roles that node kinds play, so that an operation need not name the kinds of single formats.

use crate::syntax::{Kind, Node};

impl Kind {
    /// Whether white space between its children is layout, and no part of a value.
    pub fn has_layout(self) -> bool {
        self.is_list()
            || matches!(
                self,
                Self::Attribute
                    | Self::Compound
                    | Self::Directive
                    | Self::Macro
                    | Self::OpeningTag
                    | Self::Pair
            )
    }

    fn is_list(self) -> bool {
        matches!(self, Self::Arguments | Self::Array | Self::Grouping | Self::Object | Self::Tag)
    }

    pub fn is_foldable(self) -> bool {
        self.is_list() || matches!(self, Self::MacroBody | Self::TextBlock)
    }

    /// Whether its text follows no syntax.
    pub fn is_free_text(self) -> bool {
        matches!(self, Self::Comment | Self::MacroBody | Self::TextBlock)
    }

    /// Whether it is one name or one scalar.
    pub fn is_word(self) -> bool {
        matches!(
            self,
            Self::BareString
                | Self::Boolean
                | Self::Key
                | Self::MacroName
                | Self::NameAtom
                | Self::Null
                | Self::Number
                | Self::SectionName
                | Self::String
        )
    }

    /// Whether the pairs in it belong to the value that it stands for.
    pub fn holds_data(self) -> bool {
        matches!(self, Self::Array | Self::Compound | Self::Error | Self::Grouping | Self::Object)
    }

    /// Whether it is a part of a pair that comes before the value.
    pub fn is_head(self) -> bool {
        matches!(self, Self::Key | Self::SectionName | Self::Separator | Self::TypeAnnotation)
    }

    /// Whether it may end an entry or an item.
    pub fn is_delimiter(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon)
    }

    /// Whether a program acts on it, so that it is neither data nor a comment.
    pub fn is_instruction(self) -> bool {
        matches!(self, Self::DirectiveName | Self::Macro | Self::Template)
    }

    /// Whether it is the first child of a block with delimiters.
    pub fn opens_block(self) -> bool {
        matches!(self, Self::OpenBrace | Self::OpenBracket | Self::OpenParen | Self::OpeningTag)
    }

    /// Whether the deeper lines after it are its entries.
    pub fn opens_indented_block(self) -> bool {
        self == Self::DoubleColon
    }

    /// How many brackets a token opens. A tag's mark opens the tag and its head.
    pub fn brackets_opened(self) -> usize {
        match self {
            Self::OpenAngle | Self::OpenBrace | Self::OpenBracket | Self::OpenParen => 1,
            Self::OpeningTagMark => 2,
            _ => 0,
        }
    }

    pub fn closes_bracket(self) -> bool {
        matches!(
            self,
            Self::CloseAngle
                | Self::CloseBrace
                | Self::CloseBracket
                | Self::CloseParen
                | Self::ClosingTag
        )
    }
}

impl Node<'_, '_> {
    /// Whether it is a key with its value.
    pub fn is_pair(self) -> bool {
        matches!(self.kind(), Kind::Pair | Kind::Attribute)
    }

    /// Whether it is a pair with names between its key and its value.
    pub fn is_named_section(self) -> bool {
        self.child(Kind::SectionName).is_some()
    }

    /// Whether it is the line that names the format's version.
    pub fn is_version(self) -> bool {
        self.child(Kind::Version).is_some()
    }

    /// Whether it opens or closes a part of the file that a template may leave out or repeat.
    pub fn is_template_statement(self) -> bool {
        self.kind() == Kind::Template && self.text().starts_with("{%")
    }

    /// The entry that a token is a direct part of, or a word in.
    pub fn entry(self) -> Option<Self> {
        let is_in_between = |it: &Node| match it.kind() {
            Kind::Compound => true,
            Kind::Directive | Kind::OpeningTag | Kind::Tag | Kind::Grouping => {
                it.start() == self.start()
            }
            _ => false,
        };
        let owner =
            std::iter::successors(self.parent(), |it| it.parent()).find(|it| !is_in_between(it));
        owner.filter(|it| matches!(it.kind(), Kind::Pair | Kind::Macro))
    }

    /// For a macro or a tag: the node of its name, and its title in an outline.
    pub fn as_call(self) -> Option<(Self, String)> {
        match self.kind() {
            Kind::Macro => {
                let parts = self.named_parts().filter(|it| it.kind() != Kind::Arguments);
                Some((
                    self.child(Kind::MacroName)?,
                    parts.map(Node::text).collect::<Vec<_>>().join(" "),
                ))
            }
            Kind::Tag => {
                let label = self.child(Kind::OpeningTag)?.child(Kind::Label)?;
                Some((label, label.text().into()))
            }
            _ => None,
        }
    }

    /// Whether the pairs in it are options, and no entries of the file.
    pub fn holds_options(self) -> bool {
        self.kind() == Kind::Macro
    }
}
