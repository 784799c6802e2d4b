//! Files that a shell reads, and that share an extension with one of the formats.

/// The hooks of OpenVPN and pppd end in `.up`, and many a `.conf` is read by a shell.
pub fn is_script(text: &str) -> bool {
    // A text block may hold a script.
    let opens_block = |line: &str| ["<<", "```", "\"\"\""].iter().any(|it| line.contains(it));
    let lines = text.lines().map(str::trim).take_while(|it| !opens_block(it) && !it.ends_with(':'));
    text.starts_with("#!/")
        || text.starts_with("#! /")
        || lines.filter(|it| !it.starts_with('#')).any(|line| {
            matches!(line, "fi" | "esac")
                || line.strip_prefix("export ").is_some_and(is_assignment)
                || line.ends_with("; then")
                || line.ends_with("; do")
        })
}

/// Whether a text starts as a list of environment variables does.
pub fn is_environment(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#'));
    lines.next().is_some_and(|line| is_assignment(line) && !line.ends_with([';', '{', '[']))
}

fn is_assignment(line: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_';
    line.split_once('=').is_some_and(|(name, _)| !name.is_empty() && name.chars().all(is_in_name))
}
