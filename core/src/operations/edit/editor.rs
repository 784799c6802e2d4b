//! A document that is edited by its keys.

use super::{
    EditError, NewValue,
    file::File,
    insert::{self, Addition},
    locate::{APPEND, Located, below, below_mut, get, locate, not_set},
    operand::{Operand, add},
    remove, replace,
    spell::children,
    verify::Plan,
};
use crate::{
    data::{Placed, Shape, Step, Value},
    formats::{Document, Entry, Options, entry_node},
    syntax::{MAX_DEPTH, TooDeep},
    text::has_line_end,
};

/// A document that can be read and changed by key, as `humanconf get`, `set` and `unset` do.
///
/// A key is a [`KeyPath`](crate::KeyPath). Macros are not expanded, so it names an entry of this file.
#[derive(Clone, Debug)]
pub struct Editor {
    document: Document,
    options: Options,
}

impl Editor {
    /// It fails if the document has errors. An empty one counts as an empty object.
    pub fn new(document: Document, options: Options) -> Result<Self, EditError> {
        let editor = Self { document, options };
        editor.read(|_| Ok(()))?;
        Ok(editor)
    }

    /// The document as it is now, in the encoding that it was read in.
    pub fn document(&self) -> &Document {
        &self.document
    }

    fn read<T>(&self, work: impl FnOnce(&File) -> Result<T, EditError>) -> Result<T, EditError> {
        work(&File::new(&self.document, &self.document.syntax(), self.options)?)
    }

    /// The value at a key.
    pub fn get(&self, key: &str) -> Result<Value<'static>, EditError> {
        self.read(|file| get(&file.data, key).map(Value::into_owned))
    }

    /// Where a key is written. An object that several entries add to has them all.
    pub fn entries(&self, key: &str) -> Result<Vec<Entry>, EditError> {
        self.read(|file| {
            let nodes = file.nodes_of(existing(file, key)?.value);
            Ok(nodes.into_iter().map(|it| file.entry(it)).collect())
        })
    }

    /// Sets a key, and tells whether that has changed the text. `list[]` appends an item.
    ///
    /// An entry keeps its key, its separator and its comments, and its quotes or annotation where
    /// they fit the value. A new one is written like its siblings, with any parents that it lacks.
    pub fn set(&mut self, key: &str, value: NewValue) -> Result<bool, EditError> {
        let new = self.read(|file| {
            let found = locate(&file.data, key)?;
            found.check_rest()?;
            let result = match found.rest.is_empty() {
                true => change(file, &found, value),
                false => create(file, &found, value).map(Some),
            };
            result.map_err(|it| explain_failure(file, found.value, it))
        })?;
        Ok(new.map(|it| self.document = it).is_some())
    }

    /// Removes a key with its delimiter, and with the comments directly above and beside it.
    pub fn unset(&mut self, key: &str) -> Result<(), EditError> {
        self.document = self.read(|file| delete(file, &existing(file, key)?))?;
        Ok(())
    }
}

fn existing<'f>(file: &'f File, key: &str) -> Result<Located<'f>, EditError> {
    let found = locate(&file.data, key)?;
    if found.rest.is_empty() { Ok(found) } else { Err(not_set(&file.data, key)) }
}

fn check_depth(path: &[Step], operand: &Operand) -> Result<(), TooDeep> {
    fn depth(value: &Placed) -> usize {
        usize::from(value.as_scalar().is_none()) + value.children().map(depth).max().unwrap_or(0)
    }
    // The root counts only if it has brackets.
    if path.len() - 1 + depth(&operand.data) > MAX_DEPTH { Err(TooDeep) } else { Ok(()) }
}

fn change(file: &File, found: &Located, value: NewValue) -> Result<Option<Document>, EditError> {
    let (language, path, old) = (file.document.language(), &found.path.0, found.value);
    let entry = entry_node(file.root, old).map(|it| file.entry(it));
    let is_annotated = |it: &Entry| file.text[it.separator.clone()].starts_with('!');
    let head = entry.filter(is_annotated).map(|it| {
        let annotation = file.text[it.separator].split_whitespace().next().unwrap_or_default();
        format!("k{annotation} ")
    });
    let operand = Operand::new(value, language, &file.options, head.as_deref());
    if operand.data.value() == old.value() {
        return Ok(None);
    }
    check_depth(path, &operand)?;
    let is_item = old.origin.key.is_none();
    let step = [if is_item { APPEND } else { Step::Key("k".into()) }];
    let wrapped = operand.wrapped(&step, language)?;
    let new = below(&wrapped, &step);
    if new.value() == old.value() {
        return Ok(None);
    }
    let mut expected = file.data.clone();
    *below_mut(&mut expected, path) = new.clone();
    let result =
        file.choose(replace::plan(file, old, new, new, &operand), &[expected.value()], Some(path));
    let parent = &path[..path.len() - 1];
    result
        .or_else(|error| rewrite(file, parent, &expected, Some(path), &operand).ok_or(error))
        .map(Some)
}

fn create(file: &File, found: &Located, value: NewValue) -> Result<Document, EditError> {
    let language = file.document.language();
    let operand = Operand::new(value, language, &file.options, None);
    let mut expected = file.data.clone();
    add(below_mut(&mut expected, &found.path.0), operand.wrapped(&found.rest, language)?);
    let (values, path) = ([expected.value()], [&found.path.0[..], &found.rest].concat());

    check_depth(&path, &operand)?;
    let below_container = |depth: usize| {
        let (container, steps) = (below(&file.data, &path[..depth]), &path[depth..]);
        let wrapped = operand.wrapped(steps, language)?;
        let (key, value) = children(&wrapped).next().expect("it has the new entry");
        let new = Addition { key, value, leaf: below(&wrapped, steps), operand: &operand };
        let plan = Plan { attempts: insert::attempts(file, container, new), dropped: Vec::new() };
        file.choose(plan, &values, Some(&path))
    };
    // Where entries merge by their paths, one that is written further out does as well.
    let depth = found.path.0.len();
    let outer = (0..depth).rev().take_while(|it| matches!(path[*it], Step::Key(_))).take(3);
    below_container(depth).or_else(|error| {
        rewrite(file, &found.path.0, &expected, Some(&path), &operand)
            .or_else(|| { outer }.find_map(|it| below_container(it).ok()))
            .ok_or(error)
    })
}

fn delete(file: &File, found: &Located) -> Result<Document, EditError> {
    let (mut expected, mut path) = (file.data.clone(), &found.path.0[..]);
    take(&mut expected, path);
    let parent = &path[..path.len() - 1];
    let plan = remove::plan(file, found.value, below(&expected, parent));
    let whole = expected.clone();

    // An object that only the parts of this entry's name have made goes with it.
    let mut values = vec![expected.value().into_owned()];
    while let [outer @ .., _] = path
        && let parent = below(&expected, outer)
        && parent.children().next().is_none()
        && parent
            .origin
            .key
            .as_ref()
            .is_some_and(|key| plan.dropped.iter().any(|it| it.contains(&key.start)))
    {
        take(&mut expected, outer);
        values.push(expected.value().into_owned());
        path = outer;
    }
    let nothing =
        Operand::new(NewValue::Data(Value::Null), file.document.language(), &file.options, None);
    file.choose(plan, &values, None)
        .or_else(|error| rewrite(file, parent, &whole, None, &nothing).ok_or(error))
}

/// Takes a value out of the data. A key that has had two values is then no longer repeated.
fn take(root: &mut Placed, path: &[Step]) {
    let [outer @ .., last] = path else { return };
    let parent = below_mut(root, outer);
    match (&mut parent.shape, last) {
        (Shape::Object(entries), Step::Key(key)) => drop(entries.shift_remove(&**key)),
        (Shape::Repeated(values), &Step::Index(at)) if values.len() == 2 => {
            *parent = values.remove(1 - at)
        }
        (Shape::Array(items) | Shape::Repeated(items), &Step::Index(at)) => drop(items.remove(at)),
        _ => {}
    }
}

/// Writes a container anew if its one line has no room for a change, and else the one around that.
fn rewrite(
    file: &File,
    container: &[Step],
    expected: &Placed,
    leaf: Option<&[Step]>,
    operand: &Operand,
) -> Option<Document> {
    let (old, new) = (below(&file.data, container), below(expected, container));
    let is_indented = file.style.is_indented();
    // Between brackets, only a text block needs lines, and a key that repeats would become a list.
    let may_need_lines = is_indented || !file.document.language().0.format.repeats_keys;
    let is_bare_pair =
        old.origin.key.is_none() && entry_node(file.root, old).is_some_and(|it| it.is_pair());
    let is_cramped = match container {
        [] => is_indented,
        _ => is_bare_pair || !has_line_end(&file.text[old.origin.span.clone()]),
    };
    if !may_need_lines || !is_cramped {
        return None;
    }
    let mut plan = replace::plan(
        file,
        old,
        new,
        leaf.map_or(&operand.data, |it| below(expected, it)),
        operand,
    );
    plan.dropped.clear();
    let outer = || rewrite(file, container.split_last()?.1, expected, leaf, operand);
    file.choose(plan, &[expected.value()], leaf).ok().or_else(outer)
}

/// Says why a value does not fit, if that is because its key is the name of a section.
fn explain_failure(file: &File, value: &Placed, error: EditError) -> EditError {
    let is_section = || file.nodes_of(value).iter().any(|it| it.is_named_section());
    match error {
        EditError::Unproven if is_section() => EditError::Unwritable(
            file.document.language(),
            "allows only an object after the name of a section, as in `worker \"normal\" { }`",
        ),
        other => other,
    }
}
