//! The system's C compiler, and how it is told to make a shared library.

use std::{
    env,
    ffi::OsString,
    path::{Path, PathBuf},
};

use xshell::{Cmd, Shell};

pub struct Compiler {
    program: PathBuf,
    arguments: Vec<String>,
    variables: Vec<(OsString, OsString)>,
}

impl Compiler {
    /// The one that `CC` names, or else the one that Rust links with.
    pub fn find() -> Self {
        let chosen = env::var("CC").ok().and_then(|it| Self::named(&it));
        let usual = || Self::plain(if cfg!(windows) { "gcc" } else { "cc" });
        chosen.or_else(Self::visual_studio).unwrap_or_else(usual)
    }

    fn plain(program: impl Into<PathBuf>) -> Self {
        Self { program: program.into(), arguments: Vec::new(), variables: Vec::new() }
    }

    /// Takes a program's path, which may hold spaces, or a command with arguments.
    fn named(command: &str) -> Option<Self> {
        if Path::new(command).is_file() {
            return Some(Self::plain(command));
        }
        let mut words = command.split_whitespace();
        let compiler = Self::plain(words.next()?);
        Some(Self { arguments: words.map(Into::into).collect(), ..compiler })
    }

    /// Outside a developer prompt, `cl` is not on the PATH, and needs variables to find its headers.
    fn visual_studio() -> Option<Self> {
        if !cfg!(target_env = "msvc") {
            return None;
        }
        let tool = cc::windows_registry::find_tool(env::consts::ARCH, "cl.exe")?;
        let variables = tool.get_envs().map(|(name, value)| (name.into(), value.into())).collect();
        Some(Self { variables, ..Self::plain(tool.path()) })
    }

    fn takes_microsoft_options(&self) -> bool {
        let name = self.program.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        name == "cl" || name.starts_with("clang-cl")
    }

    /// The command that builds a library, once it is given `-I` and the sources. It may leave other
    /// files in the library's folder.
    pub fn shared_library<'a>(&self, sh: &'a Shell, library: &Path) -> Cmd<'a> {
        let command = sh.cmd(&self.program).args(&self.arguments).envs(self.variables.clone());
        if self.takes_microsoft_options() {
            return command
                .args(["-nologo", "-std:c11", "-utf-8", "-O2", "-LD"])
                .arg(format!("-Fo{}/", library.parent().unwrap_or(Path::new(".")).display()))
                .arg(format!("-Fe{}", library.display()));
        }
        // Clang refuses -fPIC on Windows, where all code can be relocated.
        let position = (!cfg!(windows)).then_some("-fPIC");
        command.args(["-std=c11", "-O2", "-shared"]).args(position).arg("-o").arg(library)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn command(compiler: &str) -> String {
        let compiler = Compiler::named(compiler).unwrap();
        compiler.shared_library(&Shell::new().unwrap(), Path::new("out/a.dll")).to_string()
    }

    #[test]
    fn each_family_of_compilers_gets_its_own_options() {
        assert!(command("zig cc").starts_with("zig cc -std=c11 -O2 -shared"));
        for name in ["cl", "CL.EXE", "tools/clang-cl-19"] {
            assert!(command(name).contains("-LD") && !command(name).contains("-shared"), "{name}");
        }
        assert!(command("clang").contains("-shared"));
    }

    #[test]
    fn a_path_with_spaces_is_one_word() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("my cc");
        std::fs::write(&path, "").unwrap();
        assert_eq!(Compiler::named(path.to_str().unwrap()).unwrap().program, path);
        assert!(Compiler::named(" ").is_none());
    }
}
