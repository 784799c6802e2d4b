//! Compiles the parser and scanner of each grammar whose feature is on.

use std::{env, path::Path};

fn main() {
    println!("cargo:rerun-if-changed=grammars/common/scanner.h");

    let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    for name in features.split(',').filter(|name| !["", "default"].contains(name)) {
        let source = Path::new("grammars").join(name).join("src");
        println!("cargo:rerun-if-changed={}", source.display());

        let mut build = cc::Build::new();
        if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|it| it == "msvc") {
            build.flag("-utf-8");
        }
        build
            .std("c11")
            .include(&source)
            .files([source.join("parser.c"), source.join("scanner.c")])
            .compile(&format!("tree-sitter-{name}"));
    }
}
