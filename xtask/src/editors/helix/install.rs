//! Installs the languages into a user's Helix configuration.

use std::{
    env, fs,
    io::{ErrorKind, Write},
    path::{self, Path, PathBuf},
};

use anyhow::{Context, Result};

use super::{entries::LANGUAGES, merge::merge};
use crate::{
    compile,
    project::{GENERATED, Project},
};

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
        .with_context(|| format!("nothing was installed; fix {} first", languages.display()))?;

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
