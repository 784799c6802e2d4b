//! The program, run as a user runs it.

mod check;
mod edit;
mod expand;
mod files;
mod github;
mod help;
mod lsp;
mod manual;
mod options;
mod project;
#[cfg(unix)]
mod replace;
mod schema;
mod search;
mod show;
#[cfg(unix)]
mod stack;
mod walk;
#[cfg(windows)]
mod windows;
mod write;

use std::{
    io::Write,
    ops::Deref,
    process::{Command, Stdio},
};

use humanconf_test::folder;

/// A folder to run the program in.
struct Folder(folder::Folder);

impl Deref for Folder {
    type Target = folder::Folder;

    fn deref(&self) -> &folder::Folder {
        &self.0
    }
}

#[derive(Debug, PartialEq)]
struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        Self(folder::Folder::with(files))
    }

    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_humanconf"));
        command
            .args(args)
            .current_dir(self.path(""))
            .env_remove("GITHUB_WORKSPACE")
            .env_remove("NO_COLOR")
            .env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn pipe(&self, args: &[&str], input: &str) -> Run {
        let mut child = self.command(args).spawn().unwrap();
        // The program may have ended without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().expect("no signal ends the program"), out, err }
    }

    fn run(&self, args: &[&str]) -> Run {
        self.pipe(args, "")
    }
}

fn fine(out: &str) -> Run {
    Run { code: 0, out: out.into(), err: String::new() }
}
