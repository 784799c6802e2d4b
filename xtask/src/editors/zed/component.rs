//! The extension's Rust part as a WebAssembly component, built with Zed's target and flags.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use xshell::{Cmd, Shell, cmd};

use super::FOLDER;
use crate::project::Project;

const TARGET: &str = "wasm32-wasip2";

/// What Debian's packages install: the compiler, the standard library's source, and a C library.
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_SOURCE: &str = "/usr/lib/rustlib/src/rust/library";
const DEBIAN_LIBC: &str = "/usr/lib/wasm32-wasi";

/// Returns the component's path.
pub fn build_component(project: &Project) -> Result<PathBuf> {
    let (sh, folder) = (&project.sh, project.root.join(FOLDER));
    let _inside = sh.push_dir(&folder);
    let libraries = cmd!(sh, "rustc --print target-libdir --target {TARGET}").quiet().read()?;
    let build = match Path::new(&libraries).exists() {
        true => cmd!(sh, "cargo build"),
        false => with_debian_rust(sh)?,
    };
    let output = folder.join("target");
    build
        .args(["--locked", "--target", TARGET, "--target-dir"])
        .arg(&output)
        .env("RUSTC_WRAPPER", "")
        .run()?;
    Ok(output.join(TARGET).join("debug/zed_humanconf.wasm"))
}

/// A build that also compiles the standard library, for where rustup lacks the target.
fn with_debian_rust(sh: &Shell) -> Result<Cmd<'_>> {
    ensure!(
        [DEBIAN_RUSTC, DEBIAN_SOURCE, DEBIAN_LIBC].iter().all(|it| Path::new(it).exists()),
        "Rust's {TARGET} target is missing; run `rustup target add {TARGET}`, or on Debian 12 \
         install rustc-web, cargo-web, rust-web-src, lld-19 and wasi-libc"
    );
    // Debian lacks the linker that makes components, but each of rustup's toolchains has it.
    let libraries = cmd!(sh, "rustc --print target-libdir").quiet().read()?;
    let linker = Path::new(&libraries).with_file_name("bin/wasm-component-ld");
    ensure!(
        linker.exists(),
        "{} is missing; put rustup's Rust first on the PATH",
        linker.display()
    );
    let flags = format!(
        "-Clinker={} -Clink-self-contained=no -Clink-arg=--wasm-ld-path=wasm-ld-19 -L{DEBIAN_LIBC}",
        linker.display()
    );
    Ok(cmd!(sh, "/usr/bin/cargo build -Zbuild-std=std,panic_abort")
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_WASIP2_RUSTFLAGS", flags))
}
