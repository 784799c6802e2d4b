//! Words for an editor, as plain text and as Markdown.

use crate::{
    operations::schema::Guide,
    text::{escape_markdown, printable},
};

#[derive(Clone, Default)]
pub struct Prose {
    pub plain: String,
    pub markdown: String,
}

impl Prose {
    pub fn text(mut self, text: &str) -> Self {
        self.plain += text;
        self.markdown += &escape_markdown(text);
        self
    }

    pub fn bold(mut self, word: &str) -> Self {
        self.plain += word;
        self.markdown += &format!("**{word}**");
        self
    }

    pub fn code(mut self, text: &str) -> Self {
        let text = printable(text).replace('\n', " ");
        let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
        self.plain += &text;
        self.markdown += &format!("{fence}{space}{text}{space}{fence}");
        self
    }

    pub fn then(self, more: &Self) -> Self {
        Self { plain: self.plain + &more.plain, markdown: self.markdown + &more.markdown }
    }

    /// The project's own words, which have code in backticks and no other Markdown.
    pub fn own(text: &str) -> Self {
        Self { plain: text.into(), markdown: text.into() }
    }

    /// `None` if there are no paragraphs.
    pub fn paragraphs(all: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        all.into_iter().flatten().reduce(|it, next| it.then(&Self::own("\n\n")).then(&next))
    }

    /// What a schema says of a key or a value, and that it is deprecated if it is.
    pub fn of(guide: &Guide) -> Option<Self> {
        let description = guide.description().map(|text| Self {
            plain: text.into(),
            markdown: guide.markdown().map_or_else(|| escape_markdown(text), String::from),
        });
        let deprecation = guide.deprecation().map(|advice| {
            Self::default().bold("Deprecated.").text(format!(" {advice}").trim_end())
        });
        Self::paragraphs([deprecation, description])
    }
}
