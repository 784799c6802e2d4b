//! Checking the options that a macro is given.

use std::mem;

use super::{
    run::{ExpandResult, Frame, Run},
    tree::{Builder, Strategy, Tree, empty_object},
};
use crate::{
    data::{Origin, Shape, Value},
    diagnostics::{Code, Report, Severity, nearest},
    formats::{
        MacroOption, Takes,
        ucl::{macros::options_of, script::Macro},
    },
    syntax::{MAX_DEPTH, TooDeep},
    text::excerpt,
};

impl MacroOption {
    fn fits(&self, value: &Tree) -> bool {
        match (self.takes, &value.shape) {
            (Takes::Boolean, Shape::Scalar(Value::Boolean(_))) | (Takes::List, Shape::Array(_)) => {
                true
            }
            (Takes::Integer, Shape::Scalar(Value::Number(number))) => number.as_i64().is_some(),
            (Takes::Text, Shape::Scalar(Value::String(text))) => {
                let is_choice = |it: &&str| {
                    *it == text || self.name == "target" && it.eq_ignore_ascii_case(text)
                };
                self.choices.is_empty() || self.choices.iter().any(is_choice)
            }
            _ => false,
        }
    }

    fn wants(&self) -> String {
        match self.takes {
            Takes::Integer => "an integer, with no quotes".into(),
            Takes::List => "an array of folders".into(),
            _ if self.choices.is_empty() => "a string".into(),
            _ => format!("one of {}", self.choices.join(", ")),
        }
    }
}

/// The options that one call was given, and that fit.
#[derive(Default)]
pub struct Given(Vec<(&'static str, Tree)>);

impl Given {
    pub fn get(&self, name: &str) -> Option<&Tree> {
        self.0.iter().rfind(|(it, _)| *it == name).map(|(_, value)| value)
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        self.get(name).map(|it| it.shape == Shape::Scalar(Value::Boolean(true)))
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.flag(name) == Some(true)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.get(name).and_then(Tree::as_str)
    }

    pub fn is_target(&self, target: &str) -> bool {
        self.text("target").is_some_and(|it| it.eq_ignore_ascii_case(target))
    }

    pub fn strategy(&self) -> Strategy {
        match self.text("duplicate") {
            Some("merge") => Strategy::Merge,
            Some("rewrite") => Strategy::Rewrite,
            Some("error") => Strategy::Error,
            _ => Strategy::Append,
        }
    }
}

impl Run<'_, '_> {
    /// Evaluates a macro's arguments, which are a document of their own.
    pub fn options(&mut self, call: &Macro) -> ExpandResult<Given> {
        let outer_depth = self.frame.outer_depth + self.builder.depth() + 1;
        if outer_depth > MAX_DEPTH && !call.arguments.is_empty() {
            return Err(TooDeep.into());
        }
        let inner = Frame {
            priority: 0,
            strategy: Strategy::Append,
            is_in_arguments: true,
            outer_depth,
            ..self.frame
        };
        let frame = mem::replace(&mut self.frame, inner);
        let outer = mem::replace(&mut self.builder, Builder::new(empty_object(Origin::default())));
        self.statements(&call.arguments)?;
        let entries = mem::take(mem::replace(&mut self.builder, outer).entries());
        self.frame = frame;

        let (known, mut given) = (options_of(&call.name), Given::default());
        for (key, values) in entries {
            let value = &values.values()[0];
            // libucl takes the start of a name for all of it.
            let option = known.iter().find(|it| it.name.starts_with(&*key) && it.fits(value));
            given.0.extend(option.map(|it| (it.name, value.clone())));

            let shown = excerpt(&key);
            let names: Vec<_> = known.iter().map(|it| it.name).collect();
            let meant =
                option.map(|it| it.name).or(nearest(&key, names.iter().copied()).first().copied());
            let (message, help) = match (option, known.iter().find(|it| it.name == key)) {
                (Some(_), Some(_)) => continue,
                (Some(option), None) => (
                    format!("libucl treats `{shown}` as the option `{}`", option.name),
                    "write the option's full name".into(),
                ),
                (None, Some(option)) => (
                    format!("the option `{shown}` is ignored, since its value is not valid"),
                    format!("it takes {}", option.wants()),
                ),
                (None, None) => {
                    let help = match meant {
                        Some(name) => format!("did you mean `{name}`?"),
                        None => format!("its options are {}", names.join(", ")),
                    };
                    (format!("`.{}` has no option `{shown}`, and ignores it", call.name), help)
                }
            };
            let (mut report, span) = (Report::default(), value.origin.head());
            let warning = report.warning(Code::UnknownOption, span.clone(), message).help(help);
            if let Some(name) = meant.filter(|it| *it != key) {
                warning.suggest(span, name);
            }
            self.files.add(value.origin.file, warning.clone());
        }
        Ok(given)
    }

    /// The priority among a macro's options, if it has one.
    pub fn priority_option(&mut self, given: &Given) -> Option<u8> {
        let option = given.get("priority")?;
        let Shape::Scalar(Value::Number(number)) = &option.shape else { return None };
        Some(self.priority(number.as_i64()?, &option.origin))
    }

    pub fn priority(&mut self, written: i64, origin: &Origin) -> u8 {
        let priority = written.rem_euclid(16) as u8;
        if written != i64::from(priority) {
            let message =
                format!("priorities go from 0 to 15, so libucl treats {written} as {priority}");
            self.files.report(
                origin.file,
                Severity::Warning,
                Code::BadMacro,
                origin.span.clone(),
                message,
                "write a number from 0 to 15",
            );
        }
        priority
    }
}
