//! The compiler and linker for a target.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::{project::Project, tools};

/// What Debian's packages install: a toolchain, and the source of its standard library.
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_SOURCE: &str = "/usr/lib/rustlib/src/rust/library";

pub struct Toolchain<'a> {
    sh: &'a Shell,
    pub target: String,
    host: String,
    /// Whether rustup lacks the target, so that Debian's Rust builds the standard library too.
    pub builds_std: bool,
}

impl<'a> Toolchain<'a> {
    /// Without a target, it builds for this machine.
    pub fn new(sh: &'a Shell, target: Option<&str>) -> Result<Self> {
        let host = cmd!(sh, "rustc --print host-tuple").quiet().read()?;
        let target = target.unwrap_or(&host).to_owned();
        let libraries = cmd!(sh, "rustc --print target-libdir --target {target}").quiet().read()?;
        let builds_std = !Path::new(&libraries).exists();
        ensure!(
            !builds_std || [DEBIAN_RUSTC, DEBIAN_SOURCE].iter().all(|it| Path::new(it).exists()),
            "Rust's {target} target is missing; run `rustup target add {target}`, or on Debian 12 \
             install rustc-web, cargo-web and rust-web-src"
        );
        Ok(Self { sh, target, host, builds_std })
    }

    pub fn is_host(&self) -> bool {
        self.target == self.host
    }

    /// Whether Zig compiles and links the C, since this machine has no C library for the target.
    pub fn needs_zig(&self) -> bool {
        let has_sdk = self.target.contains("windows")
            || self.target.contains("apple") && cfg!(target_os = "macos");
        !self.is_host() && !has_sdk
    }

    /// A command that runs Cargo, or a program that starts it.
    pub fn with_rust(&self, command: Cmd<'a>) -> Cmd<'a> {
        if !self.builds_std {
            return command;
        }
        // Only rustup has musl's start-up files, so Zig must supply its own.
        let variable =
            format!("CARGO_TARGET_{}_RUSTFLAGS", self.target.to_uppercase().replace('-', "_"));
        command
            .envs(self.target.ends_with("musl").then_some((variable, "-Clink-self-contained=no")))
            .env("CARGO", DEBIAN_CARGO)
            .env("RUSTC", DEBIAN_RUSTC)
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort")
    }

    pub fn cargo(&self) -> Cmd<'a> {
        self.with_rust(self.sh.cmd(if self.builds_std { DEBIAN_CARGO } else { "cargo" }))
    }

    /// Where Cargo builds. Two compilers would spoil each other's work in one folder.
    pub fn folder(&self, project: &Project) -> PathBuf {
        project.target_folder().join(if self.builds_std { "cross" } else { "" })
    }

    /// The options for Cargo that choose the target and the folder.
    pub fn options(&self, project: &Project) -> Result<Vec<String>> {
        let folder = self.folder(project);
        let folder = folder.to_str().context("the build folder's name is not Unicode")?;
        let target = (!self.is_host()).then(|| format!("--target={}", self.target));
        Ok(target.into_iter().chain([format!("--target-dir={folder}")]).collect())
    }

    /// Builds the program for release, and returns its path.
    pub fn build_program(&self, project: &Project) -> Result<PathBuf> {
        let build = if self.needs_zig() {
            let programs = tools::packagers(self.sh)?;
            let zigbuild = cmd!(self.sh, "{programs}/cargo-zigbuild zigbuild");
            self.with_rust(zigbuild).env("PATH", tools::path_with(&programs)?)
        } else {
            self.cargo().arg("build")
        };
        // Debian's Rust lacks the program that strips a file for macOS.
        let cannot_strip = self.builds_std && self.target.contains("apple");
        build
            .args(["--locked", "--release", "--package=humanconf"])
            .args(self.options(project)?)
            .args(cannot_strip.then_some("--config=profile.release.package.humanconf.strip='none'"))
            .run()?;
        Ok(self.program(project, "release"))
    }

    /// The program's path, once it is built with a profile.
    pub fn program(&self, project: &Project, profile: &str) -> PathBuf {
        let target = if self.is_host() { "" } else { &self.target };
        let name = if self.target.contains("windows") { "humanconf.exe" } else { "humanconf" };
        self.folder(project).join(target).join(profile).join(name)
    }
}
