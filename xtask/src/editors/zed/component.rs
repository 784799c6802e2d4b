//! The extension's Rust part as a WebAssembly component, built with Zed's target and flags.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use super::FOLDER;
use crate::{project::Project, toolchain::Toolchain};

const TARGET: &str = "wasm32-wasip2";

/// Debian's C library for WebAssembly.
const DEBIAN_LIBC: &str = "/usr/lib/wasm32-wasi";

/// Returns the component's path.
pub fn build_component(project: &Project) -> Result<PathBuf> {
    let (sh, folder) = (&project.sh, project.root.join(FOLDER));
    let _inside = sh.push_dir(&folder);
    let toolchain = Toolchain::new(sh, Some(TARGET))?;
    let mut build = toolchain.cargo().arg("build");
    if toolchain.builds_std {
        build = build.env("CARGO_TARGET_WASM32_WASIP2_RUSTFLAGS", debian_link_flags(sh)?);
    }
    let output = folder.join("target");
    build
        .args(["--locked", "--target", TARGET, "--target-dir"])
        .arg(&output)
        .env("RUSTC_WRAPPER", "")
        .run()?;
    Ok(output.join(TARGET).join("debug/zed_humanconf.wasm"))
}

fn debian_link_flags(sh: &Shell) -> Result<String> {
    ensure!(
        Path::new(DEBIAN_LIBC).exists(),
        "{DEBIAN_LIBC} is missing; install lld-19 and wasi-libc"
    );
    // Debian lacks the linker that makes components, but each of rustup's toolchains has it.
    let libraries = cmd!(sh, "rustc --print target-libdir").quiet().read()?;
    let linker = Path::new(&libraries).with_file_name("bin/wasm-component-ld");
    ensure!(
        linker.exists(),
        "{} is missing; put rustup's Rust first on the PATH",
        linker.display()
    );
    Ok(format!(
        "-Clinker={} -Clink-self-contained=no -Clink-arg=--wasm-ld-path=wasm-ld-19 -L{DEBIAN_LIBC}",
        linker.display()
    ))
}
