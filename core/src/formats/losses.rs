//! What a format cannot hold, and what is written instead.

use std::mem;

use crate::{
    data::{Feature, Placed, Shape, Value},
    text::Span,
};

/// A kind of thing that a format cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loss {
    /// What the format lacks, after its name: "has no numbers".
    pub lack: &'static str,
    /// What is written instead.
    pub replacement: &'static str,
    /// Whether this library reads the value back, given its type.
    pub is_read_back: bool,
}

impl Loss {
    pub const fn new(lack: &'static str, replacement: &'static str) -> Self {
        Self { lack, replacement, is_read_back: false }
    }

    pub const fn of_type(lack: &'static str) -> Self {
        Self { lack, replacement: "each is written as text", is_read_back: true }
    }

    /// Whether only a value's type is lost, and its text is what the value was.
    pub fn is_of_type(self) -> bool {
        self == Self::of_type(self.lack)
    }

    /// The data stays the same, but an application would make something else of it.
    pub const fn of_meaning(lack: &'static str, replacement: &'static str) -> Self {
        Self { lack, replacement, is_read_back: true }
    }

    pub const fn of_feature(feature: Feature) -> Self {
        match feature {
            Feature::Variable | Feature::EscapedVariable => Self::new(
                "cannot keep this variable",
                "each variable is written as plain text, which nothing will fill in",
            ),
            Feature::Annotation => {
                Self::new("cannot keep this type annotation", "each value is written without it")
            }
            Feature::BlockLanguage => Self::new(
                "cannot keep the language name of a text block",
                "each text block is written without it",
            ),
            Feature::LintRules => Self::new(
                "output does not include these lint rules",
                "copy them by hand if they matter",
            ),
        }
    }
}

/// Each kind of loss, with its first place.
#[derive(Default)]
pub struct Losses(pub Vec<(Loss, usize, Span)>);

impl Losses {
    pub fn note(&mut self, loss: Loss, file: usize, span: Span) {
        match self.0.iter_mut().find(|it| it.0 == loss) {
            Some(first) if (file, span.start) < (first.1, first.2.start) => {
                *first = (loss, file, span)
            }
            Some(_) => {}
            None => self.0.push((loss, file, span)),
        }
    }

    /// Takes the notation from each value that was not written in the `target` format.
    pub fn drop_foreign_notation(&mut self, root: &mut Placed, target: &str) {
        root.walk(&mut |placed| {
            let foreign = placed.notation.take_if(|it| it.format != target);
            for (feature, span) in foreign.into_iter().flat_map(|it| it.features) {
                self.note(Loss::of_feature(feature), placed.origin.file, span);
            }
        });
    }

    /// Puts a text in the place of a value.
    pub fn spell(&mut self, placed: &mut Placed, text: String, loss: Loss) {
        self.note(loss, placed.origin.file, placed.origin.span.clone());
        placed.shape = Shape::Scalar(Value::String(text.into()));
    }

    /// Changes a string, if `change` gives another.
    pub fn change_text(
        &mut self,
        placed: &mut Placed,
        loss: Loss,
        change: impl Fn(&str) -> Option<String>,
    ) {
        if let Some(text) = placed.as_str().and_then(change) {
            self.spell(placed, text, loss);
        }
    }

    /// Renames the keys for which `change` gives another name. No entry takes the place of another.
    pub fn change_keys(
        &mut self,
        placed: &mut Placed,
        loss: Loss,
        change: impl Fn(&str, &Placed) -> Option<String>,
    ) {
        let Shape::Object(entries) = &mut placed.shape else { return };
        if entries.iter().all(|(key, value)| change(key, value).is_none()) {
            return;
        }
        let mut taken: foldhash::HashSet<_> = entries.keys().map(|it| it.to_string()).collect();
        for (key, value) in mem::take(&mut **entries) {
            let name = change(&key, &value).map_or(key, |mut name| {
                self.note(loss, value.origin.file, value.origin.head());
                while !taken.insert(name.clone()) {
                    name.push('_');
                }
                name.into()
            });
            entries.insert(name, value);
        }
    }

    /// Replaces a character in a string, or in the keys of an object.
    pub fn replace(&mut self, placed: &mut Placed, from: &str, to: &str, loss: Loss) {
        let change = |text: &str| text.contains(from).then(|| text.replace(from, to));
        self.change_text(placed, loss, change);
        self.change_keys(placed, loss, |key, _| change(key));
    }

    /// For a format without escapes for them, replaces NUL, and CR if `has_cr` is false.
    pub fn replace_controls(&mut self, placed: &mut Placed, has_cr: bool) {
        self.replace(
            placed,
            "\0",
            "\u{FFFD}",
            Loss::new("cannot hold the character NUL", "each is written as U+FFFD"),
        );
        for line_end in ["\r\n", "\r"].into_iter().filter(|_| !has_cr) {
            self.replace(
                placed,
                line_end,
                "\n",
                Loss::new("cannot hold the character CR", "each such line end is written as LF"),
            );
        }
    }

    /// For a format whose fractions are floats, spells out one that is too large.
    pub fn spell_huge_float(&mut self, placed: &mut Placed) {
        if let Shape::Scalar(Value::Number(number)) = &placed.shape
            && !number.is_integer()
            && number.as_f64().is_infinite()
        {
            let text = number.as_str().into();
            self.spell(placed, text, Loss::of_type("has no numbers beyond the range of a float"));
        }
    }
}
