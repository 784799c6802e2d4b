//! The warnings about an option's value.

use std::net::IpAddr;

use super::{
    Entry, Kind, Placement,
    corrections::{Correction, correction},
    lint::Linter,
};
use crate::{
    data::{Placed, Shape, Value},
    diagnostics::{Code, nearest},
    text::{either, excerpt, json_string},
};

/// Whether a value has one of an option's types.
pub fn fits(option: &'static Entry, value: &Placed, placement: &Placement) -> bool {
    use Kind::{
        Any, Array, Boolean, Integer, List, Map, Networks, Number, Rule, Section, String, Time,
    };
    let converts = !placement.catalog.is_strict;
    let takes_text = option.takes(&[String, List, Networks, Map])
        || !option.choices.is_empty() && !option.takes(&[Array]);
    option.takes(&[Any])
        || match &value.shape {
            Shape::Scalar(Value::Null) => true,
            Shape::Scalar(Value::Boolean(_)) => option.takes(&[Boolean]),
            Shape::Scalar(Value::Number(number)) => {
                let is_integer = number.is_integer() || converts && number.as_f64().fract() == 0.0;
                option.takes(&[Number, Time])
                    || is_integer && option.takes(&[Integer])
                    || converts && option.takes(&[String, List])
            }
            Shape::Scalar(_) => takes_text,
            Shape::Object(entries) => {
                let has_keys = placement.has_keys(option);
                option.takes(&[Section, Rule, Map, Networks])
                    || option.takes(&[List]) && (has_keys || entries.is_empty())
                    || converts && entries.is_empty() && option.takes(&[Array])
            }
            Shape::Array(items) | Shape::Repeated(items) => {
                let are_sections = items.iter().all(|it| it.is_object());
                option.takes_several() || converts && are_sections && option.takes(&[Section])
            }
        }
}

/// Whether a text has a variable or a template, and so is not the value yet.
fn is_unfilled(text: &str) -> bool {
    text.contains('$') && !text.contains('/')
        || ["{=", "{{", "{%", "<%", "%%"].iter().any(|it| text.contains(it))
}

/// Where any text may do, only one that is very like a choice is suspect. `add_header` is a spelling of `add header`.
fn is_typo(text: &str, choice: &str) -> bool {
    let [text, choice] = [text, choice].map(|it| it.to_lowercase().replace(['_', ' '], "-"));
    let has_other_number = text.contains(|c: char| c.is_ascii_digit());
    let allowed = if choice.len() > 5 { 2 } else { usize::from(choice.len() > 3) };
    (1..=allowed).contains(&strsim::osa_distance(&text, &choice)) && !has_other_number
}

fn is_network(text: &str) -> bool {
    let address = text.split('/').next().unwrap_or(text);
    address.trim_matches(['[', ']']).parse::<IpAddr>().is_ok()
}

impl Linter<'_> {
    pub(super) fn check_value(&mut self, key: &str, option: &'static Entry, value: &Placed) {
        if value.as_str().is_some_and(is_unfilled) {
            return;
        }
        if !fits(option, value, self.placement) {
            return self.wrong_type(key, option, value);
        }
        for item in value.items_or_self() {
            match item.as_scalar() {
                Some(Value::Number(_)) if option.takes(&[Kind::Time]) || option.counts_seconds => {
                    self.check_minutes(option, item)
                }
                Some(Value::String(text)) if !is_unfilled(text) => {
                    self.check_choice(key, option, item, text);
                    if option.takes(&[Kind::Networks]) {
                        self.check_networks(item, text, value.as_items().is_some());
                    }
                }
                _ => {}
            }
        }
    }

    fn written(&self, value: &Placed) -> &str {
        &self.texts[value.origin.file][value.origin.span.clone()]
    }

    fn wrong_type(&mut self, key: &str, option: &'static Entry, value: &Placed) {
        let (origin, written) = (&value.origin, self.written(value).to_owned());
        let found = match &value.shape {
            Shape::Scalar(Value::String(text)) => {
                format!("the text {}", json_string(&excerpt(text)))
            }
            Shape::Scalar(_) => format!("`{}`", excerpt(&written)),
            Shape::Object(_) => "a section".into(),
            _ => "a list".into(),
        };
        let Correction { help, text } = correction(key, option, value, &written, self.placement);
        let message =
            format!("`{}` takes {}, but is {found}", excerpt(key), option.type_in_words());
        let span = if value.as_scalar().is_some() { origin.span.clone() } else { origin.head() };
        let warning = self.warn(Code::WrongType, origin, span.clone(), message).help(help);
        if let Some(text) = text.filter(|_| !written.contains('\n')) {
            warning.suggest(span, text);
        }
    }

    fn check_minutes(&mut self, option: &Entry, value: &Placed) {
        let written = self.written(value).to_owned();
        let Some(count) = written.strip_suffix(['m', 'M']) else { return };
        let Ok(millions) = count.parse::<f64>() else { return };
        let days = (millions * 1e6 / 86_400.0).round();
        let message = format!("`{written}` is {count} million seconds, or about {days} days");
        let span = value.origin.span.clone();
        let meant = if option.takes(&[Kind::Time]) {
            format!("{count}min")
        } else {
            (millions * 60.0).to_string()
        };
        self.warn(Code::FalseMinutes, &value.origin, span.clone(), message)
            .help(format!("write `{meant}` for minutes"))
            .suggest(span, meant);
    }

    fn check_choice(&mut self, key: &str, option: &Entry, value: &Placed, text: &str) {
        let is_it = |it: &&str| *it == text || !option.is_exact && it.eq_ignore_ascii_case(text);
        if option.choices.iter().any(is_it) || text.is_empty() {
            return;
        }
        let near = nearest(text, option.choices.iter().copied()).first().copied();
        let (key, shown) = (excerpt(key), json_string(&excerpt(text)));
        let message = match option.is_closed() {
            true => format!("`{key}` cannot be {shown}"),
            false if near.is_some_and(|it| is_typo(text, it)) => {
                format!("{shown} is not a known value of `{key}`")
            }
            false => return,
        };
        let help = match near {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!(
                "use {}",
                either(option.choices.iter().map(|it| format!("`{it}`")).collect())
            ),
        };
        let span = value.origin.span.clone();
        let warning =
            self.warn(Code::InvalidValue, &value.origin, span.clone(), message).help(help);
        if let Some(near) = near {
            warning.suggest(span, json_string(near));
        }
    }

    fn check_networks(&mut self, value: &Placed, text: &str, is_item: bool) {
        let networks: Vec<_> = text.split([' ', '\t', ',']).filter(|it| !it.is_empty()).collect();
        let lacks_comma = text.split(',').any(|it| it.split_whitespace().count() > 1);
        if !lacks_comma || !networks.iter().copied().all(is_network) {
            return;
        }
        let list = Vec::from_iter(networks.into_iter().map(json_string)).join(", ");
        let (span, message) =
            (value.origin.span.clone(), format!("`{}` is read as one network", excerpt(text)));
        self.warn(Code::MissingSeparator, &value.origin, span.clone(), message)
            .help("put a comma between the networks")
            .suggest(span, if is_item { list } else { format!("[{list}]") });
    }
}
