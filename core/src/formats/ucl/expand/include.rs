//! `.include`, `.try_include` and `.includes`.

use std::{borrow::Cow, io::ErrorKind, mem, path::Path};

use super::{
    options::Given,
    run::{ExpandResult, Frame, Run},
    scripts::Script,
    tree::empty_object,
};
use crate::{
    data::{Origin, Placed, Shape},
    diagnostics::{Code, Severity},
    formats::{
        Document, Language,
        expansion::{Inclusion, MAX_INCLUDE_DEPTH},
        ucl::script::{Content, Macro, Statement},
    },
    syntax::{MAX_DEPTH, TooDeep},
    text::{excerpt, paths},
};

/// One call, with its options read.
pub(super) struct Include<'i> {
    pub call: &'i Macro,
    pub given: &'i Given,
    pub is_optional: bool,
    priority: u8,
}

impl Run<'_, '_> {
    pub fn include(&mut self, call: &Macro, given: &Given, path: &str) -> ExpandResult {
        let is_optional = given.flag("try").unwrap_or(call.name == "try_include");
        let include = Include {
            call,
            given,
            is_optional,
            priority: self.priority_option(given).unwrap_or(0),
        };
        // One letter before the colon is a drive, as when `$CURDIR` is its root.
        if path.find("://").is_some_and(|at| at != 1) {
            let message = format!(
                "a URL is never fetched, so the entries of `{}` are unknown",
                excerpt(path)
            );
            let severity = if is_optional { Severity::Warning } else { Severity::Error };
            self.files.report(
                self.frame.file,
                severity,
                Code::NotCarriedOut,
                call.body_span.clone(),
                message,
                "save it as a file, and include that",
            );
            return Ok(());
        }
        if given.flag("sign").unwrap_or(call.name == "includes") {
            let message =
                "a signature is never checked, so this file is read without verification".into();
            self.warn(
                Code::NotCarriedOut,
                &call.name_span,
                message,
                "libucl checks it, if it was built with OpenSSL",
            );
        }

        let found = self.find(&include, path)?;
        if found.is_empty() {
            let error = std::io::Error::from(ErrorKind::NotFound).into();
            self.unreadable(call, Path::new(path), &error, is_optional);
        }
        found.iter().try_for_each(|path| self.include_file(&include, path))
    }

    fn include_file(&mut self, include: &Include, path: &Path) -> ExpandResult {
        let Include { call, is_optional, .. } = *include;
        let real_path = self.expander.loader.resolve(path).unwrap_or_else(|_| path.into());
        let known = self.scripts.get(&real_path).cloned();
        if let Some((file, _)) = known.as_ref().filter(|(file, _)| self.open_files.contains(file)) {
            if !(call.name == "try_include"
                && *file == self.frame.file
                && include.given.is_on("glob"))
            {
                let message = format!(
                    "`{}` includes itself, directly or through other files",
                    paths::text(path)
                );
                self.error(
                    Code::BadInclude,
                    &call.body_span,
                    message,
                    "remove one include to break the cycle",
                );
            }
            return Ok(());
        } else if self.open_files.len() > MAX_INCLUDE_DEPTH {
            let message =
                format!("includes nest deeper than libucl's limit of {MAX_INCLUDE_DEPTH}");
            self.error(
                Code::BadInclude,
                &call.body_span,
                message,
                "include the file from one that is closer to the main file",
            );
            return Ok(());
        }

        let is_repeat = known.is_some();
        let (file, script) = match known {
            Some(known) => known,
            None => match self.expander.loader.read(&real_path) {
                Ok(source) => {
                    let document = Document::parse(Language::UCL, source)?;
                    self.add_file(&document, path, Some((self.frame.file, call.name_span.start)))?
                }
                Err(error) => {
                    self.unreadable(call, path, &error, is_optional);
                    return Ok(());
                }
            },
        };
        let Some(script) = script else { return Ok(()) };
        self.budget.spend(usize::from(is_repeat), 0)?;

        let depth = self.builder.depth();
        if self.open_target(include, &real_path)?
            && self.fits(call, &script, self.builder.depth() > depth)
        {
            self.run_hooks(path, file, &script);
            let strategy = include.given.strategy();
            let inner = Frame {
                file,
                priority: include.priority,
                strategy,
                is_repeat,
                is_in_arguments: false,
                ..self.frame
            };
            let outer = mem::replace(&mut self.frame, inner);
            self.open_files.push(file);
            self.fill(&script.root)?;
            self.open_files.pop();
            self.frame = outer;
        }
        while self.builder.depth() > depth {
            self.builder.close();
        }
        Ok(())
    }

    fn run_hooks(&mut self, path: &Path, file: usize, script: &Script) {
        let Content::Object(statements) = &script.root.content else { return };
        let sections = statements.iter().filter_map(|it| match it {
            Statement::Pair { key, key_span, value } => {
                matches!(value.content, Content::Object(_)).then(|| (&**key, key_span.clone()))
            }
            Statement::Macro(_) => None,
        });
        let (target, keys) = self.builder.place();
        let inclusion = Inclusion { path, file, sections: sections.collect(), target, keys };
        self.files.hooks.clone().iter().for_each(|it| (it.check_include)(&inclusion, self.files));
    }

    /// Whether a file's value can go into an object.
    fn fits(&mut self, call: &Macro, script: &Script, is_under_key: bool) -> bool {
        if !matches!(script.root.content, Content::Object(_)) {
            let message =
                "only a file of entries can be included, and this one is an array or a scalar"
                    .into();
            self.error(Code::BadInclude, &call.body_span, message, "give its value a key");
            return false;
        }
        if script.is_bracketed
            && !is_under_key
            && (self.builder.depth() > 0 || self.is_main_bracketed)
        {
            let message = "libucl fails on a file in braces that is included within braces".into();
            self.warn(
                Code::LibuclRefuses,
                &call.body_span,
                message,
                "remove the outer braces of that file",
            );
        }
        true
    }

    /// Opens the object that `key` or `prefix` asks for, and tells whether the file has a place.
    fn open_target(
        &mut self,
        &Include { call, given, priority, .. }: &Include,
        path: &Path,
    ) -> ExpandResult<bool> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let stem = name.strip_suffix(".conf").or(name.strip_suffix(".ucl")).unwrap_or(&name);
        let Some(key) = given.text("key").or(given.is_on("prefix").then_some(stem)) else {
            return Ok(true);
        };
        if self.builder.depth() + 2 > MAX_DEPTH {
            return Err(TooDeep.into());
        }
        let origin = Origin { priority, ..self.origin(Some(&call.name_span), &call.body_span) };
        let (is_array, object) = (given.is_target("array"), empty_object(origin.clone()));

        let entry =
            self.builder.entries().entry(Cow::Owned(key.into())).or_insert_with(
                || match is_array {
                    true => Placed::new(Shape::Array(Vec::new()), origin.clone()),
                    false => object.clone(),
                },
            );
        match &entry.values()[0].shape {
            Shape::Array(_) if is_array => {}
            Shape::Object(_) if !is_array => {}
            _ if is_array => {
                let old = mem::take(entry);
                let origin = Origin { priority: 0, is_inherited: false, ..old.origin.clone() };
                let is_repeated = old.values().len() > 1;
                let items = if is_repeated { old.values().to_vec() } else { vec![old] };
                *entry = Placed::new(Shape::Array(items), origin);
                if is_repeated {
                    let message = format!(
                        "libucl keeps only the first value of `{}` in this array",
                        excerpt(key)
                    );
                    self.warn(
                        Code::LibuclMisreads,
                        &call.body_span,
                        message,
                        "write that key as an array",
                    );
                }
            }
            _ => {
                let old = entry.origin.clone();
                let message = format!(
                    "the entries cannot go under `{}`, which is set at {} and is not an object",
                    excerpt(key),
                    self.name_of(&old)
                );
                self.error(
                    Code::MergeConflict,
                    &call.body_span,
                    message,
                    "choose another key, or add `target=array`",
                );
                return Ok(false);
            }
        }
        self.builder.open_key(key);
        if is_array {
            self.builder.open_item(object);
        }
        Ok(true)
    }
}
