//! Taking a section's entries out of it.

use crate::{
    diagnostics::{Edit, Severity},
    formats::{Document, Options},
    operations::fix::apply,
    syntax::{Kind, Node},
    text::{Span, indentation_before, is_blank, is_line_end, lines},
};

/// The edits that remove a key and the braces of its object, and keep all the comments.
///
/// They are tried first: the result must be valid, and have all the other keys and values.
pub fn unwrap(document: &Document, key: &Span) -> Option<Vec<Edit>> {
    let words = |document: &Document, except: Option<&Span>| {
        let syntax = document.syntax();
        let all = syntax.root().descendants().filter(|it| it.kind().is_word());
        Vec::from_iter(all.filter(|it| Some(&it.span()) != except).map(|it| it.text().to_owned()))
    };
    let expected = words(document, Some(key));
    let is_right = |edits: &Vec<Edit>| {
        document.reparse(apply(document.source(), edits)).is_ok_and(|new| {
            let found = new.analyze(&Options::default()).map(|it| it.diagnostics);
            found.is_ok_and(|it| it.iter().all(|it| it.severity != Severity::Error))
                && words(&new, None) == expected
        })
    };
    [false, true].into_iter().filter_map(|it| edits(document, key, it)).find(is_right)
}

/// The section's last entry can be given a delimiter, for the sake of what follows the section.
fn edits(document: &Document, key: &Span, adds_delimiter: bool) -> Option<Vec<Edit>> {
    let (text, syntax) = (document.text(), document.syntax());
    let pair = syntax.root().innermost(key).ancestors().find(|it| it.kind() == Kind::Pair)?;
    let remove = |span: Span| Edit { span, text: String::new() };
    let object = pair.child(Kind::Object).filter(|it| !it.has_error())?;
    // A section with a name becomes that name's.
    if let Some(name) = pair.named_parts().nth(1).filter(|it| it.start() < object.start()) {
        return Some(vec![remove(key.start..name.start())]);
    }

    let (open, close) = (object.child(Kind::OpenBrace)?, object.child(Kind::CloseBrace)?);
    let after = text[close.end()..].trim_start_matches(is_blank);
    let end = after.strip_prefix([';', ',']).map_or(close.end(), |it| text.len() - it.len());
    let has_comment = pair.children().any(|it| it.kind() == Kind::Comment);
    let heads = match has_comment {
        true => pair
            .parts()
            .take_while(|it| it.end() <= open.start())
            .chain([open])
            .map(Node::span)
            .collect(),
        false => vec![pair.start()..open.end(); 1],
    };
    let mut removed: Vec<_> =
        heads.into_iter().chain(Some(close.start()..end)).map(|it| widened(text, it)).collect();

    let margin = |node: Node| indentation_before(text, node.start()).map(|it| it.len());
    let inner = object.children().filter(|it| it.is_named()).find_map(margin).unwrap_or(0);
    let step = inner.saturating_sub(margin(pair).unwrap_or(0));
    let is_text =
        |it: Node| it.kind().is_word() || it.kind().is_free_text() && it.kind() != Kind::Comment;
    let last = removed[removed.len() - 1].start;
    for line in lines(text, open.end()..last.max(open.end())).skip(1) {
        let blanks = text[line.clone()].chars().take(step).take_while(|it| is_blank(*it)).count();
        let span = line.start..line.start + blanks;
        if blanks > 0 && !syntax.root().innermost(&span).ancestors().any(is_text) {
            removed.push(span);
        }
    }
    removed.sort_by_key(|it| it.start);
    removed.dedup_by(|next, it| {
        let overlaps = next.start < it.end;
        it.end = if overlaps { it.end.max(next.end) } else { it.end };
        overlaps
    });
    let mut edits: Vec<_> = removed.into_iter().map(remove).collect();
    let own = Some(&text[end - 1..end]).filter(|it| *it != "}");
    if let Some(last) = object.parts().filter(|it| it.end() <= close.start()).last()
        && last.is_named()
        && (adds_delimiter || own == Some(","))
    {
        let at = edits.partition_point(|it| it.span.start < last.end());
        edits.insert(at, Edit { span: last.end()..last.end(), text: own.unwrap_or(";").into() });
    }
    Some(edits)
}

/// A span with the blanks that would be left over beside it, and with its line if that has no more.
fn widened(text: &str, span: Span) -> Span {
    let rest = text[span.end..].trim_start_matches(is_blank);
    let end = text.len() - rest.len();
    if !rest.is_empty() && !rest.starts_with(is_line_end) {
        return span.start..end;
    }
    match indentation_before(text, span.start) {
        Some(margin) => {
            margin.start..end + if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) }
        }
        None => text[..span.start].trim_end_matches(is_blank).len()..end,
    }
}
