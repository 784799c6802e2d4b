//! The values that options take.

use clap::{
    ValueEnum,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use humanconf::{
    Code, Language,
    convert::{Foreign, Target},
};

/// What `convert` can read.
#[derive(Clone, Copy)]
pub enum SourceFormat {
    Own(Language),
    Json,
    Foreign(Foreign),
}

impl SourceFormat {
    /// Any but the five formats, by its name or its extension.
    pub fn other(name: &str) -> Option<Self> {
        let foreign = || Foreign::from_name(name).map(Self::Foreign);
        name.eq_ignore_ascii_case("json").then_some(Self::Json).or_else(foreign)
    }
}

pub fn variable(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) =
        text.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or("write NAME=VALUE")?;
    Ok((name.into(), value.into()))
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Version {
    #[value(name = "0.1", aliases = ["0.1.0", "v0.1", "v0.1.0"])]
    One,
    #[value(name = "0.2", aliases = ["0.2.0", "v0.2", "v0.2.0"])]
    Two,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum OutputFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
    Github,
}

pub fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name()))
        .try_map(|name| Code::from_name(&name).ok_or("no such code"))
}

fn language_names() -> impl Iterator<Item = PossibleValue> {
    Language::ALL.iter().map(|language| PossibleValue::new(language.name()).alias(language.title()))
}

pub fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(language_names())
        .try_map(|name| Language::from_name(&name).ok_or("no such format"))
}

pub fn source_parser() -> impl TypedValueParser<Value = SourceFormat> {
    let others = ["json", "jsonc", "toml"].map(PossibleValue::new);
    let names = language_names().chain(others).chain([PossibleValue::new("yaml").alias("yml")]);
    PossibleValuesParser::new(names).try_map(|name| {
        let own = Language::from_name(&name).map(SourceFormat::Own);
        own.or_else(|| SourceFormat::other(&name)).ok_or("no such format")
    })
}

pub fn target_parser() -> impl TypedValueParser<Value = Target> {
    let names = language_names().chain(["json", "yaml"].map(PossibleValue::new));
    PossibleValuesParser::new(names).map(|name| match Language::from_name(&name) {
        Some(language) => Target::Format(language),
        None if name.eq_ignore_ascii_case("json") => Target::Json,
        None => Target::Yaml,
    })
}
