//! The checks of one file that need more than the tables.

use std::path::Path;

use super::{
    files::{content_lines, local_folder, top_folder},
    layout::LOCAL_NAMES,
    options::CATALOG,
    recognize::claim,
    unread, wrapped,
};
use crate::{
    applications::{Claim, Review},
    data::{Placed, Value},
    diagnostics::{Code, Finding, Report},
    formats::expansion::Loader,
};

/// Each of these must have a lower threshold than the next. Greylisting may start at any score.
const ORDER: [&str; 6] =
    ["no_action", "add_header", "rewrite_subject", "quarantine", "reject", "discard"];

pub fn review(Review { path, text, data, placement, loader }: &Review) -> Vec<Finding> {
    let (mut report, mut findings) = (Report::default(), Vec::new());
    if placement.is_none()
        && local_folder(path).is_some()
        && claim(path, *loader) == Some(Claim::Unread)
    {
        unread::warn(
            &path.file_name().unwrap_or_default().to_string_lossy(),
            text,
            &LOCAL_NAMES,
            &mut report,
        );
    }
    if let Some((root, placement)) =
        data.zip(*placement).filter(|it| std::ptr::eq(it.1.catalog, &CATALOG))
    {
        let is_option = |key| placement.named(placement.section(), key).is_some();
        for (key, entry) in root.entries().filter(|it| !is_option(it.0)) {
            let sections = entry.values().iter().filter(|it| it.is_object() && it.origin.file == 0);
            sections.for_each(|it| {
                wrapped::check_key(path, &placement.path, key, it.origin.head(), &mut report)
            });
        }
        let stock = || !has_other_thresholds(path, *loader);
        findings = match (&placement.path[..], root.get("actions")) {
            (["actions"], _) => thresholds(root, stock()),
            (["metric"], Some(actions)) => thresholds(actions, stock()),
            ([], Some(actions)) => thresholds(actions, false),
            _ => Vec::new(),
        };
    }
    findings.extend(report.0.into_iter().map(|diagnostic| Finding { file: 0, diagnostic }));
    findings
}

fn has_other_thresholds(path: &Path, loader: &dyn Loader) -> bool {
    let top = top_folder(path.parent().unwrap_or(path));
    let names = [
        "local.d/actions.conf",
        "override.d/actions.conf",
        "local.d/metrics.conf",
        "override.d/metrics.conf",
    ];
    let has_any = |text: &str| {
        content_lines(text).any(|line| ORDER.iter().any(|it| line.replace(' ', "_").contains(it)))
    };
    names
        .iter()
        .map(|it| top.join(it))
        .any(|it| it != path && loader.read(&it).is_ok_and(|it| has_any(it.text())))
}

/// With `adds_stock`, the stock thresholds stand in for those that are not set.
fn thresholds(actions: &Placed, adds_stock: bool) -> Vec<Finding> {
    let threshold = |name: &'static str| {
        let Some(entry) = actions.get(name).or(actions.get(&name.replace('_', " "))) else {
            let default = CATALOG
                .entries(CATALOG.table("actions"))
                .iter()
                .find(|it| adds_stock && it.name == name)?
                .default?;
            return Some((name, default.parse::<f64>().ok()?, None));
        };
        let value = &entry.values()[0];
        let Value::Number(score) = value.get("score").unwrap_or(value).as_scalar()? else {
            return None;
        };
        Some((name, score.as_f64(), Some(&value.origin)))
    };
    let set: Vec<_> = ORDER.into_iter().filter_map(threshold).collect();
    let mut findings = Vec::new();
    for (index, low) in set.iter().enumerate() {
        let Some(high) = set[index + 1..].iter().find(|it| it.1 <= low.1) else { continue };
        // It is shown in the file that comes later, which is the user's.
        let Some(origin) =
            [low.2, high.2].into_iter().flatten().max_by_key(|it| (it.priority, it.span.start))
        else {
            continue;
        };
        let [low, high] = [low, high].map(|it| {
            format!(
                "`{}` ({}{})",
                it.0,
                it.1,
                if it.2.is_none() { " in the stock configuration" } else { "" }
            )
        });
        let mut report = Report::default();
        let warning = report.warning(
            Code::ThresholdOrder,
            origin.head(),
            format!("{low} must be lower than {high}"),
        );
        warning.help("give the harsher action the higher score, or switch one off with `null`");
        findings.push(Finding { file: origin.file, diagnostic: warning.clone() });
    }
    findings
}
