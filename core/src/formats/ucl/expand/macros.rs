//! Each macro but the includes.

use std::{borrow::Cow, path::Path};

use super::{
    options::Given,
    run::{ExpandResult, Run},
    tree::{Tree, is_container},
};
use crate::{
    data::{Data, Entries, Number, Origin, Placed, Shape, Value, split_sign},
    diagnostics::{Code, Report, nearest},
    formats::{
        expansion::Budget,
        ucl::{macros::options_of, script::Macro},
    },
    syntax::{MAX_DEPTH, TooDeep},
    text::{excerpt, is_space, json_string},
};

impl Run<'_, '_> {
    pub fn call(&mut self, call: &Macro) -> ExpandResult {
        /// A macro may look at files, which takes as long as making many values.
        const WEIGHT: usize = 10;
        self.count(WEIGHT, 0)?;
        if call.name == "include_map" {
            let message = "a map is never fetched, so its entries are left out".into();
            self.warn(
                Code::NotCarriedOut,
                &call.name_span,
                message,
                "rspamd adds them while it runs",
            );
        }
        // The check of the file has warned of a name that is unknown.
        if options_of(&call.name).is_empty() {
            return Ok(());
        }
        if call.is_body_misread {
            let message =
                "libucl treats the single quotes, or the space after this macro body, as part of the body"
                    .into();
            self.warn(
                Code::LibuclMisreads,
                &call.body_span,
                message,
                "put the body in double quotes",
            );
        }
        let (given, body) = (self.options(call)?, self.replace_variables(&call.body)?.text);
        match &*call.name {
            "priority" => self.set_priority(call, &given, &body),
            "inherit" => self.inherit(call, &given, &body)?,
            _ if body.is_empty() => {
                let message = format!("`.{}` needs a file name", call.name);
                self.error(
                    Code::BadMacro,
                    &call.name_span,
                    message,
                    "put a path in double quotes after it",
                );
            }
            "load" => self.load(call, &given, &body)?,
            _ => self.include(call, &given, &body)?,
        }
        Ok(())
    }

    fn set_priority(&mut self, call: &Macro, given: &Given, body: &str) {
        let origin = self.origin(None, &call.body_span);
        let priority = match body {
            "" => self.priority_option(given),
            _ => body.trim_start().parse().ok().map(|written| self.priority(written, &origin)),
        };
        match priority {
            Some(priority) => self.frame.priority = priority,
            None => self.error(
                Code::BadMacro,
                &call.body_span,
                "`.priority` needs an integer".into(),
                "write a number from 0 to 15",
            ),
        }
    }

    fn load(&mut self, call: &Macro, given: &Given, path: &str) -> ExpandResult {
        let Some(key) = given.text("key").filter(|it| !it.is_empty()) else {
            self.error(
                Code::BadMacro,
                &call.name_span,
                "`.load` needs a key for the file's text".into(),
                "write `.load(key=\"name\")`",
            );
            return Ok(());
        };
        let places = self.places_of(path.as_ref());
        let found = places.iter().find(|it| self.expander.loader.resolve(it).is_ok());
        let source = match self.expander.loader.read(found.unwrap_or(&places[0])) {
            Ok(source) => source,
            Err(error) => {
                self.unreadable(call, Path::new(path), &error, given.is_on("try"));
                return Ok(());
            }
        };
        self.wanted.push(path.into());
        self.budget.spend(1, source.text().len())?;
        if let Some(old) = self.builder.entries().get(key).map(|it| it.origin.clone()) {
            let message = format!(
                "`.load` needs a new key, and `{}` is set at {}",
                excerpt(key),
                self.name_of(&old)
            );
            self.error(Code::DuplicateKey, &call.name_span, message, "choose another key");
            return Ok(());
        }
        let origin = self.origin(Some(&call.name_span), &call.body_span);
        let origin = Origin { priority: self.priority_option(given).unwrap_or(0), ..origin };
        let value = Placed::new(Shape::Scalar(loaded(source.text(), given)), origin);
        self.builder.entries().insert(Cow::Owned(key.into()), value);
        Ok(())
    }

    fn inherit(&mut self, call: &Macro, given: &Given, name: &str) -> ExpandResult {
        let replaces = given.is_on("replace");
        let Some(count) = base_of(&self.builder.root, name).map(Entries::len) else {
            self.no_base(call, name);
            return Ok(());
        };
        let mut is_libucl_differs = false;
        // One by one, since the base may be what is being filled.
        for index in 0..count {
            let entry = base_of(&self.builder.root, name).and_then(|base| base.get_index(index));
            let Some((key, value)) = entry else { break };
            self.budget.spend(0, key.len())?;
            let room = MAX_DEPTH - self.builder.depth();
            let (key, mut copy) = (key.clone(), copy(value, room, &mut self.budget)?);
            is_libucl_differs |= has_repeated_containers(&copy);
            copy.origin.is_inherited |= !replaces;
            if let Shape::Repeated(values) = &mut copy.shape {
                values[0].origin.is_inherited |= !replaces;
            }
            match self.builder.entries().get_mut(&key) {
                Some(own) if replaces => {
                    Data::replace(own, copy);
                    is_libucl_differs = true;
                }
                Some(own) => own.replaced.push(copy),
                None => drop(self.builder.entries().insert(key, copy)),
            }
        }
        if is_libucl_differs {
            let message = "libucl copies only the first object of a repeated key, and with `replace` it adds to a key that is set".into();
            self.warn(
                Code::LibuclMisreads,
                &call.name_span,
                message,
                "write those keys here instead of inheriting them",
            );
        }
        Ok(())
    }

    fn no_base(&mut self, call: &Macro, name: &str) {
        let keys = self.builder.root.entries().map(|(key, _)| key).filter(|it| *it != name);
        let near = nearest(name, keys).first().map(ToString::to_string);
        let message = format!("no object `{}` comes before this at the top level", excerpt(name));
        let help = near
            .as_ref()
            .map_or("`.inherit` takes a single top-level key, not a path".into(), |it| {
                format!("did you mean `{it}`?")
            });
        let mut report = Report::default();
        let error = report.error(Code::BadMacro, call.body_span.clone(), message).help(help);
        if let Some(name) = near.filter(|_| call.body_span != call.name_span) {
            error.suggest(call.body_span.clone(), json_string(&name));
        }
        self.files.add(self.frame.file, error.clone());
    }
}

fn loaded(text: &str, given: &Given) -> Value<'static> {
    if given.is_target("int") {
        let text = text.trim_start_matches(is_space);
        let (sign, unsigned) = split_sign(text);
        let digits = &unsigned[..unsigned.bytes().take_while(u8::is_ascii_digit).count()];
        let limit = if sign.is_empty() { i64::MAX } else { i64::MIN };
        let integer = format!("{sign}0{digits}").parse().unwrap_or(limit);
        return Value::Number(Number::decimal(&integer.to_string()).into_owned());
    }
    let text = if given.is_on("trim") { text.trim_matches(is_space) } else { text };
    if !given.is_on("escape") {
        return Value::String(text.to_owned().into());
    }
    let escapes = [
        ("\\", "\\\\"),
        ("\"", "\\\""),
        ("\n", "\\n"),
        ("\r", "\\r"),
        ("\t", "\\t"),
        ("\x08", "\\b"),
        ("\x0C", "\\f"),
        ("\x0B", "\\u000B"),
    ];
    Value::String(
        escapes
            .iter()
            .fold(text.to_owned(), |text, (plain, escaped)| text.replace(plain, escaped))
            .into(),
    )
}

/// A value without what it has replaced. It may nest `room` levels.
fn copy(tree: &Tree, room: usize, budget: &mut Budget) -> ExpandResult<Tree> {
    let inner = || room.checked_sub(1).ok_or(TooDeep);
    budget.spend(1 + tree.merged.len(), 0)?;
    let shape = match &tree.shape {
        Shape::Scalar(value) => {
            budget.spend(
                0,
                tree.origin.span.len().max(if let Value::String(text) = value {
                    text.len()
                } else {
                    0
                }),
            )?;
            Shape::Scalar(value.clone())
        }
        Shape::Array(items) => Shape::Array(
            items.iter().map(|it| copy(it, inner()?, budget)).collect::<ExpandResult<_>>()?,
        ),
        Shape::Repeated(values) => Shape::Repeated(
            values.iter().map(|it| copy(it, room, budget)).collect::<ExpandResult<_>>()?,
        ),
        Shape::Object(entries) => {
            let copies = entries.iter().map(|(key, it)| {
                budget.spend(0, key.len())?;
                Ok((key.clone(), copy(it, inner()?, budget)?))
            });
            Shape::Object(Box::new(copies.collect::<ExpandResult<_>>()?))
        }
    };
    Ok(Placed { merged: tree.merged.clone(), ..Placed::new(shape, tree.origin.clone()) })
}

fn has_repeated_containers(tree: &Tree) -> bool {
    match &tree.shape {
        Shape::Scalar(_) => false,
        Shape::Repeated(values) => {
            is_container(&values[0]) || values.iter().any(has_repeated_containers)
        }
        Shape::Array(items) => items.iter().any(has_repeated_containers),
        Shape::Object(entries) => entries.values().any(has_repeated_containers),
    }
}

fn base_of<'t>(root: &'t Tree, name: &str) -> Option<&'t Entries<'static, Tree>> {
    if let Shape::Object(entries) = &root.get(name)?.values()[0].shape {
        Some(entries)
    } else {
        None
    }
}
