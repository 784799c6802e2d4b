//! What to write in place of a value of the wrong type.

use super::{Entry, Kind, Placement, values::fits};
use crate::{
    data::{Placed, Value},
    formats::guess_type,
    text::excerpt,
};

pub struct Correction {
    pub help: String,
    /// The value that was plainly meant.
    pub text: Option<String>,
}

/// `written` is the value's text in its file.
pub fn correction(
    key: &str,
    option: &'static Entry,
    value: &Placed,
    written: &str,
    placement: &Placement,
) -> Correction {
    let plain = |help: &str, text: String| Correction { help: help.into(), text: Some(text) };
    let fits_as = |other: Value| fits(option, &other.into(), placement);
    let is_boolean = matches!(value.as_scalar(), Some(Value::Boolean(_)));
    // The key that the value would suit, if it stands in place of a section.
    let inner = placement.entries(&option.keys).find(|it| match is_boolean {
        true => it.name == "enabled",
        false => it.name == "score" && fits(it, value, placement),
    });
    match (value.as_str(), value.as_scalar()) {
        (Some(text), _)
            if let Some(time) =
                as_time(text).filter(|it| it != text && option.takes(&[Kind::Time])) =>
        {
            plain(&format!("write `{time}`"), time)
        }
        (Some(text), _) if unquoted(text).is_some_and(fits_as) => {
            plain("write it without quotes", text.into())
        }
        (Some(_), _) if option.takes(&[Kind::Array]) => {
            plain("put it in brackets", format!("[{written}]"))
        }
        (None, Some(Value::Boolean(false)))
            if option.takes(&[Kind::Number]) && option.takes(&[Kind::Section]) =>
        {
            plain("write `null` to switch it off", "null".into())
        }
        (None, Some(_)) if option.takes(&[Kind::String]) => {
            plain("put it in quotes", format!("\"{written}\""))
        }
        (None, Some(_)) if option.takes(&[Kind::Boolean]) && ["0", "1"].contains(&written) => {
            plain("write `true` or `false`", (written == "1").to_string())
        }
        (None, Some(_)) if let Some(inner) = inner => Correction {
            help: format!("write `{} {{ {} = {written}; }}`", excerpt(key), inner.name),
            text: None,
        },
        _ => Correction { help: format!("change the value. {}", option.description), text: None },
    }
}

/// A time as people write it, such as `5 minutes`, as the format does.
fn as_time(text: &str) -> Option<String> {
    let count = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = match &*text[count.len()..].to_lowercase() {
        "s" | "sec" | "secs" | "second" | "seconds" => "s",
        "m" | "min" | "mins" | "minute" | "minutes" => "min",
        "h" | "hr" | "hrs" | "hour" | "hours" => "h",
        "d" | "day" | "days" => "d",
        "w" | "week" | "weeks" => "w",
        _ => return None,
    };
    count.trim().parse::<f64>().ok().map(|_| format!("{}{unit}", count.trim()))
}

/// What a text would be without its quotes. For a number with a unit, it is some number of that kind.
fn unquoted(text: &str) -> Option<Value<'_>> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    match (&*text.to_lowercase(), &text[number.len()..]) {
        ("true" | "false" | "yes" | "no" | "on" | "off", _) => Some(Value::Boolean(true)),
        (_, "" | "k" | "kb" | "mb" | "gb" | "M") => guess_type(number),
        (_, "ms" | "s" | "min" | "h" | "d" | "w" | "y") => {
            guess_type(number).and(guess_type("0.5"))
        }
        _ => None,
    }
}
