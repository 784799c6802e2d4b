//! The cost of expanding includes, beside that of checking the same files.

use std::{fs, path::PathBuf};

use anyhow::{Context, Result};
use humanconf::{
    Document, Language, Options, Source,
    expand::{Expander, FileSystem},
};
use humanconf_test::{data::records, write::write};

use crate::{
    heading,
    timing::{paired, time},
};

const MODULES: usize = 50;
const ROUNDS: usize = 41;

pub fn report() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut paths = Vec::new();
    let mut add = |name: String, text: String| {
        paths.push(folder.path().join(name));
        fs::write(&paths[paths.len() - 1], text)
    };
    add("main.ucl".into(), ".include(glob=true) \"$CONFDIR/module-*.ucl\"\n".into())?;
    for index in 0..MODULES {
        let layers = format!(
            ".include(try=true, priority=1, duplicate=merge) \"$CONFDIR/local-{index}.ucl\"\n\
             .include(try=true, priority=10) \"$CONFDIR/override-{index}.ucl\"\n"
        );
        let own = write(Language::UCL, &records(10));
        add(format!("module-{index}.ucl"), format!("module_{index} {{\n{own}{layers}}}\n"))?;
        add(format!("local-{index}.ucl"), write(Language::UCL, &records(2)))?;
    }

    let parse = |path: &PathBuf| anyhow::Ok(Document::parse(Language::UCL, Source::open(path)?)?);
    let check = || {
        paths
            .iter()
            .try_for_each(|path| anyhow::Ok(parse(path)?.analyze(&Options::default()).map(drop)?))
    };
    let expand = || {
        let expansion = Expander::new(&FileSystem).expand(&parse(&paths[0])?, Some(&paths[0]))?;
        expansion.root.context("the files are valid")
    };
    check().and(expand())?;
    let pair = paired(ROUNDS, || time(check), || time(expand));

    heading(
        "Expanding a tree of 101 files, on one thread:",
        &["`check` of each", "`--expand`", "Ratio"],
    );
    println!("| {:.1} ms | {:.1} ms | {:.2} |", pair.first * 1e3, pair.second * 1e3, pair.ratio);
    Ok(())
}
