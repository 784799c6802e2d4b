//! Helix's language entries, and their installation.

use std::{
    env, fs,
    io::{ErrorKind, Write},
    path::{self, Path, PathBuf},
};

use anyhow::{Context, Result, bail};
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Table, Value, value};

use crate::{
    compile,
    generate::Files,
    project::{GENERATED, Grammar, Project, literal},
};

const LANGUAGES: &str = "editors/helix/languages.toml";

pub fn files(project: &Project) -> Files {
    let entries: String = project.grammars.iter().map(entry).collect();
    Files::from([(LANGUAGES.into(), format!("# {GENERATED}\n{entries}"))])
}

fn entry(grammar: &Grammar) -> String {
    let globs = [grammar.file_names(), grammar.globs()]
        .concat()
        .into_iter()
        .map(|it| format!("{{ glob = {} }}", literal(it)));
    let file_types: Vec<_> = grammar.extensions().into_iter().map(literal).chain(globs).collect();
    let editing = &grammar.editing;
    let pairs: Vec<_> = editing
        .pairs
        .iter()
        .map(|[open, close]| format!("{} = {}", literal(open), literal(close)))
        .collect();
    let block_comment = editing.block_comment.iter().map(|[start, end]| {
        format!("block-comment-tokens = {{ start = {}, end = {} }}\n", literal(start), literal(end))
    });
    format!(
        "\n[[language]]\nname = {}\nscope = {}\ninjection-regex = {}\nfile-types = [{}]\ncomment-tokens = {}\n{}\
         indent = {{ tab-width = 2, unit = \"  \" }}\nauto-pairs = {{ {} }}\n",
        literal(&grammar.name),
        literal(&grammar.scope),
        literal(&grammar.injection_regex),
        file_types.join(", "),
        literal(&editing.line_comments),
        block_comment.collect::<String>(),
        pairs.join(", "),
    )
}

/// Builds the grammars into Helix's runtime folder, copies the queries, and adds the languages.
pub fn install(project: &Project, config: Option<PathBuf>) -> Result<()> {
    let config = path::absolute(
        config.or_else(usual_config).context("there is no home folder; pass --config")?,
    )?;
    let languages = config.join("languages.toml");
    let existing = match fs::read_to_string(&languages) {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        read => read.with_context(|| format!("cannot read {}", languages.display()))?,
    };
    let merged = merge(&existing, &project.sh.read_file(LANGUAGES)?, project.root)
        .with_context(|| format!("nothing was installed; mend {} first", languages.display()))?;

    for grammar in &project.grammars {
        let (name, runtime) = (&grammar.name, config.join("runtime"));
        let library =
            runtime.join("grammars").join(name).with_extension(env::consts::DLL_EXTENSION);
        compile::to_library(project, grammar, &library)?;
        // Helix has looked for `.so` on macOS too.
        if cfg!(target_os = "macos") {
            compile::to_library(project, grammar, &library.with_extension("so"))?;
        }
        for query in project.sh.read_dir(format!("editors/helix/queries/{name}"))? {
            let target =
                runtime.join("queries").join(name).join(query.file_name().unwrap_or_default());
            if fs::read(&target).is_ok_and(|old| !String::from_utf8_lossy(&old).contains(GENERATED))
            {
                eprintln!("Kept your own {}", target.display());
            } else {
                project.sh.write_file(target, project.sh.read_file(query)?)?;
            }
        }
    }
    if merged != existing {
        replace(&languages, &merged)?;
    }
    eprintln!("Installed into {}. `hx --health ucl` shows what Helix finds.", config.display());
    Ok(())
}

fn usual_config() -> Option<PathBuf> {
    let variable = if cfg!(windows) { "APPDATA" } else { "XDG_CONFIG_HOME" };
    let base = env::var_os(variable).filter(|it| !it.is_empty()).map(PathBuf::from);
    Some(base.or_else(|| Some(env::home_dir()?.join(".config")))?.join("helix"))
}

/// Writes a file in one step, through any link and with the permissions it had.
fn replace(path: &Path, text: &str) -> Result<()> {
    let Ok(path) = fs::canonicalize(path) else { return Ok(fs::write(path, text)?) };
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().set_permissions(fs::metadata(&path)?.permissions())?;
    file.persist(path)?;
    Ok(())
}

/// Adds what the user's file lacks. Every comment and setting that it has stays.
fn merge(existing: &str, ours: &str, root: &Path) -> Result<String> {
    let (mut document, ours): (DocumentMut, DocumentMut) = (existing.parse()?, ours.parse()?);
    for language in ours["language"].as_array_of_tables().into_iter().flatten() {
        let name = language["name"].as_str().unwrap_or_default();
        let path = root.join("grammars").join(name);
        let source =
            InlineTable::from_iter([("path", Value::from(path.to_string_lossy().as_ref()))]);
        add(&mut document, "language", language)?;
        add(
            &mut document,
            "grammar",
            &Table::from_iter([("name", value(name)), ("source", value(source))]),
        )?;
    }
    let merged = document.to_string();
    Ok(if existing.contains("\r\n") {
        merged.replace("\r\n", "\n").replace('\n', "\r\n")
    } else {
        merged
    })
}

/// Adds an entry to a list, or its missing settings to the one of the same name.
fn add(document: &mut DocumentMut, list: &str, entry: &Table) -> Result<()> {
    let has_name = |name: Option<&str>| name == entry["name"].as_str();
    let target: &mut dyn toml_edit::TableLike =
        match document.entry(list).or_insert(ArrayOfTables::new().into()) {
            Item::ArrayOfTables(tables) => {
                let index =
                    tables.iter().position(|it| has_name(it.get("name").and_then(Item::as_str)));
                if index.is_none() {
                    tables.push(Table::new());
                }
                tables.get_mut(index.unwrap_or(tables.len() - 1)).context("the entry is there")?
            }
            Item::Value(Value::Array(values)) => {
                let index = values.iter().position(|it| {
                    has_name(it.as_inline_table().and_then(|it| it.get("name")?.as_str()))
                });
                if index.is_none() {
                    values.push(InlineTable::new());
                }
                values
                    .get_mut(index.unwrap_or(values.len() - 1))
                    .and_then(Value::as_inline_table_mut)
                    .context("the entry is there")?
            }
            _ => bail!("`{list}` is not a list of tables"),
        };
    // Helix takes either name for this setting, but not both.
    let has_old_name = target.contains_key("comment-token");
    for (key, setting) in
        entry.iter().filter(|(key, _)| !(has_old_name && *key == "comment-tokens"))
    {
        if !target.contains_key(key) {
            target.insert(key, setting.clone());
        }
    }
    Ok(())
}
