//! The tables of pkg's options. `docs/option-tables.md` has their format.

use crate::catalog::{Catalog, tables};

pub static CATALOG: Catalog = Catalog::new("pkg", TABLES).strict();

const TABLES: &[(&str, &str)] = tables! {
    "config" "manifest" "message" "repositories" "repository"
};
