//! Comments that silence warnings: `# humanconf: allow CODE, CODE` and `# humanconf: allow-file CODE`.

use foldhash::HashMap;

use crate::{
    diagnostics::{Code, Diagnostic, Report, Severity, nearest},
    formats::Document,
    syntax::Kind,
    text::{
        COMMENT_MARKS, LineIndex, Span, content_start, excerpt, indentation_before, is_space, lines,
    },
};

pub const PREFIX: &str = "humanconf:";
pub const VERBS: [&str; 2] = ["allow", "allow-file"];

/// The allow comments of one file.
pub struct AllowComments {
    pub rules: Vec<Rule>,
    /// The warnings for comments that are malformed.
    pub malformed: Report,
    /// The rules' indices, by code and reach.
    index: HashMap<(Code, Reach), Vec<usize>>,
    lines: LineIndex,
    /// The reach of the comments at the top, which also cover the warnings about the whole file.
    top: Option<Reach>,
}

/// One code of one comment.
pub struct Rule {
    pub code: Code,
    /// Where the code is written.
    pub span: Span,
    pub reach: Reach,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reach {
    File,
    /// From 0.
    Line(usize),
    /// The comment stands alone, and no entry follows it.
    Nothing,
}

/// A quick test, which spares most files the search.
pub fn may_have_comments(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), &PREFIX.as_bytes()[1..]).is_some()
}

/// What follows the prefix on each line of a comment that starts with it. After code, it may also
/// follow other words and a second mark. Alone, that would be code which is commented out.
fn instructions(text: &str, comment: Span, is_trailing: bool) -> impl Iterator<Item = Span> {
    lines(text, comment).filter_map(move |line| {
        let at = text[line.clone()].to_ascii_lowercase().find(PREFIX)?;
        let before = text[line.start..line.start + at].trim();
        let is_first = before.trim_start_matches(COMMENT_MARKS).is_empty();
        (is_first || is_trailing && before.ends_with(COMMENT_MARKS))
            .then_some(line.start + at + PREFIX.len()..line.end)
    })
}

impl AllowComments {
    pub fn of(document: &Document) -> Option<Self> {
        let text = Some(document.text()).filter(|it| may_have_comments(it))?;
        let (rules, malformed, index) = Default::default();
        let mut this = Self { rules, malformed, index, lines: LineIndex::new(text), top: None };
        let syntax = document.syntax();
        let comments = syntax.root().descendants().filter(|it| it.kind() == Kind::Comment);
        let comments: Vec<_> = comments.map(|it| it.span()).collect();

        // Comments with nothing but white space between them all come before the same entry.
        for run in comments.chunk_by(|a, b| text[a.end..b.start].chars().all(is_space)) {
            let rest = text[run[run.len() - 1].end..].trim_start_matches(is_space);
            let next = match rest.is_empty() || rest.starts_with(['}', ']']) {
                true => Reach::Nothing,
                false => Reach::Line(this.lines.line_of(text.len() - rest.len())),
            };
            let follows_code = indentation_before(text, run[0].start).is_none();
            let shared_line = follows_code.then(|| this.lines.line_of(run[0].start));
            if text[content_start(text)..run[0].start].chars().all(is_space) {
                this.top = Some(next);
            }
            for comment in run {
                let line = this.lines.line_of(comment.start);
                let is_trailing = shared_line == Some(line);
                for instruction in instructions(text, comment.clone(), is_trailing) {
                    this.read(
                        text,
                        instruction,
                        if is_trailing { Reach::Line(line) } else { next },
                    );
                }
            }
        }
        Some(this)
    }

    fn read(&mut self, text: &str, instruction: Span, reach: Reach) {
        let rest = &text[instruction.clone()];
        // A reason may follow the codes.
        let end = ["--", "#", "//", "*/", "("].into_iter().filter_map(|it| rest.find(it)).min();
        let is_separator = |c: char| c == ',' || c.is_whitespace();
        let mut offset = instruction.start;
        let mut words =
            rest[..end.unwrap_or(rest.len())].split_inclusive(is_separator).filter_map(|piece| {
                let (word, start) = (piece.trim_end_matches(is_separator), offset);
                offset += piece.len();
                (!word.is_empty()).then_some((word, start..start + word.len()))
            });

        let Some((verb, verb_span)) = words.next() else { return };
        if !VERBS.contains(&verb) {
            // Anything else that starts with the program's name is prose.
            let names_code = words.next().is_some_and(|it| Code::from_name(it.0).is_some())
                || Code::from_name(verb).is_some();
            if let Some(meant) = nearest(verb, VERBS).first().or(names_code.then_some(&VERBS[0])) {
                let message = format!(
                    "`{}` is not a known instruction, so this comment does nothing",
                    excerpt(verb)
                );
                self.malformed
                    .warning(Code::BadAllow, verb_span.clone(), message)
                    .help(format!("did you mean `{meant}`?"))
                    .suggest(
                        verb_span,
                        if Code::from_name(verb).is_some() {
                            format!("{meant} {verb}")
                        } else {
                            meant.to_string()
                        },
                    );
            }
            return;
        }
        let reach = if verb == "allow" { reach } else { Reach::File };
        if words.map(|(name, span)| self.add(name, span, reach)).count() == 0 {
            self.malformed
                .warning(Code::BadAllow, verb_span, "this comment does not name a diagnostic code")
                .help("add the code that the warning shows in brackets");
        }
    }

    fn add(&mut self, name: &str, span: Span, reach: Reach) {
        if let Some(code) = Code::from_name(name) {
            self.index.entry((code, reach)).or_default().push(self.rules.len());
            return self.rules.push(Rule { code, span, reach });
        }
        let meant = nearest(name, Code::ALL.iter().map(|it| it.name())).first().copied();
        let help = match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "use the code that the warning shows in brackets, and put `--` before a reason"
                .into(),
        };
        let message = format!("there is no diagnostic code `{}`", excerpt(name));
        let warning = self.malformed.warning(Code::BadAllow, span.clone(), message).help(help);
        meant.into_iter().for_each(|it| warning.suggest(span.clone(), it));
    }

    /// The indices of the rules that name a diagnostic's code and reach its place.
    pub fn naming(&self, diagnostic: &Diagnostic) -> impl Iterator<Item = usize> {
        let reaches = [Reach::File, Reach::Line(self.lines.line_of(diagnostic.span.start))];
        reaches
            .into_iter()
            .chain(self.top.filter(|_| diagnostic.span == (0..0)))
            .filter_map(|it| self.index.get(&(diagnostic.code, it)))
            .flatten()
            .copied()
    }

    pub fn silences(&self, diagnostic: &Diagnostic) -> bool {
        diagnostic.severity != Severity::Error && self.naming(diagnostic).next().is_some()
    }

    /// The part of the file's text that a rule is about.
    pub fn text_of<'t>(&self, rule: &Rule, text: &'t str) -> &'t str {
        match rule.reach {
            Reach::File => text,
            Reach::Line(line) => &text[self.lines.span(line, text)],
            Reach::Nothing => "",
        }
    }
}
