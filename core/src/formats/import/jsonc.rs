//! JSON with comments and trailing commas.

use jsonc_parser::{Scanner, ScannerOptions, tokens::Token};

use super::Notes;
use crate::{
    data::Placed,
    formats::read_json,
    syntax::TooDeep,
    text::{Source, content_start},
};

/// With spaces in place of its comments and trailing commas, it is JSON with the same offsets.
pub fn read(text: &str, notes: &mut Notes) -> Result<Placed<'static>, TooDeep> {
    let start = content_start(text);
    let mut scanner = Scanner::new(&text[start..], &ScannerOptions::default());
    let mut json = text.as_bytes().to_vec();
    let (mut comma, mut follows_value) = (None, false);
    // An error is reported when the rest is read as JSON.
    while let Ok(Some(token)) = scanner.scan() {
        let span = start + scanner.token_start()..start + scanner.token_end();
        match token {
            Token::CommentLine(_) | Token::CommentBlock(_) => {
                json[span.clone()].iter_mut().filter(|it| **it != b'\n').for_each(|it| *it = b' ');
                notes.comments.push(span.start..span.start + text[span].trim_end().len());
                continue;
            }
            Token::CloseBrace | Token::CloseBracket => {
                comma.into_iter().for_each(|it: usize| json[it] = b' ')
            }
            _ => {}
        }
        comma = (token == Token::Comma && follows_value).then_some(span.start);
        follows_value =
            !matches!(token, Token::OpenBrace | Token::OpenBracket | Token::Comma | Token::Colon);
    }
    let source = Source::from(String::from_utf8_lossy(&json).into_owned());
    let analysis = read_json(&source)?;
    notes.report.0 = analysis.diagnostics;
    for it in notes.report.0.iter_mut().filter(|it| it.help.contains("jsonc")) {
        it.help = "each comment and bracket must be closed, and each key needs a value".into();
    }
    Ok(analysis.value.unwrap_or_default().into_owned())
}
