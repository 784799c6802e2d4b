//! The value that a key is to get.

use super::{EditError, locate::below};
use crate::{
    data::{Data, Origin, Placed, Shape, Step, Value},
    formats::{Commented, Document, Entry, Language, Losses, Options, entry_node},
    syntax::Kind,
    text::has_line_end,
};

/// A value for [`Editor::set`](super::Editor::set).
///
/// Whatever it holds, it is only data: `$HOME` and `{= x =}` are written so that nothing fills them in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum NewValue<'a> {
    /// A text that is read as one value of the file's format, and keeps its spelling: `5min` stays
    /// `5min`. A text that is not one value is a string.
    Written(&'a str),
    /// Data, which gets the format's own spelling.
    Data(Value<'a>),
}

/// The number of the file in the origins of new data, which tells it from the document's own.
pub const NEW: usize = 1;

pub struct Operand {
    pub data: Placed<'static>,
    /// The user's own spelling, if that is one value on one line.
    pub written: Option<String>,
    /// Whether it is a string, and not NaN or an infinity, which data holds as strings too.
    pub is_text: bool,
}

impl Operand {
    /// `head` is the key of the entry that gets the value, if that has an annotation.
    pub fn new(value: NewValue, language: Language, options: &Options, head: Option<&str>) -> Self {
        let of_data = |value: Value| {
            let data = Placed::from(value.into_owned());
            Self { is_text: data.as_str().is_some(), data, written: None }
        };
        let mut operand = match value {
            NewValue::Data(value) => of_data(value),
            NewValue::Written(text) => {
                let read = |head: &str| Self::read(head, text, language, options);
                let kinds = [Value::String("".into()), Value::Array(Vec::new())];
                let annotated = head.and_then(read).filter(|it| it.data.as_scalar().is_some());
                annotated
                    .or_else(|| kinds.into_iter().find_map(|it| read(&language.spell_key("k", it))))
                    .unwrap_or_else(|| of_data(Value::String(text.into())))
            }
        };
        operand.data.walk(&mut |it| {
            it.origin = Origin { file: NEW, ..Origin::default() };
            it.notation.take_if(|it| !it.features.is_empty() || !it.annotation.is_empty());
        });
        operand
    }

    /// The value that a text is after a key, if it is all of one and nothing about it is in doubt.
    fn read(head: &str, text: &str, language: Language, options: &Options) -> Option<Self> {
        let document = Document::parse(language, format!("{head}{text}\n").into()).ok()?;
        let syntax = document.syntax();
        let analysis = document.read_syntax(&syntax, options, language.0.format.place).ok()?;
        let has_doubts = !analysis.diagnostics.is_empty();
        let root = analysis.strict().value.filter(|it| it.entry_count() == 1)?;
        let value = root.children().next()?;
        let node = entry_node(syntax.root(), value)?;
        let entry = Entry::new(node, &Commented::of(syntax.root()));
        let is_data = |kind: Kind| kind != Kind::Comment && !kind.is_instruction();
        let kind = syntax.root().innermost(&entry.value).kind();
        let is_quoted = text.starts_with(['"', '\'']);
        // Without quotes, a text is taken as it is typed, with its backslashes and spaces.
        let is_changed = kind == Kind::BareString
            && value.as_str().is_some_and(|it| it != text && !head.contains('!'));
        let is_one = entry.value == (head.len()..head.len() + text.len())
            && entry.value == value.origin.span
            && !text.is_empty()
            && !is_changed
            && (!has_doubts || is_quoted || value.as_str().is_none())
            && syntax
                .root()
                .descendants()
                .all(|it| is_data(it.kind()) || is_quoted && it.kind() != Kind::Comment);
        is_one.then(|| Self {
            data: value.clone().into_owned(),
            written: (!has_line_end(text)).then(|| text.into()),
            is_text: value.as_str().is_some() && kind != Kind::Number,
        })
    }

    /// An object or a list that has the value at the end of some steps, as far as a format can hold it.
    pub fn wrapped(
        &self,
        steps: &[Step],
        language: Language,
    ) -> Result<Placed<'static>, EditError> {
        let key = [Step::Key("k".into())];
        let mut root = nested(self.data.clone(), &[&key, steps].concat());
        let mut losses = Losses::default();
        (language.0.format.style.adapt)(&mut root, &mut losses);
        match losses.0.iter().find(|it| !it.0.is_of_type() || !language.0.format.is_untyped) {
            Some((loss, ..)) => Err(EditError::Unwritable(language, loss.lack)),
            None => Ok(below(&root, &key).clone()),
        }
    }
}

/// New objects and lists, one for each step, around a value.
pub fn nested<'p>(value: Placed<'p>, steps: &[Step]) -> Placed<'p> {
    steps.iter().rev().fold(value, |inner, step| {
        let outer = match step {
            Step::Key(key) => {
                Placed::object([(key.clone().into(), inner)].into_iter().collect(), 0..0)
            }
            Step::Index(_) => Placed::array(vec![inner], 0..0),
        };
        Placed { origin: Origin { file: NEW, ..Origin::default() }, ..outer }
    })
}

/// Adds the one child of a list or an object to another of the same kind.
pub fn add<'p>(container: &mut Placed<'p>, new: Placed<'p>) {
    match (&mut container.shape, new.shape) {
        (Shape::Object(entries), Shape::Object(more)) => entries.extend(*more),
        (Shape::Array(items) | Shape::Repeated(items), Shape::Array(more)) => items.extend(more),
        _ => unreachable!("the kinds have been compared"),
    }
}
