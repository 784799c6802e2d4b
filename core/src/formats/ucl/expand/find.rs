//! Finding the files that an include names, and reporting those that cannot be read.

use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

use super::{
    glob,
    include::Include,
    run::{ExpandResult, Run},
    variables::first_unset,
};
use crate::{
    data::{Placed, Shape},
    diagnostics::Code,
    formats::ucl::script::Macro,
    text::{ReadError, paths},
};

impl Run<'_, '_> {
    /// The files that exist, of those that a call names.
    pub(super) fn find(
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
                } else if self.may_exist(&place) {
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

    /// A file in a folder that may not be entered is not known to be missing, so it is reported.
    fn may_exist(&self, path: &Path) -> bool {
        self.expander
            .loader
            .resolve(path)
            .err()
            .is_none_or(|it| it.kind() == ErrorKind::PermissionDenied)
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
}
