//! Annotations for GitHub Actions, which its runner reads as workflow commands.
//!
//! The runner obeys any line of either stream that starts with `::`, or that has `##[` anywhere.
//! So with `--format github`, all text from a file or its name is printed through this module.

use std::{env, fmt::Write, path::Path};

use humanconf::{Diagnostic, Position, Severity, paths};

use crate::output::one_line;

/// Whether the arguments ask for annotations. This must be known even if they are wrong.
pub fn is_requested() -> bool {
    let args: Vec<_> = env::args_os().collect();
    args.iter().any(|it| it == "--format=github")
        || args.windows(2).any(|it| it[0] == "--format" && it[1] == "github")
}

/// An annotation that belongs to no place in a file.
pub fn general(severity: Severity, message: &str) -> String {
    format!("::{} title=humanconf::{}\n", command(severity), escaped(message))
}

/// An annotation on a part of one line. `notes` are further lines of its message.
pub fn placed(
    diagnostic: &Diagnostic,
    name: &str,
    [start, end]: [Position; 2],
    notes: impl Iterator<Item = String>,
) -> String {
    let property = |text: &str| escaped(text).replace(':', "%3A").replace(',', "%2C");
    let Position { line, column } = start;
    let mut text = format!(
        "::{} title={},file={},line={line},endLine={line},col={column},endColumn={}::",
        command(diagnostic.severity),
        property(&format!("humanconf ({})", diagnostic.code.name())),
        property(&in_repository(name)),
        end.column.max(column),
    );
    // The log shows only the message, so that names the place too.
    text += &escaped(&format!("{name}:{line}:{column}: {}", diagnostic.message));
    for note in [format!("help: {}", diagnostic.help)].into_iter().chain(notes) {
        let _ = write!(text, "%0A{}", escaped(&note));
    }
    text + "\n"
}

/// Text that can start no command, wherever it stands after the start of a line.
pub fn inert(text: &str) -> String {
    one_line(text).replace("##[", "##\\[").replace(['\u{2028}', '\u{2029}'], "␊")
}

fn escaped(text: &str) -> String {
    inert(text).replace('%', "%25")
}

fn command(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "notice",
    }
}

/// A file's path from the root of the checkout, which is how GitHub finds it in a diff.
fn in_repository(name: &str) -> String {
    let from_root = || {
        let root = env::var_os("GITHUB_WORKSPACE").unwrap_or(".".into());
        let path = paths::real(Path::new(name)).ok()?;
        Some(paths::text(path.strip_prefix(paths::real(root).ok()?).ok()?).into())
    };
    from_root().unwrap_or(name.into())
}
