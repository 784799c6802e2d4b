//! rspamd's templates, as far as their meaning is certain.

use std::path::Path;

use crate::{
    diagnostics::{Code, Report},
    formats::expansion::{Expander, Filled, Templates},
    syntax::{Kind, Node},
    text::{Span, excerpt},
};

pub const TEMPLATES: Templates = Templates { find, fill };

/// The templates of a tree. rspamd fills in those of single-quoted strings and heredocs too,
/// which are no nodes since to other programs they are text.
fn find(root: Node, main: &Path) -> Vec<Span> {
    let is_rspamd = main.ends_with(super::MAIN_FILE);
    let mut spans = Vec::new();
    for node in root.descendants() {
        let is_raw = node.kind() == Kind::TextBlock
            || node.kind() == Kind::String && node.text().starts_with('\'');
        if !(node.kind() == Kind::Template && !node.text().starts_with("{#") || is_raw && is_rspamd)
        {
            continue;
        }
        let mut at = node.start();
        while let Some(start) = node.source()[at..node.end()].find('{').map(|it| at + it) {
            let rest = &node.source()[start..node.end()];
            let closer = [("{=", "=}"), ("{%", "%}")].into_iter().find(|it| rest.starts_with(it.0));
            at = start + 1;
            if let Some((_, closer)) = closer {
                let Some(length) = rest[2..].find(closer) else { break };
                at = start + length + 4;
                spans.push(start..at);
            }
        }
    }
    spans
}

/// What a template's `env` has under a name: a variable, or else `RSPAMD_` and that name.
fn lookup<'e>(expander: &'e Expander, name: &str) -> Option<&'e str> {
    let variable = expander.variables.iter().find(|(it, _)| it == name);
    let is_it = |(it, _): &&(String, String)| it.strip_prefix("RSPAMD_") == Some(name);
    variable.or_else(|| expander.environment.iter().find(is_it)).map(|(_, value)| &**value)
}

fn fill(source: &str, templates: Vec<Span>, expander: &Expander, report: &mut Report) -> Filled {
    let (mut filled, mut done) = (Filled { text: String::new(), changes: Vec::new() }, 0);
    for span in templates {
        let template = &source[span.clone()];
        let result = match parse(template) {
            Some((name, default)) => lookup(expander, name).or(default).unwrap_or_else(|| {
                report
                    .warning(
                        Code::UnsetVariable,
                        span.clone(),
                        format!("`{name}` is not set, so this template expands to nothing"),
                    )
                    .help(format!(
                        "set it with --var {name}=VALUE, or as RSPAMD_{name} in the environment"
                    ));
                ""
            }),
            None => {
                report
                    .error(Code::BadTemplate, span.clone(), format!("only rspamd can run the template `{}`", excerpt(template)))
                    .help("`{= NAME =}` and `{= env.NAME | default \"text\" =}` are evaluated; for others, use `rspamadm template` first");
                ""
            }
        };
        filled.text += &source[done..span.start];
        let start = filled.text.len();
        filled.text += result;
        done = span.end;
        filled.changes.push((start..filled.text.len(), span));
    }
    filled.text += &source[done..];
    filled
}

/// The name and the default of a template, if it has no more to it.
fn parse(template: &str) -> Option<(&str, Option<&str>)> {
    let expression = template.strip_prefix("{=")?.strip_suffix("=}")?;
    let (name, filter) =
        expression.split_once('|').map_or((expression, None), |(name, it)| (name, Some(it)));
    let (name, is_in_env) =
        name.trim().strip_prefix("env.").map_or((name.trim(), false), |it| (it, true));
    // Without `env.`, a name in lower case may be one of Lua's own.
    let is_name = name.starts_with(|c: char| {
        c.is_ascii_uppercase() || is_in_env && (c.is_ascii_lowercase() || c == '_')
    }) && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let Some(filter) = filter else { return is_name.then_some((name, None)) };

    let argument = filter.trim().strip_prefix("default")?.trim();
    let in_parentheses =
        argument.strip_prefix('(').and_then(|it| it.strip_suffix(')')).map(str::trim);
    let is_integer = |it: &&str| it.parse::<u32>().is_ok_and(|number| number.to_string() == *it);
    let text = ['"', '\''].into_iter().find_map(|quote| {
        let text = in_parentheses.unwrap_or(argument).strip_prefix(quote)?.strip_suffix(quote)?;
        (!text.contains([quote, '\\'])).then_some(text)
    });
    Some((name, Some(text.or(in_parentheses.filter(is_integer))?))).filter(|_| is_name)
}
