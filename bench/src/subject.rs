//! The grammars that are measured.

use std::fs;

use humanconf::Language;
use humanconf_test::write;
use serde_json::Value;
use tree_sitter::Parser;

/// A grammar, with the spelling that it is given.
pub struct Subject {
    pub name: String,
    /// Whether it is one of the five, in its own spelling.
    pub is_own: bool,
    pub grammar: tree_sitter::Language,
    pub highlights: String,
    pub write: Box<dyn Fn(&Value) -> String>,
}

impl Subject {
    pub fn parser(&self) -> Parser {
        let mut parser = Parser::new();
        parser.set_language(&self.grammar).expect("the grammar's ABI is supported");
        parser
    }

    fn peer(
        name: &str,
        grammar: tree_sitter::Language,
        highlights: &str,
        write: fn(&Value) -> String,
    ) -> Self {
        Self {
            name: name.into(),
            is_own: false,
            grammar,
            highlights: highlights.into(),
            write: Box::new(write),
        }
    }

    fn own(language: Language) -> Self {
        let path = humanconf_test::root()
            .join(format!("grammars/{}/queries/highlights.scm", language.name()));
        Self {
            name: language.title().into(),
            is_own: true,
            grammar: language.grammar(),
            highlights: fs::read_to_string(path).expect("each grammar has highlights"),
            write: Box::new(move |data| write::write(language, data)),
        }
    }

    fn on_json(language: Language) -> Self {
        Self {
            name: format!("{language} on JSON"),
            is_own: false,
            write: Box::new(write::json),
            ..Self::own(language)
        }
    }
}

/// All subjects, with tree-sitter-json first.
pub fn all() -> Vec<Subject> {
    use tree_sitter_json as json;
    use tree_sitter_toml_ng as toml_ng;
    use tree_sitter_yaml as yaml;

    let mut subjects = vec![
        Subject::peer("json", json::LANGUAGE.into(), json::HIGHLIGHTS_QUERY, write::json),
        Subject::peer("yaml", yaml::LANGUAGE.into(), yaml::HIGHLIGHTS_QUERY, |data| {
            block_yaml(data, 0)
        }),
        Subject::peer("toml-ng", toml_ng::LANGUAGE.into(), toml_ng::HIGHLIGHTS_QUERY, |data| {
            toml::to_string(data).expect("the data has no null")
        }),
    ];
    subjects.extend(Language::ALL.iter().copied().map(Subject::own));
    subjects.extend([Language::UCL, Language::UBER].map(Subject::on_json));
    subjects
}

/// Block style, with short lists on one line as the other formats have them.
fn block_yaml(value: &Value, depth: usize) -> String {
    let indentation = "  ".repeat(depth);
    let entry = |(key, value): (&String, &Value)| match value {
        Value::Object(_) => format!("{indentation}{key}:\n{}", block_yaml(value, depth + 1)),
        Value::Array(items) if items.iter().all(Value::is_object) => {
            let items = items
                .iter()
                .map(|item| format!("{indentation}- {}", block_yaml(item, depth + 1).trim_start()));
            format!("{indentation}{key}:\n{}", items.collect::<String>())
        }
        _ => format!("{indentation}{key}: {value}\n"),
    };
    value.as_object().into_iter().flatten().map(entry).collect()
}
