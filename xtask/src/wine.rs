//! The tests of the program for Windows, in Wine.

use std::{
    path::Path,
    process::{Command, Stdio},
};

use anyhow::{Context, Result};
use xshell::cmd;

use crate::{project::Project, toolchain::Toolchain};

const TARGET: &str = "x86_64-pc-windows-gnu";
const MISSING: &str = "on Debian, install wine, wine64 and gcc-mingw-w64-x86-64";

/// Runs the Rust tests of the library, the server and the program, and then any conformance suites.
pub fn test(project: &Project, conformance: Option<&Path>) -> Result<()> {
    let (sh, toolchain) = (&project.sh, Toolchain::new(&project.sh, Some(TARGET))?);
    let prefix = sh.create_dir(project.target_folder().join("wine"))?;
    let _settings = [
        sh.push_env("WINEPREFIX", &prefix),
        sh.push_env("WINEDEBUG", "-all"),
        // Wine would offer to download .NET and a browser.
        sh.push_env("WINEDLLOVERRIDES", "mscoree,mshtml="),
        sh.push_env("LC_ALL", "C.UTF-8"),
    ];
    cmd!(sh, "wine wineboot --init").ignore_stdout().ignore_stderr().run().context(MISSING)?;
    // Wine takes seconds to start, and stops when its last program ends. This one ends with its input.
    let _keeps_wine_running = Command::from(cmd!(sh, "wine cmd"))
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let library = prefix.join("drive_c/windows/system32/bcryptprimitives.dll");
    if !library.exists() {
        cmd!(sh, "x86_64-w64-mingw32-gcc -Wall -Wextra -Werror -shared test/wine/random.c -ladvapi32 -o {library}")
            .run()
            .context(MISSING)?;
    }

    let packages =
        ["humanconf", "humanconf-core", "humanconf-lsp"].map(|it| format!("--package={it}"));
    toolchain
        .cargo()
        .args(["test", "--locked", "--tests", "--no-fail-fast"])
        .args(packages)
        .args(toolchain.options(project)?)
        .env("CARGO_PROFILE_DEV_DEBUG", "0")
        .env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", "wine")
        .run()?;
    let Some(suites) = conformance else { return Ok(()) };
    let program = toolchain.program(project, "debug");
    Ok(cmd!(sh, ".ci/conformance {suites} test/wine/humanconf")
        .env("HUMANCONF_EXE", program)
        .run()?)
}
