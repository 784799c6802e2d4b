//! `explain`: what a key is set to, and each place that set it.

use std::{io::Write, iter};

use foldhash::HashMap;
use humanconf::{
    Locator, Origin, Position,
    explain::{NotSet, Outcome, Setting, explain},
};
use serde_json::json;

use crate::{
    args::{Explain, OutputFormat},
    context::Context,
    data::{self, SourceMap, in_files},
    output::{BOLD, JsonList, Output, Status, Stop, one_line},
};

pub fn run(args: &Explain, context: &Context, output: &mut Output) -> Result<(), Stop> {
    let input = &context.input(&args.file)?;
    let document = &input.parse()?;
    let expansion = data::expand(input, document, context)?;
    let files = SourceMap { expansion: Some(&expansion), ..SourceMap::new(input, document) };
    files.tell(in_files(&expansion.diagnostics), iter::empty(), expansion.root.is_some(), output);
    let Some(root) = &expansion.root else { return Ok(()) };

    let (mut places, mut list) =
        (Places { files, locators: HashMap::default() }, JsonList::default());
    let (checker, language) = (&context.checker, document.language());
    let settings = explain(root, &args.key).unwrap_or_else(|not_set| {
        let default = checker.note_on_unset(language, &input.settings, root, &args.key);
        output.fail(Status::Failed, input.problem(places.not_set(&args.key, &not_set, default)));
        Vec::new()
    });
    let notes = checker.notes_on_repeats(language, &input.settings, &settings);
    for (setting, note) in settings.iter().zip(notes) {
        match args.format {
            OutputFormat::Text => output.write_styled(&places.text(setting, note))?,
            OutputFormat::Json => {
                output.write_all(list.push(&places.json(setting, note)).as_bytes())?
            }
        }
    }
    if args.format == OutputFormat::Json {
        output.write_all(list.finish().as_bytes())?;
    }
    Ok(())
}

struct Places<'a> {
    files: SourceMap<'a>,
    locators: HashMap<usize, Locator<'a>>,
}

impl Places<'_> {
    fn position(&mut self, origin: &Origin) -> Position {
        let locator = self
            .locators
            .entry(origin.file)
            .or_insert_with(|| Locator::new(self.files.text(origin.file)));
        locator.locate(origin.head().start)
    }

    fn name(&mut self, origin: &Origin) -> String {
        format!("{}:{}", one_line(&self.files.name(origin.file)), self.position(origin).line)
    }

    /// The value as it is written, on one line and cut short.
    fn written(&self, origin: &Origin) -> String {
        const LENGTH: usize = 60;
        let mut words = self.files.text(origin.file)[origin.span.clone()].split_whitespace();
        let mut chars = words.by_ref().flat_map(|word| iter::once(' ').chain(word.chars())).skip(1);
        let text: String = chars.by_ref().take(LENGTH).collect();
        if chars.next().is_some() { text + "…" } else { text }
    }

    fn text(&mut self, setting: &Setting, note: Option<String>) -> String {
        let path = Some(setting.path.to_string()).filter(|it| !it.is_empty()).unwrap_or(".".into());
        let mut text = format!(
            "{BOLD}{}{BOLD:#} = {}\n",
            one_line(&path),
            one_line(&setting.value.to_string())
        );
        let names: Vec<_> = setting.places.iter().map(|(origin, _)| self.name(origin)).collect();
        let width = names.iter().map(|it| it.chars().count()).max().unwrap_or(0);
        for (name, (origin, outcome)) in names.iter().zip(&setting.places) {
            let note = if origin.is_inherited { "  (inherited)" } else { "" };
            let style = if *outcome == Outcome::Replaced {
                anstyle::Style::new().dimmed()
            } else {
                anstyle::Style::new()
            };
            let (priority, written) = (origin.priority, one_line(&self.written(origin)));
            text += &format!(
                "  {style}{name:width$}  priority {priority:<2}  {outcome:8}  {written}{note}{style:#}\n"
            );
        }
        text + &note.map(|it| format!("  {}\n", one_line(&it))).unwrap_or_default()
    }

    fn json(&mut self, setting: &Setting, note: Option<String>) -> String {
        let places = setting.places.iter().map(|(origin, outcome)| {
            let Position { line, column } = self.position(origin);
            json!({
                "file": self.files.name(origin.file),
                "line": line,
                "column": column,
                "priority": origin.priority,
                "outcome": outcome.to_string(),
                "inherited": origin.is_inherited,
                "text": self.written(origin),
            })
        });
        // The value is written by itself, since it may have numbers of any size.
        let (key, places) = (json!(setting.path.to_string()), json!(places.collect::<Vec<_>>()));
        let note = note.map(|it| format!(",\"note\":{}", json!(it))).unwrap_or_default();
        format!("{{\"key\":{key},\"value\":{},\"places\":{places}{note}}}", setting.value)
    }

    fn not_set(
        &mut self,
        key: &str,
        NotSet { nearest, replaced, .. }: &NotSet,
        default: Option<String>,
    ) -> String {
        let mut message = format!("`{key}` is not set");
        if !replaced.is_empty() {
            let names: Vec<_> = replaced.iter().map(|origin| self.name(origin)).collect();
            message += &format!(
                "; {} set it, but inside an object that was later replaced",
                names.join(" and ")
            );
        }
        if let Some(default) = default {
            message += &format!("; {default}");
        } else if !nearest.is_empty() {
            message += &format!("; the nearest keys that are set: {}", nearest.join(", "));
        }
        message
    }
}
