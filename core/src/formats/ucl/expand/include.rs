//! `.include`, `.try_include` and `.includes`.

use std::{
    borrow::Cow,
    io::ErrorKind,
    mem,
    path::{Path, PathBuf},
};

use super::{
    glob,
    options::Given,
    run::{ExpandResult, Frame, Run},
    scripts::Script,
    tree::empty_object,
    variables::first_unset,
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
    text::{ReadError, excerpt, paths},
};

/// One call, with its options read.
struct Include<'i> {
    call: &'i Macro,
    given: &'i Given,
    is_optional: bool,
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
        if path.contains("://") {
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

    /// The files that exist, of those that a call names.
    fn find(
        &mut self,
        Include { call, given, is_optional, .. }: &Include,
        path: &str,
    ) -> ExpandResult<Vec<PathBuf>> {
        let is_glob = given.is_on("glob") && glob::is_pattern(path);
        let searched = given.get("path").map(|list| match &list.shape {
            Shape::Array(folders) => {
                folders.iter().filter_map(Placed::as_str).map(|it| format!("{it}/{path}")).collect()
            }
            _ => Vec::new(),
        });
        let mut libucl_differs = match &searched {
            None if self.has_searched => Some("looks only in the `path` of an earlier include"),
            _ if is_glob && !path.contains(['*', '?']) => {
                Some("treats a path as a glob pattern only if it has `*` or `?`")
            }
            _ => None,
        };
        self.has_searched |= searched.is_some();

        let (mut found, mut has_missed, mut has_last) = (Vec::new(), false, false);
        for candidate in
            searched.unwrap_or_else(|| vec![path.to_owned()]).into_iter().map(PathBuf::from)
        {
            let before = found.len();
            for place in self.places_of(&candidate) {
                if found.len() > before {
                    break;
                } else if is_glob {
                    found.extend(glob::matches(&place, self.expander.loader, &mut self.budget)?);
                } else if self.expander.loader.resolve(&place).is_ok() {
                    found.push(place);
                }
            }
            self.wanted.push(candidate);
            has_last = found.len() > before;
            if has_last && !given.is_on("glob") {
                break;
            }
            has_missed |= !has_last;
        }

        let is_soft = call.name == "try_include";
        if found.is_empty() && is_soft && !is_glob {
            libucl_differs = Some(
                "fails when the file of `.try_include` is missing, unlike with `.include(try=true)`",
            );
        } else if !found.is_empty()
            && has_missed
            && *is_optional
            && !is_soft
            && !given.is_on("glob")
        {
            libucl_differs = Some("looks only in the first folder of `path`, when `try` is on");
        } else if !found.is_empty() && !has_last && !is_optional {
            libucl_differs = Some("fails unless the last folder of `path` has a match");
        }
        if found.len() > 1 && given.is_on("prefix") && given.text("key").is_none() {
            libucl_differs = Some("keeps the extension in the key of each file but the first");
        }
        if let Some(difference) = libucl_differs {
            self.warn(
                Code::LibuclMisreads,
                &call.body_span,
                format!("libucl {difference}"),
                "humanconf follows the specification here, so libucl may read something else",
            );
        }
        Ok(found)
    }

    /// Where a path may lead, the likeliest first.
    pub fn places_of(&self, path: &Path) -> Vec<PathBuf> {
        let files = [self.frame.file, 0].map(|it| &self.files.list[it].real_path);
        let folders = files.into_iter().filter_map(|it| it.parent());
        let folders = folders.filter(|_| self.expander.looks_beside && !path.has_root());
        let own = paths::local(path.into(), files[0]);
        [own].into_iter().chain(folders.map(|it| it.join(path))).collect()
    }

    /// Reports a file that cannot be read, unless `try` forgives that.
    pub fn unreadable(&mut self, call: &Macro, path: &Path, error: &ReadError, is_optional: bool) {
        let (shown, span) = (paths::text(path), &call.body_span);
        let kind = if let ReadError::Io(error) = error { Some(error.kind()) } else { None };
        let is_absent = matches!(kind, Some(ErrorKind::NotFound | ErrorKind::NotADirectory));
        let (reason, help) = error.parts();
        let help = help.unwrap_or("check the file");
        match first_unset(&shown).filter(|_| is_absent) {
            Some(_)
                if is_optional
                    && self.files.hooks.iter().any(|it| (it.is_written_at_run_time)(&shown)) => {}
            Some(name) if is_optional => {
                self.unset.0.entry(name.into()).or_insert((self.frame.file, span.clone(), 0)).2 += 1
            }
            Some(name) => self.error(
                Code::UnsetVariable,
                span,
                format!("`{name}` is not set, so there is no file `{shown}`"),
                format!("set it with --var {name}=VALUE, or under `variables` in the project file"),
            ),
            None if is_optional && (is_absent || kind == Some(ErrorKind::IsADirectory)) => {}
            None if is_optional && kind == Some(ErrorKind::InvalidInput) => self.warn(
                Code::BadInclude,
                span,
                format!("`{shown}` is skipped: it is {reason}"),
                help,
            ),
            None => {
                let is_relative = is_absent && !path.has_root();
                let help = if is_relative {
                    "a relative path starts at the working folder; use `${CURDIR}/` for this file's folder"
                } else {
                    help
                };
                self.error(
                    Code::BadInclude,
                    span,
                    format!("cannot read `{shown}`: {reason}"),
                    help,
                );
            }
        }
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
