//! The Zed extension.

mod component;

use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::cmd;

pub use self::component::build_component;
use crate::{
    files::{Generated, files_below},
    project::{GENERATED, Grammar, Project, literal},
};

const FOLDER: &str = "editors/zed";

#[derive(clap::Args)]
pub struct Args {
    /// The git URL that Zed fetches the grammars from
    #[arg(long, value_name = "URL", requires = "rev", conflicts_with = "checkout")]
    repository: Option<String>,
    /// A local checkout to fetch them from; this one if there is no --repository
    #[arg(long, value_name = "FOLDER")]
    checkout: Option<PathBuf>,
    /// The commit to fetch; for a checkout, its HEAD if none is given
    #[arg(long)]
    rev: Option<String>,
    /// Where to put the extension, in place of editors/zed
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// Leave out the language server, and with it the part that Zed needs Rust to build
    #[arg(long, requires = "out")]
    no_server: bool,
}

pub fn files(project: &Project) -> Generated {
    let mut files = Generated::new();
    for grammar in &project.grammars {
        let folder = Path::new(FOLDER).join("languages").join(&grammar.name);
        files.insert(folder.join("config.toml"), config(grammar));
        files.insert(folder.join("overrides.scm"), overrides(grammar));
    }
    files
}

/// The scopes that a pair's `not_in` names.
fn overrides(grammar: &Grammar) -> String {
    let strings = ["string", "text_block"]
        .into_iter()
        .filter(|kind| grammar.node_kinds().any(|it| it == *kind));
    strings.fold(format!("; {GENERATED}\n\n(comment) @comment.inclusive\n"), |text, kind| {
        format!("{text}\n({kind}) @string\n")
    })
}

fn config(grammar: &Grammar) -> String {
    let editing = &grammar.editing;
    let line_comments: Vec<_> =
        editing.line_comments.iter().map(|mark| format!("{mark} ")).collect();
    let endings = grammar.name_globs().into_iter().filter_map(|it| it.strip_prefix("*.")).collect();
    let mut settings = vec![
        ("name", literal(&grammar.title)),
        ("grammar", literal(&grammar.name)),
        ("code_fence_block_name", literal(&grammar.name)),
        ("path_suffixes", literal([grammar.extensions(), endings, grammar.file_names()].concat())),
        ("line_comments", literal(line_comments)),
        ("tab_size", "2".into()),
        ("autoclose_before", literal(";,}])>")),
    ];
    settings.extend(
        editing.opens_block.iter().map(|pattern| ("increase_indent_pattern", literal(pattern))),
    );

    settings.extend(editing.block_comment.iter().map(|[start, end]| {
        let (start, end) = (literal(start), literal(end));
        (
            "block_comment",
            format!("{{ start = {start}, prefix = \"\", end = {end}, tab_size = 0 }}"),
        )
    }));

    let brackets = editing.pairs.iter().map(|[start, end]| {
        let kind = match start == end {
            true => r#"newline = false, not_in = ["comment", "string"]"#,
            false => "newline = true",
        };
        format!(
            "  {{ start = {}, end = {}, close = true, {kind} }},\n",
            literal(start),
            literal(end)
        )
    });
    settings.push(("brackets", format!("[\n{}]", brackets.collect::<String>())));
    settings
        .iter()
        .fold(format!("# {GENERATED}\n"), |text, (key, value)| format!("{text}{key} = {value}\n"))
}

/// Writes `extension.toml`, which must name where this repository can be fetched.
pub fn prepare(project: &Project, args: Args) -> Result<()> {
    let (repository, rev) = match (args.repository, args.rev) {
        (Some(repository), Some(rev)) => (repository, rev),
        (_, rev) => locate(
            project,
            args.checkout.as_deref().unwrap_or(project.root),
            rev.as_deref().unwrap_or("HEAD"),
        )?,
    };
    let (sh, metadata) = (&project.sh, &project.metadata);
    let authors: Vec<_> = metadata.authors.iter().map(|author| &author.name).collect();
    let mut manifest = format!(
        "id = \"humanconf\"\nname = \"humanconf\"\nversion = {}\nschema_version = 1\nauthors = {}\n\
         description = {}\nrepository = {}\n",
        literal(&metadata.version),
        literal(authors),
        literal(&metadata.description),
        literal(&repository),
    );
    for Grammar { name, path, .. } in &project.grammars {
        let [repository, rev, path] = [&repository, &rev, path].map(literal);
        manifest += &format!(
            "\n[grammars.{name}]\nrepository = {repository}\nrev = {rev}\npath = {path}\n"
        );
    }

    if !args.no_server {
        let titles: Vec<_> = project.grammars.iter().map(|it| &it.title).collect();
        manifest += &format!(
            "\n[language_servers.humanconf]\nname = \"humanconf\"\nlanguages = {}\n",
            literal(titles)
        );
        // Zed would give the server a title in lower case, and `über` is not ÜBER's name.
        manifest += "\n[language_servers.humanconf.language_ids]\n";
        for Grammar { name, title, .. } in &project.grammars {
            manifest += &format!("{} = {}\n", literal(title), literal(name));
        }
    }

    let out = args.out.map_or(Ok(project.root.join(FOLDER)), path::absolute)?;
    let mut own = vec![Path::new(FOLDER).join("LICENSE")];
    for name in ["Cargo.toml", "Cargo.lock", "src/lib.rs"] {
        own.extend((!args.no_server).then(|| Path::new(FOLDER).join(name)));
    }
    for path in files_below(sh, &Path::new(FOLDER).join("languages"))?.iter().chain(&own) {
        sh.write_file(out.join(path.strip_prefix(FOLDER)?), sh.read_file(path)?)?;
    }
    // Zed keeps what it built unless `parser.c` or `scanner.c` is newer, and so would miss a
    // change to a header.
    for Grammar { name, .. } in &project.grammars {
        sh.remove_path(out.join(format!("grammars/{name}.wasm")))?;
    }
    sh.write_file(out.join("extension.toml"), manifest)?;
    eprintln!("In Zed, run `zed: install dev extension` and choose {}", out.display());
    Ok(())
}

/// A checkout's URL, and the commit that a revision names in it.
fn locate(project: &Project, checkout: &Path, rev: &str) -> Result<(String, String)> {
    let checkout = checkout
        .canonicalize()
        .with_context(|| format!("there is no folder {}", checkout.display()))?;
    ensure!(
        checkout.join("tree-sitter.json").exists(),
        "{} is no checkout of humanconf",
        checkout.display()
    );
    let (sh, commit) = (&project.sh, format!("{rev}^{{commit}}"));
    let commit = cmd!(sh, "git -C {checkout} rev-parse --verify {commit}").quiet().read()?;
    if !cmd!(sh, "git -C {checkout} status --porcelain -- grammars").quiet().read()?.is_empty() {
        eprintln!(
            "warning: Zed builds the grammars of {commit}, without the changes that are not committed"
        );
    }
    Ok((file_url(&checkout.to_string_lossy()), commit))
}

/// The URL by which git fetches from a canonical path. On Windows, such a path starts with `\\?\`.
fn file_url(path: &str) -> String {
    // Git decodes the escapes in a URL.
    let path = path.replace('%', "%25");
    let Some(path) = path.strip_prefix(r"\\?\") else { return format!("file://{path}") };
    let path = path.replace('\\', "/");
    match path.strip_prefix("UNC/") {
        Some(share) => format!("file://{share}"),
        None => format!("file:///{path}"),
    }
}

#[cfg(test)]
mod tests {
    use super::file_url;

    #[test]
    fn a_checkout_has_a_url_on_each_system() {
        assert_eq!(file_url("/src/100%41"), "file:///src/100%2541");
        assert_eq!(file_url(r"\\?\C:\src\humanconf"), "file:///C:/src/humanconf");
        assert_eq!(file_url(r"\\?\UNC\host\src\humanconf"), "file://host/src/humanconf");
    }
}
