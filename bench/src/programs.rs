//! The programs that are measured from outside: ours, and its peers for TOML.

use std::{
    env, fs,
    path::PathBuf,
    process::{Command, Stdio},
    time::Duration,
};

use anyhow::Result;
use tempfile::TempDir;

use crate::timing::time;

/// Runs them in a folder that holds no settings of theirs.
pub struct Programs {
    peers: PathBuf,
    ours: PathBuf,
    folder: TempDir,
}

impl Programs {
    pub fn new(peers: PathBuf) -> Result<Self> {
        let ours = env::current_exe()?.with_file_name("humanconf");
        Ok(Self { peers, ours, folder: tempfile::tempdir()? })
    }

    /// A command, whose first word is `humanconf` or a peer.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let name = words.next().unwrap_or_default();
        let mut command = Command::new(if name == "humanconf" {
            self.ours.clone()
        } else {
            self.peers.join(name)
        });
        command.args(words).current_dir(self.folder.path()).stderr(Stdio::null());
        command
    }

    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.folder.path().join(name);
        path.parent().map(fs::create_dir_all).transpose()?;
        fs::write(&path, text)?;
        Ok(path)
    }

    /// Times a command from start to end. It must exit with `code`.
    pub fn time(&self, line: &str, code: i32) -> Duration {
        time(|| {
            let status = self.command(line).stdout(Stdio::null()).status();
            assert_eq!(status.ok().and_then(|it| it.code()), Some(code), "{line}");
        })
    }
}
